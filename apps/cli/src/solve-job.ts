import { fitPolicy } from "./fit-policy.js";
import { checkOnHoldout } from "./holdout.js";
import type { Job } from "./jobs/job.js";
import type { Answer } from "./result.js";

/** The work itself, the same on a thread and on another machine. */
export async function solveJob(job: Job): Promise<Answer> {
  const holdout = job.holdout === undefined ? undefined : await checkOnHoldout(job, job.holdout);
  return { ...(await fitPolicy(job)), ...(holdout && { holdout }) };
}
