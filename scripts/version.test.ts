import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { folderWith, repositoryRoot } from "../test-kit/src/program.js";
import { APP, libraryFolders, readManifest } from "./manifests.js";

const libraries = libraryFolders(repositoryRoot).map((folder) => relative(repositoryRoot, folder));
const projects = [".", APP, "bench", "test-kit", ...libraries];

/** Releases a copy of the workspace in which everything is at 1.0.0, and gives the versions that moved. */
function release(bumps) {
  const lines = Object.entries(bumps).map(([name, bump]) => `"@rationer/${name}": ${bump}\n`);
  const copied = (file) => [file, readFileSync(join(repositoryRoot, file))];
  const folder = folderWith({
    ...Object.fromEntries([
      ...projects.map((project) => [
        join(project, "package.json"),
        { ...readManifest(join(repositoryRoot, project)), version: "1.0.0" },
      ]),
      ...["pnpm-workspace.yaml", ".changeset/config.json"].map(copied),
    ]),
    ...(lines.length > 0 && { ".changeset/change.md": `---\n${lines.join("")}---\n\nA change.\n` }),
  });
  execFileSync("git", ["init", "--quiet"], { cwd: folder, stdio: "pipe" });
  execFileSync(process.execPath, [join(repositoryRoot, "scripts/version.js")], { cwd: folder, stdio: "pipe" });
  const versions = projects
    .map((project) => readManifest(join(folder, project)))
    .filter(({ version }) => version !== "1.0.0");
  return {
    folder,
    moved: Object.fromEntries(versions.map(({ name, version }) => [name.replace("@rationer/", ""), version])),
  };
}

test("a library's release moves it, the app and the root, and no sibling", () => {
  const { folder, moved } = release({ "pfr-policy": "minor" });
  expect(moved).toEqual({ "pfr-policy": "1.1.0", cli: "1.0.1", rationer: "1.0.1" });
  expect(readFileSync(join(folder, APP, "CHANGELOG.md"), "utf8")).toContain("@rationer/pfr-policy@1.1.0");
});

test.each([
  [{ "core-model": "patch" }, { "core-model": "1.0.1", cli: "1.0.1", rationer: "1.0.1" }],
  [{ cli: "minor" }, { cli: "1.1.0", rationer: "1.1.0" }],
  [
    { cli: "minor", report: "patch" },
    { report: "1.0.1", cli: "1.1.0", rationer: "1.1.0" },
  ],
  [{}, {}],
])("changesets for %j move %j", (bumps, moved) => {
  expect(release(bumps).moved).toEqual(moved);
});
