import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const APP = "apps/cli";

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

export function changeManifest(folder, change) {
  writeFileSync(join(folder, "package.json"), `${JSON.stringify({ ...readManifest(folder), ...change }, null, 2)}\n`);
}

export const libraryFolders = (root) => readdirSync(join(root, "packages")).map((name) => join(root, "packages", name));
