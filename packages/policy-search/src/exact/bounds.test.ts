import { createRandom, parseChain } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { chains, forAll } from "@rationer/test-kit";
import { describe, expect, test } from "vitest";
import { Cells } from "./cells.js";
import { priceLimit } from "./cutoff.js";
import { enumerate, vectorsOf } from "./enumerate.js";
import { prove } from "./exact.js";
import { LineProof } from "./line-proof.js";
import { PriceFloor } from "./price-floor.js";
import { Problem } from "./problem.js";
import { Regions } from "./regions.js";
import { TargetFloors } from "./retailer-orders.js";
import { Tangent } from "./tangent.js";

/** Serves retailers in an order that depends on the day alone, and has borrowed PFR's name. */
const arbitrary = {
  ...pfr,
  prepare: () => (day, shipments) => {
    const random = createRandom(day.period * 1009 + day.stock);
    const turns = Array.from(day.owed, (_, retailer) => ({ retailer, turn: random() }));
    let left = day.stock;
    for (const { retailer } of turns.sort((a, b) => a.turn - b.turn)) {
      shipments[retailer] = Math.min(left, day.owed[retailer]);
      left -= shipments[retailer];
    }
  },
};

const problemOf = (chain, rule) =>
  new Problem({ chain: parseChain(chain), rule, secondsLeft: () => Infinity, outOfTime: () => false, record() {} });

const nextDay = (chain) => ({ ...chain, distributor: { ...chain.distributor, leadTime: 1 } });
const inThirds = (member) => ({ ...member, holdingCost: member.holdingCost / 3, orderCost: member.orderCost / 7 });
const fractional = (chain) => ({ distributor: inThirds(chain.distributor), retailers: chain.retailers.map(inThirds) });
const small = (options) => chains({ retailers: 4, periods: 14, demand: 9, leadTime: 4, reviewPeriod: 3, ...options });
const NOISE = 1e-8;
const between = (random, low, high) => low + Math.floor(random() * (high - low + 1));

describe.each([
  ["PFR, lead times up to 4", pfr, small()],
  ["PFR, a distributor lead time of 1", pfr, small().map(nextDay)],
  ["PFR, targets", pfr, small({ targets: true })],
  ["PFR, targets and a lead time of 1", pfr, small({ targets: true, demand: 20 }).map(nextDay)],
  ["PFR, free empty orders", pfr, small({ freeEmptyOrders: true, demand: 2 })],
  ["PFR, fractional costs", pfr, small().map(nextDay).map(fractional)],
  ["an arbitrary rule, lead times up to 4", arbitrary, small()],
  ["an arbitrary rule, a lead time of 1", arbitrary, small().map(nextDay)],
  ["an arbitrary rule, targets", arbitrary, small({ targets: true }).map(nextDay)],
])("%s", (_, rule, someChains) => {
  const runs = 30;

  test("a tangent lies below the cost of every base stock in each cell", () =>
    forAll(someChains, 4 * runs, (chain) => {
      const random = createRandom(chain.retailers[0].orderCost);
      const problem = problemOf(chain, rule);
      const reviewPeriods = problem.longestReviews.map((longest) => between(random, 1, longest));
      const tangent = new Tangent(problem, new TargetFloors(problem));
      tangent.load(reviewPeriods);
      const costs = Array.from({ length: tangent.ample + 3 }, (_, baseStock) => problem.cost(reviewPeriods, baseStock));
      expect(costs.at(-1)).toBeGreaterThanOrEqual(costs[tangent.ample]);
      let excess = -Infinity;
      for (const capacity of [1, 3, 8, 1000, 1000, 1000]) {
        const low = between(random, 0, tangent.ample >> 2);
        const cells = new Cells(capacity).cover(low, between(random, low, costs.length - 1));
        for (let probe = 0; probe < 4; probe++) {
          problem.cost(reviewPeriods, between(random, 0, tangent.ample));
          tangent.raise(cells);
        }
        for (let cell = 0; cell < cells.count; cell++) {
          excess = Math.max(
            excess,
            cells.floors[cell] - Math.min(...costs.slice(cells.first(cell), cells.last(cell) + 1)),
          );
        }
      }
      expect(Number.isFinite(excess)).toBe(true);
      expect(excess).toBeLessThan(NOISE);
    }));

  test("price floors, tuned or random, lie below every cost in their region", () =>
    forAll(someChains, runs, (chain) => {
      const random = createRandom(chain.retailers[0].orderCost);
      const problem = problemOf(chain, rule);
      const targets = new TargetFloors(problem);
      // An unbeatable cost would stop the tuning, and a poor one keeps it going.
      problem.cost(problem.longestReviews, 0);
      const regions = new Regions(problem, targets);
      regions.raise(400);
      const pricing = new PriceFloor(problem, targets);
      const limit = priceLimit(chain);
      const covers = regions.all.flatMap((region) => {
        const low = between(random, 0, region.high >> 1);
        const part = { reviewPeriod: region.reviewPeriod, low, high: low + between(random, 0, 5), floor: 0 };
        const prices = new Float64Array(problem.periods + 1).map(
          (_, period) => (region.climb?.prices[period] ?? 0) + (limit * (random() - 0.5)) / 8,
        );
        return [region, { ...part, split: pricing.floor(pricing.supply(part.reviewPeriod), part, prices) }];
      });
      let excess = -Infinity;
      for (const reviewPeriods of vectorsOf(problem.longestReviews)) {
        for (const { low, high, floor, split } of covers.filter((one) => one.reviewPeriod === reviewPeriods.at(-1))) {
          const entries = split?.entries.reduce((total, row, place) => total + row[reviewPeriods[place] - 1], 0);
          for (let baseStock = low; baseStock <= high; baseStock++) {
            const priced = split ? Math.max(split.least, split.common + split.perBaseStock * baseStock + entries) : 0;
            excess = Math.max(excess, Math.max(floor, priced) - problem.cost(reviewPeriods, baseStock));
          }
        }
      }
      expect(Number.isFinite(excess)).toBe(true);
      expect(excess).toBeLessThan(NOISE);
    }));

  // Descent is nearly always right on small chains, and would hide a branch that is wrongly cut.
  test("without descent's help, the search finds what enumeration finds", () =>
    forAll(someChains, runs, (chain) => {
      const everything = problemOf(chain, rule);
      enumerate(everything);
      const problem = problemOf(chain, rule);
      problem.cost(problem.longestReviews, problem.reach);
      const targets = new TargetFloors(problem);
      const regions = new Regions(problem, targets);
      regions.raise(200);
      expect(prove(problem, regions.all, new LineProof(problem, targets)).optimal).toBe(true);
      expect(problem.bestCost).toBeCloseTo(everything.bestCost, 8);
    }));
});
