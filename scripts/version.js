// Applies the pending changesets. Changesets does not know that the app bundles the libraries, nor that the root is
// the app as a git URL installs it, so this carries a library's release on to both.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { APP, changeManifest, libraryFolders, readManifest } from "./manifests.js";

const changesets = fileURLToPath(import.meta.resolve("@changesets/cli/bin.js"));
const applyChangesets = () => execFileSync(process.execPath, [changesets, "version"], { stdio: "inherit" });
const libraries = () =>
  libraryFolders(".")
    .map(readManifest)
    .map(({ name, version }) => `${name}@${version}`);

const app = readManifest(APP);
const before = libraries();
applyChangesets();
const released = libraries().filter((library) => !before.includes(library));
if (released.length > 0 && readManifest(APP).version === app.version) {
  writeFileSync(
    ".changeset/bundled-libraries.md",
    `---\n"${app.name}": patch\n---\n\nBundle ${released.join(", ")}.\n`,
  );
  applyChangesets();
}
changeManifest(".", { version: readManifest(APP).version });
