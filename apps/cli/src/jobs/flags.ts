import type { Command } from "commander";
import { wholeFlag } from "../flags.js";

export interface RunFlags {
  /** Default: one for each core. */
  readonly threads?: number;
  /** Default: none, and the jobs run on this machine. */
  readonly redis?: string;
}

export function addRunFlags(command: Command): Command {
  return command
    .option("--threads <n>", "how many solves run at once (default: one for each core)", wholeFlag(1, 1024))
    .option("--redis <url>", "hand the work to `rationer worker`s through this Redis");
}
