import type { Solver } from "@rationer/core-model";
import { ga, hgaPso, pso } from "@rationer/metaheuristics";
import { pfr } from "@rationer/pfr-policy";
import { type Figure, mean, type Suite, solvedCases } from "../suite.js";

const SEEDS = [1, 2, 3, 4];

async function gapOf(solver: Solver, variant = ""): Promise<Figure> {
  const gaps: number[] = [];
  for (const { name, chain, bestPfrCost } of solvedCases("paper-like")) {
    for (const seed of SEEDS) {
      const { totalCost } = await solver.solve(chain, pfr, { seed });
      if (totalCost < bestPfrCost) throw new Error(`${solver.name} claims ${totalCost} on ${name}, below the optimum.`);
      gaps.push(100 * (totalCost / bestPfrCost - 1));
    }
  }
  return {
    what: `\`${solver.name}\`${variant}: mean cost above the best PFR policy, on the paper's settings`,
    value: mean(gaps),
    unit: "%",
    detail: `${gaps.length} runs, worst ${Math.max(...gaps).toFixed(1)}%`,
  };
}

export const suite: Suite = {
  async *run(): AsyncGenerator<Figure> {
    yield { ...(await gapOf(hgaPso())), atMost: 5 };
    yield await gapOf(ga());
    yield await gapOf(pso());
    yield await gapOf(hgaPso({ limitVelocity: true }), " with velocities always limited");
    yield await gapOf(pso({ limitVelocity: false }), " with velocities limited only at the start");
  },
};
