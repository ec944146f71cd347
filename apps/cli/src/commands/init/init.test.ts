import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, rationer, rationerJson } from "@rationer/test-kit/program";
import { expect, test } from "vitest";

const names = [
  "007",
  "1.10",
  "true",
  "~",
  "a: b # c",
  'say "hi"\\',
  "two\nlines",
  "__proto__",
  "*x",
  "\u0085\u202e東京\uffff",
  "distributor",
];
const sales = `day,store,qty\n${names.map((name, day) => `${day},"${name.replaceAll('"', '""')}",5\n`).join("")}`;

test("optimize takes what init writes, whatever the locations are called", async () => {
  const cwd = folderWith({ "sales.csv": sales });
  const printed = await rationer(["init", "sales.csv"], { cwd });
  expect(printed.stdout).toContain("PLACEHOLDER");
  expect((await rationer(["init", "sales.csv", "--out", "chain.yaml"], { cwd })).status).toBe(0);
  expect(readFileSync(join(cwd, "chain.yaml"), "utf8")).toBe(printed.stdout);
  const { items } = await rationerJson(["optimize", "sales.csv", "--chain", "chain.yaml", "--solver", "textbook"], {
    cwd,
  });
  expect(items[0].policy.retailers.map(({ name }) => name).sort()).toEqual(names.toSorted());
});

test("never overwrites a file", async () => {
  const cwd = folderWith({ "sales.csv": sales, "chain.yaml": "mine" });
  const { status, stderr } = await rationer(["init", "sales.csv", "--out", "chain.yaml"], { cwd });
  expect([status, readFileSync(join(cwd, "chain.yaml"), "utf8")]).toEqual([2, "mine"]);
  expect(stderr).toContain("exists already");
});
