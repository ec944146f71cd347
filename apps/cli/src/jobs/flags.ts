import type { Command } from "commander";
import { secondsFlag, wholeFlag } from "../flags.js";

export const DEFAULT_WAIT = 60;

export interface RunFlags {
  /** Default: one for each core. */
  readonly threads?: number;
  /** Default: none, and the jobs run on this machine. */
  readonly redis?: string;
  /** Seconds to go without Redis, or without a worker, before giving up. Default: 60. */
  readonly wait?: number;
}

export function addThreadsFlag(command: Command): Command {
  return command.option("--threads <n>", "solves to run at once (default: one for each core)", wholeFlag(1, 1024));
}

export function addRunFlags(command: Command): Command {
  return addThreadsFlag(command)
    .option("--redis <url>", "hand the solves to `rationer worker` through this Redis")
    .option(
      "--wait <seconds>",
      `how long to wait for a worker or a lost Redis (default: ${DEFAULT_WAIT})`,
      secondsFlag,
    );
}
