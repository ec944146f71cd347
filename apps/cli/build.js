// Bundles the workspace's packages into the app, so that it installs without them. Outside packages stay outside.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const { dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

/** A file named NAME-thread is started by its URL, so it stays a file of its own beside the code that starts it. */
const threadEntries = ["src", "../../packages/milp-glpk/dist"].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /-thread\.[jt]s$/.test(file))
    .map((file) => join(folder, file)),
);

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/main.ts", ...threadEntries],
  entryNames: "[name]",
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies),
  define: { RATIONER_VERSION: JSON.stringify(version) },
  logLevel: "warning",
});
