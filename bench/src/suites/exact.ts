import { type Chain, createRandom, type Solution, uniformDemand } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { exact } from "@rationer/policy-search";
import { enumeration } from "../plain-searches.js";
import { type Figure, race, type SolvedCase, type Suite, solvedCases } from "../suite.js";

function checked(solution: Solution, { name, bestPfrCost }: SolvedCase): Solution {
  if (solution.optimal && solution.totalCost === bestPfrCost) return solution;
  throw new Error(`${solution.solver} gives ${solution.totalCost} on ${name}, not a proven ${bestPfrCost}.`);
}

/** Enumeration runs once, as it takes so long. */
async function againstEnumeration(solved: SolvedCase): Promise<Figure> {
  const plain = checked(await enumeration.solve(solved.chain, pfr), solved);
  const { evaluations } = checked(await exact().solve(solved.chain, pfr), solved);
  const [seconds] = await race(5, () => exact().solve(solved.chain, pfr));
  return {
    what: `exact against enumeration without bounds, ${solved.name}`,
    value: plain.seconds / seconds,
    unit: "x",
    atLeast: 10,
    detail: `${seconds.toFixed(3)} s and ${evaluations} evaluations, against ${plain.seconds.toFixed(1)} s and ${plain.evaluations}`,
  };
}

/** The paper's costs and its demand of 0 to 80, for any size of chain. */
function generatedChain(retailers: number, periods: number, leadTime: number, maxReviewPeriod: number): Chain {
  const random = createRandom(1);
  return {
    distributor: { holdingCost: 1, orderCost: 160, leadTime, maxReviewPeriod },
    retailers: Array.from({ length: retailers }, (_, place) => ({
      name: `R${place + 1}`,
      holdingCost: 2,
      backlogCost: 10 - 2 * (place % 4),
      orderCost: 160,
      leadTime: 1,
      maxReviewPeriod,
      demand: uniformDemand({ periods, max: 80 }, random),
    })),
  };
}

async function timeToProve(retailers: number, periods: number, leadTime: number): Promise<Figure> {
  const { optimal, seconds, evaluations } = await exact().solve(generatedChain(retailers, periods, leadTime, 5), pfr);
  const what = `Proof for ${retailers} retailers x ${periods} periods, distributor lead time ${leadTime}`;
  if (!optimal) throw new Error(`${what}: not finished.`);
  return { what, value: seconds, unit: " s", detail: `${evaluations} evaluations` };
}

async function gapLeft(retailers: number, periods: number, timeLimit: number): Promise<Figure> {
  const chain = generatedChain(retailers, periods, 5, 7);
  const { totalCost, lowerBound } = await exact().solve(chain, pfr, { timeLimit });
  if (lowerBound === null || lowerBound > totalCost) throw new Error(`${lowerBound} is no bound under ${totalCost}.`);
  return {
    what: `Gap to the lower bound after ${timeLimit} s, ${retailers} retailers x ${periods} periods`,
    value: 100 * (1 - lowerBound / totalCost),
    unit: "%",
    detail: `cost ${totalCost}, bound ${lowerBound}; distributor lead time 5, review periods up to 7`,
  };
}

export const suite: Suite = {
  async *run(): AsyncGenerator<Figure> {
    const paperLike = solvedCases("paper-like");
    let slowest = 0;
    for (const solved of paperLike) {
      slowest = Math.max(slowest, checked(await exact().solve(solved.chain, pfr), solved).seconds);
    }
    yield { what: `Slowest proof of the ${paperLike.length} paper-like chains`, value: slowest, unit: " s" };
    for (const solved of paperLike) if (solved.name.startsWith("C1-")) yield await againstEnumeration(solved);
    yield await timeToProve(7, 40, 1);
    yield await timeToProve(6, 400, 1);
    yield await timeToProve(4, 40, 2);
    yield await gapLeft(10, 1096, 10);
  },
};
