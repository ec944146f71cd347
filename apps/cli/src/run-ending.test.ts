import { folderWith } from "@rationer/test-kit/program";
import { expect, test } from "vitest";
import { isWorthSaving } from "./run-ending.js";

test.each([
  ["a whole result replaces an earlier one", { items: [{}] }, { "result.json": "{}" }, true],
  ["a stopped run's part goes into an empty folder", { items: [{}], interrupted: true }, {}, true],
  [
    "a stopped run's part leaves an earlier result alone",
    { items: [{}], interrupted: true },
    { "result.json": "{}" },
    false,
  ],
  ["an empty result is not saved", { items: [] }, {}, false],
])("%s", (_, result, files, saved) => {
  expect(isWorthSaving(result, folderWith(files))).toBe(saved);
});
