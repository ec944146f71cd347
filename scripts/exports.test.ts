import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rationer, repositoryRoot } from "../test-kit/src/program.js";

// A name that was released stays for good. Add to the record when you mean to; never take one out.
const promised = JSON.parse(readFileSync(new URL("promised.json", import.meta.url), "utf8"));
const sorted = (names) => [...new Set(names)].sort().join(" ");

test.each(readdirSync(join(repositoryRoot, "packages")))("@rationer/%s exports what it has promised", (name) => {
  const folder = join(repositoryRoot, "packages", name);
  const declarations = readFileSync(join(folder, "dist/index.d.ts"), "utf8");
  const lists = /export (?:type )?\{([^}]*)\} from "[^"]+";/g;
  const names = [...declarations.matchAll(lists)].flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g));
  expect(declarations.replace(lists, "").trim()).toBe("");
  expect(Object.keys(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).exports)).toEqual(["."]);
  expect(sorted(names)).toBe(promised.exports[name]);
});

test.each(readdirSync(join(repositoryRoot, "apps/cli/src/commands")))(
  "rationer %s takes the flags it has promised",
  async (name) => {
    const { stdout } = await rationer([name, "--help"]);
    expect(sorted(stdout.match(/(?<=^ {2})--[\w-]+/gm))).toBe(promised.flags[name]);
  },
);
