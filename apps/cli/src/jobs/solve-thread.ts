import { solveJob } from "../solve-job.js";
import { failureOf } from "./job.js";
import { parseJob } from "./parse-job.js";

/** JSON in and JSON out, so that an outcome is the same whether or not it passes through Redis or a file. */
export default async function run(json: string): Promise<string> {
  try {
    return JSON.stringify({ answer: await solveJob(parseJob(json)) });
  } catch (error) {
    return JSON.stringify(failureOf(error));
  }
}
