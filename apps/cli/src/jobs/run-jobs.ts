import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { startProgress } from "../terminal/progress.js";
import type { RunFlags } from "./flags.js";
import { failureOf, type Job, type JobOutcome } from "./job.js";

export type { JobOutcome } from "./job.js";

export interface Jobs {
  readonly count: number;
  /** Makes a job when its turn comes. What it throws is that job's failure. */
  at(index: number): Job;
}

export interface RunOptions extends RunFlags {
  /** What one job is to the user, such as "SKU". */
  readonly noun: string;
  /** A folder in which finished jobs are kept for the next run. Default: none. */
  readonly resumeIn?: string;
}

export interface Run {
  /** In the jobs' order; undefined for a job that was not finished. */
  readonly outcomes: (JobOutcome | undefined)[];
  readonly interrupted: boolean;
}

export async function runJobs(jobs: Jobs, options: RunOptions): Promise<Run> {
  const outcomes = new Array<JobOutcome | undefined>(jobs.count).fill(undefined);
  if (jobs.count === 0) return { outcomes, interrupted: false };
  const threads = Math.min(options.threads ?? availableParallelism(), jobs.count);
  const filename = new URL("solve-thread.js", import.meta.url).href;
  const pool = new Piscina<Job, JobOutcome>({
    filename,
    minThreads: threads,
    maxThreads: threads,
    atomics: "disabled",
  });
  const progress = startProgress(jobs.count, options.noun);
  let interrupted = false;
  let next = 0;
  const interrupt = (): void => {
    interrupted = true;
    void pool.destroy();
  };
  const lane = async (): Promise<void> => {
    while (next < jobs.count && !interrupted) {
      const index = next++;
      const outcome = await (async () => pool.run(jobs.at(index)))().catch(failureOf);
      if (interrupted) return;
      outcomes[index] = outcome;
      progress.advance();
    }
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  await Promise.all(Array.from({ length: 2 * threads }, lane));
  process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  progress.stop();
  await pool.destroy();
  return { outcomes, interrupted };
}
