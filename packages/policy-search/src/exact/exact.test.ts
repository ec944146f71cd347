import { createRandom, InputError, uniformDemand } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { bruteForce, cases, chains, forAll, plainPfrRule } from "@rationer/test-kit";
import { afterEach, describe, expect, test, vi } from "vitest";
import { descent } from "../descent/descent.js";
import { exact } from "./exact.js";

const paperChain = cases("paper-like")[0];
const edge = (name) => cases("edges").find((one) => one.name === name).chain;

function chainOf(count, periods, max = 60) {
  const random = createRandom(1);
  const member = { orderCost: 160, leadTime: 1, maxReviewPeriod: 5 };
  return {
    distributor: { ...member, holdingCost: 1 },
    retailers: Array.from({ length: count }, (_, place) => ({
      ...member,
      name: `R${place}`,
      holdingCost: 2,
      backlogCost: 10 - (place % 4),
      demand: uniformDemand({ periods, max }, random),
    })),
  };
}

test.each([...cases("small-optima"), ...cases("paper-like")])("proves $name", async ({ chain, bestPfrCost }) => {
  expect(await exact().solve(chain, pfr)).toMatchObject({
    totalCost: bestPfrCost,
    lowerBound: bestPfrCost,
    optimal: true,
    timedOut: false,
  });
});

test.each(cases("small-optima"))("proves $name knowing nothing of the rule", async ({ chain, bestPfrCost }) => {
  expect(await exact().solve(chain, plainPfrRule)).toMatchObject({ totalCost: bestPfrCost, optimal: true });
});

test.each([
  ["the paper's model", {}],
  ["fill-rate targets", { targets: true }],
  ["free empty orders", { freeEmptyOrders: true }],
])("equals brute force over every R and S, with %s", (_, options) =>
  forAll(chains({ retailers: 2, periods: 5, demand: 2, reviewPeriod: 2, ...options }), 30, async (chain) => {
    const { totalCost, optimal } = await exact().solve(chain, pfr);
    expect({ totalCost, optimal }).toEqual({ totalCost: bruteForce(chain).totalCost, optimal: true });
  }),
);

test("is never dearer than descent, and gives the same answer each time", () =>
  forAll(chains({ periods: 25 }), 40, async (chain) => {
    const { policy, totalCost, evaluations } = await exact().solve(chain, pfr);
    expect(totalCost).toBeLessThanOrEqual((await descent().solve(chain, pfr)).totalCost);
    expect(await exact().solve(chain, pfr)).toMatchObject({ policy, evaluations });
  }));

describe("huge quantities", () => {
  test("one unit beside a million", async () => {
    const solution = await exact().solve(edge("one unit beside a million"), pfr);
    // From enumerating every base stock.
    expect(solution).toMatchObject({ totalCost: 4_000_102, optimal: true });
  });

  test("totals beyond 2^31 cost what the same chain costs in units of 10^8", async () => {
    const chain = edge("totals beyond 2^31");
    const [store] = chain.retailers;
    const inLots = {
      distributor: { ...chain.distributor, holdingCost: 1e8 },
      retailers: [{ ...store, holdingCost: 2e8, backlogCost: 9e8, demand: store.demand.map((units) => units / 1e8) }],
    };
    const { totalCost } = bruteForce(inLots);
    expect(await exact().solve(chain, pfr)).toMatchObject({ totalCost, optimal: true });
  });

  test("billions of near ties end unproven, not in a hang", async () => {
    const member = { holdingCost: Math.PI, orderCost: 0, leadTime: 1, maxReviewPeriod: 1 };
    const store = { ...member, name: "A", backlogCost: 0, demand: Array(6).fill(1e10) };
    const chain = { distributor: { ...member, holdingCost: 0 }, retailers: [{ ...store, orderCost: 1 }] };
    expect(await exact().solve(chain, pfr)).toMatchObject({ totalCost: 6, optimal: false, timedOut: false });
  });
});

describe("under a time limit", () => {
  afterEach(() => vi.restoreAllMocks());

  /** A clock that moves a millisecond each time it is read, so that runs stop at the same places on any machine. */
  const tick = () => {
    let now = 0;
    const spy = vi.spyOn(performance, "now").mockImplementation(() => {
      spy.mockClear();
      return now++;
    });
  };

  test("the lower bound is true wherever the search stops", async () => {
    tick();
    const proofs = [];
    for (const timeLimit of [0, 0.01, 0.1, 0.5, 1, 2, 4, 60]) {
      const solution = await exact().solve(paperChain.chain, pfr, { timeLimit });
      expect(solution.lowerBound).toBeGreaterThan(0);
      expect(solution.lowerBound).toBeLessThanOrEqual(paperChain.bestPfrCost);
      expect(solution.timedOut).toBe(!solution.optimal);
      if (solution.optimal) expect(solution.totalCost).toBe(paperChain.bestPfrCost);
      proofs.push(solution.optimal);
    }
    expect([proofs[0], proofs.at(-1)]).toEqual([false, true]);
  });

  test("a chain far too large to finish still gets a useful bound", async () => {
    tick();
    const { totalCost, lowerBound, optimal, timedOut } = await exact().solve(chainOf(30, 40), pfr, { timeLimit: 30 });
    expect({ optimal, timedOut }).toEqual({ optimal: false, timedOut: true });
    expect(lowerBound).toBeLessThan(totalCost);
    expect(lowerBound).toBeGreaterThan(0.8 * totalCost);
  });
});

const { chain } = paperChain;
const withRetailers = (change) => ({ ...chain, retailers: chain.retailers.map((one) => ({ ...one, ...change })) });

test.each([
  [
    "lost sales",
    { ...withRetailers({ lostSaleCost: 5, backlogCost: undefined }), shortage: "lost" },
    pfr,
    /lost sales/,
  ],
  ["moving levels", withRetailers({ forecast: Array(41).fill(40) }), pfr, /moving levels/],
  ["a rule that reads base stocks", chain, { ...pfr, name: "mine", needs: ["baseStocks"] }, /"mine"/],
  ["too many review periods", chainOf(30, 40), pfr, /10\^22 combinations.*--time-limit/],
  ["a short history of huge orders", chainOf(2, 4, 1e12), plainPfrRule, /--time-limit/],
  ["too many base stocks", chainOf(4, 40, 1e6), plainPfrRule, /base stocks of the distributor.*--time-limit/],
])("refuses %s, and names auto", async (_, refused, rule, cause) => {
  const error = await exact()
    .solve(refused, rule)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
  expect(error.message).toContain('"auto"');
});
