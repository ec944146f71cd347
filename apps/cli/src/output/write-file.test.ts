import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "@rationer/test-kit/program";
import { expect, test } from "vitest";
import { prepareFolder, writeFolder, writeWhole } from "./write-file.js";

test("pieces are written in order, over what was there", async () => {
  const path = join(folderWith({ "a.txt": "old" }), "a.txt");
  const pieces = Array.from({ length: 100_000 }, (_, index) => `${index}é\n`);
  await writeWhole(path, pieces);
  expect(readFileSync(path, "utf8")).toBe(pieces.join(""));
});

test("a write that fails midway leaves the old file and nothing else", async () => {
  const folder = folderWith({ "a.txt": "old" });
  function* failing() {
    yield "x".repeat(1_000_000);
    throw new Error("no more");
  }
  await expect(writeWhole(join(folder, "a.txt"), failing())).rejects.toThrow("no more");
  expect(readdirSync(folder)).toEqual(["a.txt"]);
  expect(readFileSync(join(folder, "a.txt"), "utf8")).toBe("old");
});

test("one file that cannot be written does not cost the others", async () => {
  const folder = folderWith({ "a/in the way": "" });
  await expect(writeFolder(folder, { a: () => "first", b: async () => "second" })).rejects.toThrow("it is a folder");
  expect(readFileSync(join(folder, "b"), "utf8")).toBe("second");
});

test("a place that cannot be written is bad input, with its cause", async () => {
  const folder = folderWith({ taken: "" });
  const refusal = (cause) => ({ name: "InputError", message: expect.stringContaining(cause) });
  await expect(prepareFolder(join(folder, "taken"))).rejects.toMatchObject(refusal("a file is in the way"));
  await expect(prepareFolder(join(folder, "taken", "a"))).rejects.toMatchObject(refusal("a file is in the way"));
  await expect(prepareFolder("")).rejects.toMatchObject(refusal("has no name"));
  await expect(writeWhole(folder, "")).rejects.toMatchObject(refusal("it is a folder"));
  await expect(writeWhole(join(folder, "no", "a"), "")).rejects.toMatchObject(refusal("folder does not exist"));
});
