import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { startProgress } from "../terminal/progress.js";
import { counted, formatNumber, note } from "../terminal/text.js";
import { DEFAULT_WAIT, type RunFlags } from "./flags.js";
import { failureOf, type Job, type JobOutcome } from "./job.js";
import { type Finished, type PackedJob, packJob, type Runner } from "./runner.js";
import { onStopSignal } from "./stop-signal.js";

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

/** Beyond two jobs for each thread, small jobs may queue up to these bounds, as they end faster than they travel. */
const SPARE_JOBS = 64;
const SPARE_BYTES = 16 * 2 ** 20;

export async function runJobs(jobs: Jobs, options: RunOptions): Promise<Run> {
  const outcomes = new Array<JobOutcome | undefined>(jobs.count).fill(undefined);
  if (jobs.count === 0) return { outcomes, interrupted: false };
  let warn = note;
  const runner = await openRunner(jobs.count, options, (text) => warn(text));
  const progress = startProgress(jobs.count, options.noun);
  warn = progress.note;
  const stop = new AbortController();
  const releaseSignals = onStopSignal(() => stop.abort());
  let reusedJobs = 0;
  try {
    await feed(runner, jobs, stop.signal, (index, { outcome, reused }) => {
      outcomes[index] = outcome;
      if (reused) reusedJobs++;
      progress.advance();
    });
  } finally {
    stop.abort();
    progress.stop();
    await runner.close(outcomes.every((outcome) => outcome && ("answer" in outcome || outcome.badInput)));
    releaseSignals();
  }
  if (reusedJobs > 0) {
    note(`Reused ${formatNumber(reusedJobs)} of ${counted(jobs.count, options.noun)} that an earlier run finished.`);
  }
  return { outcomes, interrupted: outcomes.includes(undefined) };
}

async function openRunner(count: number, options: RunOptions, warn: (text: string) => void): Promise<Runner> {
  const { redis, threads, resumeIn, wait = DEFAULT_WAIT } = options;
  if (redis !== undefined && threads !== undefined) {
    warn("--threads has no effect here beside --redis. Give it to `rationer worker`.");
  }
  const runner =
    redis === undefined
      ? (await import("./thread-runner.js")).startThreads(Math.min(threads ?? availableParallelism(), count))
      : await (await import("./redis/queue-runner.js")).openQueueRunner(redis, wait, warn);
  return resumeIn === undefined ? runner : (await import("./resume-folder.js")).resuming(runner, resumeIn, warn);
}

/** Hands the runner each job as it has room, until all are finished or `stop` comes. Equal jobs are run once. */
async function feed(
  runner: Runner,
  jobs: Jobs,
  stop: AbortSignal,
  finish: (index: number, finished: Finished) => void,
): Promise<void> {
  const started = new Map<string, Promise<Finished>>();
  const inFlight = { jobs: 0, bytes: 0 };
  let breakdown: unknown;
  let wake = (): void => {};
  stop.addEventListener("abort", () => wake());

  function hasRoom(): boolean {
    const spare = inFlight.jobs - 2 * runner.threads;
    return spare < 0 || (spare < SPARE_JOBS && inFlight.bytes < SPARE_BYTES);
  }

  function start(index: number): void {
    let job: PackedJob;
    try {
      job = packJob(jobs.at(index));
    } catch (error) {
      finish(index, { outcome: failureOf(error), reused: false });
      return;
    }
    const bytes = job.json.length;
    const running = started.get(job.key) ?? runner.run(job);
    started.set(job.key, running);
    inFlight.jobs++;
    inFlight.bytes += bytes;
    running
      .then((finished) => {
        if (!stop.aborted) finish(index, finished);
      })
      .catch((error) => {
        breakdown ??= error;
      })
      .finally(() => {
        inFlight.jobs--;
        inFlight.bytes -= bytes;
        wake();
      });
  }

  let next = 0;
  while (!stop.aborted && !breakdown && (next < jobs.count || inFlight.jobs > 0)) {
    if (next < jobs.count && hasRoom()) {
      start(next++);
      // Lets answers and signals in, even through a long stretch of reused jobs.
      await setImmediate();
    } else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
  if (breakdown) throw breakdown;
}
