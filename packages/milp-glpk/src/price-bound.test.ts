import { createRandom } from "@rationer/core-model";
import { plainSimulate } from "@rationer/test-kit";
import { expect, test } from "vitest";
import { allowedShipments } from "../test/best-shipments.js";
import { drawChain } from "../test/draw-chain.js";
import { PriceBound } from "./price-bound.js";
import { rangesOf } from "./ranges.js";
import { Orders } from "./scope.js";

/** A random plan, with each retailer's base stock at its best, and a random scope around it. */
function drawPlan(seed) {
  const random = createRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const chain = drawChain(seed, { retailers: 3, periods: 12, demand: 4, reviewPeriod: 3 });
  const orders = new Orders(chain);
  const whole = orders.wholeScope();
  const distributor = { reviewPeriod: pick(whole.distributorReviews), baseStock: Math.floor(random() * 20) };
  const reviews = whole.retailerReviews.map(pick);
  const sent = [];
  const runAt = (baseStock) => {
    const retailers = reviews.map((reviewPeriod) => ({ reviewPeriod, baseStock }));
    return plainSimulate(
      chain,
      { distributor, retailers },
      (day) => (sent[day.period] ??= pick(allowedShipments(day))),
    );
  };
  const run = runAt(0);
  const leastCost = ({ holdingCost, backlogCost }, net) => {
    const costAt = (level) =>
      net.reduce((sum, n) => sum + Math.max(holdingCost * (level + n), -backlogCost * (level + n)), 0);
    return Math.min(...net.map((n) => costAt(-n)), costAt(0));
  };
  const cost = chain.retailers.reduce(
    (sum, retailer, place) => sum + leastCost(retailer, run.retailerNetStock[place]),
    run.totalCost - run.cost.backlog,
  );
  const scope = {
    distributorReviews: [distributor.reviewPeriod],
    retailerReviews: reviews.map((review, place) => pick([[review], [review], whole.retailerReviews[place]])),
    leastStock: Math.max(0, distributor.baseStock - pick([0, 0, 2, 20])),
    mostStock: distributor.baseStock + pick([0, 0, 2, 20]),
  };
  return { orders, scope, reviews, shipments: run.shipments, cost, random };
}

test("what a plan owes each retailer lies within the ranges of any scope that holds it", () => {
  for (let seed = 0; seed < 400; seed++) {
    const { orders, scope, reviews, shipments } = drawPlan(seed);
    const { leastOwed, mostOwed, idle } = rangesOf(orders, scope);
    for (const [place, review] of reviews.entries()) {
      const choice = scope.retailerReviews[place].indexOf(review);
      let sent = 0;
      const outside = shipments[place].filter((units, index) => {
        const period = index + 1;
        sent += units;
        const owed = orders.soFar(place, review)[period] - sent;
        const inRange = owed >= leastOwed[place][choice][period] && owed <= mostOwed[place][choice][period];
        return !inRange || (idle[period] && units > 0);
      });
      expect(outside, `seed ${seed}`).toEqual([]);
    }
  }
});

test("prices never rule out a plan that is cheaper than the cut-off, and often come close to it", () => {
  let close = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { orders, scope, reviews, cost, random } = drawPlan(seed);
    const prices = Float32Array.from({ length: orders.periods + 1 }, () => 20 * (random() - 0.5));
    const kept = new PriceBound(orders, { scope, floor: 0, prices }).narrow(cost + 0.01, 20);
    expect(kept?.floor, `seed ${seed}`).toBeLessThanOrEqual(cost + 1e-6);
    for (const [place, review] of reviews.entries()) expect(kept.scope.retailerReviews[place]).toContain(review);
    if (kept.floor > 0.95 * cost) close++;
  }
  expect(close).toBeGreaterThan(50);
});
