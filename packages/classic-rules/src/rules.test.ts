import { createEvaluator, simulateWithTrace, toVector } from "@rationer/core-model";
import { chainsWithPolicies, forAll, plainPfr, plainSimulate } from "@rationer/test-kit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appropriateShare, balancedStock, fairShare, fcfs, priority, proportional } from "./index.js";

const rules = { priority, proportional, fcfs, fairShare, appropriateShare, balancedStock };
const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;
const variance = (values) => mean(values.map((a) => mean(values.map((b) => (a - b) ** 2 / 2))));
const inProportion = (stock, owed, priority) => plainPfr({ stock, owed, overdue: owed.map(() => 0), priority });
const covered = (chain, policy, place) => policy.retailers[place].reviewPeriod + chain.retailers[place].leadTime - 1;

/** The fractional shares of docs/rules.md, found by bisecting on the cut per unit of weight. */
function linearShares(stock, owed, weights) {
  const spared = owed.map((units, place) => (weights[place] > 0 ? 0 : units));
  if (sum(spared) > stock) return linearShares(stock, spared, Array(owed.length).fill(1));
  const sharesAt = (rate) => owed.map((units, place) => Math.max(0, units - rate * Math.max(0, weights[place])));
  let [low, high] = [0, 1e20];
  for (let step = 0; step < 150; step++) {
    if (sum(sharesAt((low + high) / 2)) > stock) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return sharesAt(high);
}

function linear(weightOf) {
  return ({ stock, owed, priority, chain, policy }) => {
    const weights = chain.retailers.map((retailer, place) => weightOf(retailer, place, chain, policy));
    const claims = linearShares(stock, owed, weights).map((share) => Math.round(share * 720_720));
    const whole = inProportion(stock, claims, priority).map((units, place) => Math.min(units, owed[place]));
    const lacking = owed.map((units, place) => units - whole[place]);
    return inProportion(stock - sum(whole), lacking, priority).map((units, place) => units + whole[place]);
  };
}

const plainRules = {
  priority({ stock, owed, priority }) {
    const before = (place) => sum(priority.slice(0, priority.indexOf(place)).map((other) => owed[other]));
    return owed.map((units, place) => Math.max(0, Math.min(units, stock - before(place))));
  },
  proportional: ({ stock, owed, priority }) => inProportion(stock, owed, priority),
  fcfs({ period: today, stock, owed, openOrders, priority }) {
    let shipments = owed.map(() => 0);
    for (let period = 1; period <= today; period++) {
      const claims = openOrders.map((orders) => orders.find((order) => order.period === period)?.units ?? 0);
      const filled = inProportion(stock - sum(shipments), claims, priority);
      shipments = shipments.map((units, place) => units + filled[place]);
    }
    return shipments;
  },
  fairShare: linear(({ demand }, place, chain, policy) => Math.sqrt(variance(demand) * covered(chain, policy, place))),
  appropriateShare: linear(({ demand, forecast }, place, chain, policy) => {
    const expected = forecast ? 0 : (sum(demand) * covered(chain, policy, place)) / demand.length;
    return policy.retailers[place].baseStock - expected;
  }),
  balancedStock: linear(({ demand }, _, { retailers }) => {
    const all = sum(retailers.map((retailer) => variance(retailer.demand)));
    return all === 0 ? 1 : 1 / (2 * retailers.length) + variance(demand) / (2 * all);
  }),
};

/** One day, on which the rule is shown only what it says it needs. Each store is [owed, demand, base stock]. */
function ship(rule, stock, stores) {
  const shown = (need, value) => (rule.needs.includes(need) ? value : undefined);
  const retailers = stores.map(([, demand = [0]]) => ({ leadTime: 1, demand: shown("demand", demand) }));
  const owed = Float64Array.from(stores, ([units]) => units);
  const day = {
    period: 1,
    stock,
    owed,
    overdue: owed.map(() => 0),
    reviewPeriods: shown("reviewPeriods", new Int32Array(owed.length).fill(1)),
    baseStocks: shown(
      "baseStocks",
      Float64Array.from(stores, ([, , baseStock = 0]) => baseStock),
    ),
    orderedBy: shown("orderHistory", (retailer, period) => period * owed[retailer]),
  };
  const shipments = owed.map(() => 99);
  rule.prepare({ retailers })(day, shipments);
  return [...shipments];
}

describe.each(Object.keys(plainRules))("%s", (key) => {
  const rule = rules[key];

  const models = [{}, { lostSales: true }, { movingLevels: true }, { targets: true }, { retailers: 12, demand: 60 }];
  test.each(models)("equals its plain version on %j", (model) =>
    forAll(chainsWithPolicies(model), 80, ([chain, policy]) => {
      const { shipments, totalCost } = plainSimulate(chain, policy, plainRules[key]);
      expect(simulateWithTrace(chain, policy, rule).shipments).toEqual(shipments);
      expect(createEvaluator(chain, rule).cost(toVector(policy))).toBe(totalCost);
    }),
  );

  test.each([3, 1000, 2 ** 31, 1e12])("ships all the stock and no more than is owed, with claims up to %d", (most) => {
    const units = fc.bigInt(0n, BigInt(most)).map(Number);
    const store = fc.tuple(units, fc.tuple(units, units), units);
    const day = fc.tuple(fc.array(store, { minLength: 1, maxLength: 90, size: "max" }), fc.nat(10));
    return forAll(day, 150, ([stores, tenths]) => {
      const total = sum(stores.map(([owed]) => owed));
      if (total < 2) return;
      const stock = Math.max(1, Math.min(total - 1, Math.floor((total * tenths) / 10)));
      const shipments = ship(rule, stock, stores);
      expect(sum(shipments)).toBe(stock);
      const allowed = (sent, place) => Number.isInteger(sent) && sent >= 0 && sent <= stores[place][0];
      expect(shipments.every(allowed)).toBe(true);
    });
  });
});

// Standard deviations 1, 2 and 3; means 5; safety stocks 6, 0 and 2.
const example = [
  [14, [4, 6], 11],
  [20, [3, 7], 5],
  [8, [2, 8], 7],
];

test.each([
  ["priority", "priority", [14, 16, 0]],
  ["proportional", "proportional", [10, 14, 6]],
  ["fairShare", "fair-share", [12, 16, 2]],
  ["appropriateShare", "appropriate-share", [5, 20, 5]],
  ["balancedStock", "balanced-stock", [12, 16, 2]],
])("%s gives the worked example of docs/rules.md", (key, name, shipments) => {
  expect(rules[key].name).toBe(name);
  expect(ship(rules[key], 30, example)).toEqual(shipments);
});

test("a share below zero is cut off, and the others bear the difference", () => {
  // 14 - 5, 20 - 10 and 8 - 15: the third gets nothing, and the others lack 22 in the ratio 1 to 2.
  expect(ship(rules.fairShare, 12, example)).toEqual([7, 5, 0]);
});

test("retailers with no safety stock bear, equally, only what the others cannot", () => {
  const stores = [
    [10, [5], 9],
    [10, [5], 2],
    [20, [5], 5],
  ];
  expect(ship(rules.appropriateShare, 34, stores)).toEqual([4, 10, 20]);
  expect(ship(rules.appropriateShare, 24, stores)).toEqual([0, 7, 17]);
});

test("rounding never gives a spared retailer more than it is owed", () => {
  // Shares of 0.4, 7.4, 4 and 7.2 round to 0, 7, 5 and 7, but the third retailer is owed 4.
  const stores = [
    [1, [0], 3],
    [8, [0], 3],
    [4, [0], 0],
    [8, [0], 4],
  ];
  expect(ship(rules.appropriateShare, 19, stores)).toEqual([0, 8, 4, 7]);
});

test("huge shares are right to the unit", () => {
  const stores = example.map(([owed, demand]) => [owed * 1e12 + 1, demand]);
  expect(ship(rules.fairShare, 30e12 - 3, stores)).toEqual([12e12, 16e12 - 1, 2e12 - 2]);
});
