import { createRandom, InputError, uniformDemand } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { bruteForce, cases, chains, forAll, plainSimulate } from "@rationer/test-kit";
import { describe, expect, test } from "vitest";
import { auto, descent } from "../index.js";

const tiny = { retailers: 2, periods: 4, demand: 3, leadTime: 3, reviewPeriod: 2 };
const [paper] = cases("paper-like");

describe("quality", () => {
  test.each(cases("paper-like"))("$name is within 0.1% of the best PFR cost", async ({ chain, bestPfrCost }) => {
    const { totalCost, optimal } = await auto().solve(chain, pfr);
    expect(totalCost).toBeGreaterThanOrEqual(bestPfrCost);
    expect(totalCost).toBeLessThanOrEqual(bestPfrCost * 1.001);
    expect(optimal).toBe(false);
  });

  test.each(cases("small-optima"))("$name reaches the best PFR cost", async ({ chain, bestPfrCost }) => {
    expect((await descent().solve(chain, pfr)).totalCost).toBe(bestPfrCost);
  });

  test.each([{}, { targets: true }, { freeEmptyOrders: true }])("equals brute force on tiny chains with %j", (model) =>
    forAll(chains({ ...tiny, ...model }), 40, async (chain) => {
      expect((await descent().solve(chain, pfr)).totalCost).toBe(bruteForce(chain).totalCost);
    }),
  );
});

test.each([{ targets: true }, { movingLevels: true }, { movingLevels: true, targets: true, freeEmptyOrders: true }])(
  "with %j, targets are met and no retailer's base stock can be bettered",
  (model) =>
    forAll(chains(model), 40, async (chain) => {
      const { policy, totalCost, history } = await descent().solve(chain, pfr);
      expect(plainSimulate(chain, policy)).toMatchObject({ totalCost, meetsTargets: true });
      expect(history.at(-1).cost).toBe(totalCost);
      for (const [place, own] of policy.retailers.entries()) {
        for (const baseStock of [own.baseStock - 1, own.baseStock + 1]) {
          if (baseStock < 0 && !model.movingLevels) continue;
          const other = plainSimulate(chain, {
            ...policy,
            retailers: policy.retailers.with(place, { ...own, baseStock }),
          });
          expect(other.meetsTargets && other.totalCost < totalCost).toBe(false);
        }
      }
    }),
);

test.each(cases("edges").filter((edge) => edge.totalCost))("$name is solved", async ({ chain, totalCost }) => {
  const solution = await descent().solve(chain, pfr);
  expect(solution.totalCost).toBeLessThanOrEqual(totalCost);
  expect(plainSimulate(chain, solution.policy).totalCost).toBe(solution.totalCost);
});

test("the number of evaluations does not grow with the number of retailers", async () => {
  const random = createRandom(1);
  const retailers = Array.from({ length: 150 }, (_, place) => ({
    ...paper.chain.retailers[place % 4],
    name: `R${place}`,
    demand: uniformDemand({ periods: 40, max: 10 + place }, random),
  }));
  expect((await descent().solve({ ...paper.chain, retailers }, pfr)).evaluations).toBeLessThan(3000);
});

test("with no time at all there is still a policy, marked as timed out", async () => {
  const solution = await descent().solve(paper.chain, pfr, { timeLimit: 0 });
  expect(solution).toMatchObject({ timedOut: true, optimal: false, evaluations: 1 });
  expect(plainSimulate(paper.chain, solution.policy).totalCost).toBe(solution.totalCost);
});

test("progress reports each fall of the cost", async () => {
  const reports = [];
  const { history } = await descent().solve(paper.chain, pfr, { onProgress: (progress) => reports.push(progress) });
  expect(reports).toEqual(history);
  const costs = history.map(({ cost }) => cost);
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(costs.length).toBeGreaterThan(3);
});

test("a model without the shortcut is refused, naming auto", async () => {
  const refusal = descent().solve(paper.chain, { ...pfr, needs: ["baseStocks"] });
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow('"auto"');
});
