import type { Solver } from "@rationer/core-model";
import { type MilpOptions, milp } from "@rationer/milp-glpk";
import { descent } from "@rationer/policy-search";
import { isInputError } from "./errors.js";

/** The MILP, with descent's answer as its cut-off and as what it falls back on when time runs out. */
export function startedMilp(options: MilpOptions): Solver {
  const solver = milp(options);
  return {
    name: solver.name,
    async solve(chain, rule, { timeLimit, ...rest } = {}) {
      const first = await descent()
        .solve(chain, rule, { timeLimit: timeLimit && timeLimit / 2 })
        .catch((error: unknown) => {
          // What descent does not cover the MILP refuses too, in its own name.
          if (!isInputError(error)) throw error;
        });
      const spent = first?.seconds ?? 0;
      const left = timeLimit && Math.max(0, timeLimit - spent);
      const solution = await solver.solve(chain, rule, { ...rest, timeLimit: left, start: first?.policy });
      return { ...solution, seconds: solution.seconds + spent };
    },
  };
}
