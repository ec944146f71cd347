import type { ChainFile } from "@rationer/core-model";
import type { Experiment, Setting, SolverChoice } from "../experiment.js";

/** Section 5.1. An order costs the retailers' holding cost x the largest mean demand x 2. */
const CHAIN: ChainFile = {
  distributor: { holdingCost: 1, orderCost: 160, leadTime: 1, maxReviewPeriod: 5 },
  retailerDefaults: { holdingCost: 2, orderCost: 160, leadTime: 1, maxReviewPeriod: 5 },
  retailers: [10, 8, 6, 4].map((backlogCost, place) => ({ name: `R${place + 1}`, backlogCost })),
};

/** Table 2. */
const SETTINGS: Setting[] = Object.entries({ A: [80, 80, 80, 80], B: [80, 60, 40, 20], C: [20, 40, 60, 80] }).map(
  ([name, most]) => ({ name, draws: name, chain: CHAIN, demand: most.map((max) => [0, max]) }),
);

/** The limits are seconds a solve: one for the two solvers that prove, and one for the MILP as printed. */
const FULL = { shortSeeds: 10, longSeeds: 10, horizons: [10, 20, 30, 40, 60, 80], proofLimit: 120, printedLimit: 20 };
const QUICK = { shortSeeds: 2, longSeeds: 1, horizons: [10, 20, 30, 40], proofLimit: 15, printedLimit: 3 };

/** The experiments behind Tables 3 and 4, Tables 5 and 6, and Figure 2. */
export function paperExperiments(quick: boolean): Experiment[] {
  const { shortSeeds, longSeeds, horizons, proofLimit, printedLimit } = quick ? QUICK : FULL;
  const common = { title: "The paper's experiments", settings: SETTINGS, streams: 3, rules: ["pfr"] };
  const milp: SolverChoice = { solver: "milp", timeLimit: proofLimit };
  const underPfr = [
    { solver: "exact", timeLimit: proofLimit },
    ...["auto", "hga-pso", "ga", "pso"].map((solver) => ({ solver })),
  ];
  const formulations: SolverChoice[] = [milp, { ...milp, formulation: "printed", timeLimit: printedLimit }];
  return [
    { ...common, periods: [40], solvers: [milp, ...underPfr], seeds: shortSeeds },
    { ...common, periods: [400], solvers: underPfr, seeds: longSeeds },
    { ...common, settings: SETTINGS.slice(0, 1), streams: 1, periods: horizons, solvers: formulations, seeds: 1 },
  ];
}
