import type { Job } from "./jobs/job.js";
import { ruleNamed, solverNamed } from "./registry.js";
import type { Answer } from "./result.js";

/** The work itself, the same on a thread and on another machine. */
export async function solveJob({ chain, solver, rule, seed, timeLimit }: Job): Promise<Answer> {
  const solution = await (await solverNamed(solver)).solve(chain, await ruleNamed(rule), { seed, timeLimit });
  return { ...solution, seed };
}
