import { toPolicy, toVector } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { bruteForce, cases, chains, chainsWithPolicies, forAll, plainSimulate } from "@rationer/test-kit";
import { describe, expect, test } from "vitest";
import { baseStockRanges } from "./base-stock-ranges.js";
import { chromosomeFor } from "./chromosome.js";
import { ga, hgaPso, pso } from "./index.js";

const paper = cases("paper-like");
const models = [
  {},
  { lostSales: true },
  { freeEmptyOrders: true },
  { movingLevels: true },
  { targets: true },
  { targets: true, movingLevels: true },
  { targets: true, movingLevels: true, lostSales: true, freeEmptyOrders: true },
];

describe("the bounds", () => {
  test.each([...paper, ...cases("small-optima")])("hold the proven optimum of $name", ({ chain, policy }) => {
    const { lower, upper } = chromosomeFor(chain);
    const { baseStocks, reviewPeriods } = toVector(policy);
    for (const [gene, value] of [...baseStocks, ...reviewPeriods].entries()) {
      expect(value).toBeGreaterThanOrEqual(lower[gene]);
      expect(value).toBeLessThanOrEqual(upper[gene]);
    }
  });

  test("span both members' cycles", () => {
    const member = { holdingCost: 1, orderCost: 1, leadTime: 1, maxReviewPeriod: 1 };
    const chain = { distributor: member, retailers: [{ ...member, demand: [9, 1, 2, 3, 4, 8] }] };
    expect(baseStockRanges(chain)).toEqual([
      { least: 0, most: 17 },
      { least: 0, most: 15 },
    ]);
  });

  test.each(models)("serve all demand at their top, under any review periods, on %j", (model) =>
    forAll(chainsWithPolicies(model), 150, ([chain, policy]) => {
      const baseStocks = baseStockRanges(chain).map(({ most }) => most);
      const { fillRates } = plainSimulate(chain, toPolicy({ ...toVector(policy), baseStocks }, chain));
      expect(Math.min(...fillRates)).toBe(1);
    }),
  );
});

describe.each([
  ["ga", ga],
  ["pso", pso],
  ["hga-pso", hgaPso],
])("%s", (name, solver) => {
  test.each(models)("meets every target at the cost that it reports, on %j", (model) =>
    forAll(chains(model), 25, async (chain) => {
      for (const timeLimit of [undefined, 0]) {
        const { policy, totalCost, history } = await solver({ generations: 8 }).solve(chain, pfr, { timeLimit });
        expect(plainSimulate(chain, policy)).toMatchObject({ totalCost, meetsTargets: true });
        expect(history.at(-1).cost).toBe(totalCost);
      }
    }),
  );

  test("reports its progress, claims no proof, and repeats itself for a seed", async () => {
    const heard = [];
    const run = (options) => solver({ generations: 20 }).solve(paper[0].chain, pfr, options);
    const solution = await run({ seed: 7, onProgress: (progress) => heard.push(progress) });
    expect(solution).toMatchObject({
      solver: name,
      evaluations: 1050,
      optimal: false,
      timedOut: false,
      history: heard,
    });
    expect((await run({ seed: 7 })).history).toEqual(heard);
    expect((await run({ seed: 8 })).history).not.toEqual(heard);
  });

  test("never ends above its start, even one outside the bounds", () =>
    forAll(chainsWithPolicies({ movingLevels: true }), 30, async ([chain, start]) => {
      const solution = await solver().solve(chain, pfr, { start, timeLimit: 0 });
      expect(solution.policy).toMatchObject(start);
    }));

  test("stops inside its first population when time is up, with 3,000 retailers", async () => {
    const { distributor, retailers } = paper[0].chain;
    const many = Array.from({ length: 3000 }, (_, place) => ({ ...retailers[place % 4], name: `R${place}` }));
    const solution = await solver().solve({ distributor, retailers: many }, pfr, { timeLimit: 0 });
    expect(solution).toMatchObject({ timedOut: true, evaluations: 1 });
  });
});

test.each([{}, { lostSales: true }, { targets: true }])("the hybrid equals brute force on tiny chains of %j", (model) =>
  forAll(chains({ ...model, retailers: 1, periods: 6, demand: 3, reviewPeriod: 2 }), 15, async (chain) => {
    const { totalCost } = await hgaPso({ populationSize: 200, generations: 20 }).solve(chain, pfr);
    expect(totalCost).toBe(bruteForce(chain).totalCost);
  }),
);

test("a forecast that runs high is met with a negative safety stock", async () => {
  const member = { holdingCost: 1, orderCost: 0, leadTime: 1, maxReviewPeriod: 1 };
  const store = { ...member, name: "A", backlogCost: 9, demand: Array(12).fill(10), forecast: Array(13).fill(30) };
  const { policy, totalCost } = await hgaPso().solve({ distributor: member, retailers: [store] }, pfr);
  expect([totalCost, policy.retailers[0].baseStock, policy.distributor.baseStock]).toEqual([0, -20, -20]);
});

test("the hybrid averages within 5% of the best PFR policy on the paper's settings", async () => {
  let gaps = 0;
  for (const { chain, bestPfrCost } of paper) gaps += (await hgaPso().solve(chain, pfr)).totalCost / bestPfrCost - 1;
  expect(gaps / paper.length).toBeLessThan(0.05);
});

test("bad parameters are refused when the solver is made", () => {
  expect(() => ga({ generations: -1 })).toThrow(/generations is -1/);
});
