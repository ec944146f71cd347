// npm runs this when it installs from a git URL, and it builds the program. pnpm runs it too, as a step of that very
// build, and then there is nothing to do.
import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

if (!basename(process.env.npm_execpath ?? "").startsWith("pnpm")) {
  // A global install would hand its settings down to the build's own npx and pnpm.
  const env = { ...process.env, npm_config_global: "false", npm_config_location: "project" };
  const run = fileURLToPath(new URL("run.js", import.meta.url));
  process.exitCode = spawnSync(process.execPath, [run, "build"], { env, stdio: "inherit" }).status ?? 1;
}
