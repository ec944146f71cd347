import { solveJob } from "../solve-job.js";
import { failureOf, type Job, type JobOutcome } from "./job.js";

export default async function run(job: Job): Promise<JobOutcome> {
  try {
    return { answer: await solveJob(job) };
  } catch (error) {
    return failureOf(error);
  }
}
