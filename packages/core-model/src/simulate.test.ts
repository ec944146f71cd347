import { chains, chainsWithPolicies, forAll, plainPfrRule, plainSimulate, policies } from "@rationer/test-kit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createEvaluator, createFlows, simulate, simulateWithTrace, toVector } from "./index.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const models = [false, true].flatMap((lostSales) =>
  [false, true].flatMap((movingLevels) =>
    [false, true].map((freeEmptyOrders) => ({ lostSales, movingLevels, freeEmptyOrders })),
  ),
);
const withSeveralPolicies = (options) =>
  chains(options).chain((chain) => fc.tuple(fc.constant(chain), fc.array(policies(chain), { minLength: 3 })));

describe.each(models)("lost sales $lostSales, moving $movingLevels, free empty orders $freeEmptyOrders", (model) => {
  test("every period equals the plain simulator's", () =>
    forAll(chainsWithPolicies(model), 300, ([chain, policy]) => {
      const { fillRates, meetsTargets, ...plain } = plainSimulate(chain, policy);
      const outcome = simulateWithTrace(chain, policy, plainPfrRule);
      expect(outcome).toMatchObject(plain);
      expect(outcome.retailers.map(({ fillRate }) => fillRate)).toEqual(fillRates);
      expect(outcome.distributor.totalCost + sum(outcome.retailers.map(({ totalCost }) => totalCost))).toBe(
        plain.totalCost,
      );
    }));

  test("one evaluator costs policy after policy as the plain simulator does", () =>
    forAll(withSeveralPolicies({ ...model, targets: true }), 100, ([chain, several]) => {
      const evaluator = createEvaluator(chain, plainPfrRule);
      for (const policy of several) {
        const plain = plainSimulate(chain, policy);
        expect(simulate(chain, policy, plainPfrRule).missedTargets.length === 0).toBe(plain.meetsTargets);
        expect(evaluator.cost(toVector(policy))).toBe(plain.totalCost);
        expect(chain.retailers.every((_, place) => evaluator.missedUnits(place) === 0)).toBe(plain.meetsTargets);
      }
    }));
});

test("no unit is made or lost", () =>
  forAll(chainsWithPolicies(), 500, ([chain, policy]) => {
    const trace = simulateWithTrace(chain, policy, plainPfrRule);
    const orderedBy = (period) =>
      sum(
        chain.retailers.map(({ demand }, place) =>
          sum(demand.slice(0, period - (period % policy.retailers[place].reviewPeriod))),
        ),
      );
    for (let period = 1; period <= trace.distributorOnHand.length; period++) {
      const sentBy = Math.max(0, period - chain.distributor.leadTime);
      const made = orderedBy(sentBy - (sentBy % policy.distributor.reviewPeriod));
      const opening = sum([policy.distributor, ...policy.retailers].map(({ baseStock }) => baseStock));
      const atRetailers = chain.retailers.map(({ demand, leadTime }, place) => {
        const onTheRoad = sum(trace.shipments[place].slice(Math.max(0, period - leadTime), period));
        return onTheRoad + trace.retailerNetStock[place][period - 1] + sum(demand.slice(0, period));
      });
      expect(trace.distributorOnHand[period - 1] + sum(atRetailers)).toBe(opening + made);
      expect(trace.distributorOnHand[period - 1] * trace.distributorOwed[period - 1]).toBe(0);
    }
  }));

test.each([false, true])("a drawdown is base stock less net stock, with moving levels %s", (movingLevels) =>
  forAll(withSeveralPolicies({ movingLevels }), 100, ([chain, several]) => {
    const flows = createFlows(chain, plainPfrRule);
    const drawdown = new Float64Array(chain.retailers[0].demand.length);
    for (const policy of several) {
      const plain = plainSimulate(chain, policy);
      const cost = flows.run(toVector(policy).reviewPeriods, policy.distributor.baseStock);
      expect(cost).toBe(plain.cost.ordering + chain.distributor.holdingCost * sum(plain.distributorOnHand));
      for (const [place, { baseStock }] of policy.retailers.entries()) {
        flows.drawdown(place, drawdown);
        expect([...drawdown].map((units) => baseStock - units)).toEqual(plain.retailerNetStock[place]);
      }
    }
  }),
);

describe("a faulty rule is stopped", () => {
  const member = { holdingCost: 1, orderCost: 1, leadTime: 1, maxReviewPeriod: 1 };
  const chain = { distributor: member, retailers: [{ ...member, name: "A", backlogCost: 1, demand: [5] }] };
  const policy = { distributor: { reviewPeriod: 1, baseStock: 3 }, retailers: [{ reviewPeriod: 1, baseStock: 0 }] };
  test.each([
    [2, /period 1, the rule "faulty" ships 2 units in all; it must ship exactly the 3/],
    [2.5, /ships 2.5 to "A"/],
    [6, /from 0 to the 5 owed/],
  ])("when it ships %s", (units, message) => {
    const rule = { name: "faulty", needs: [], prepare: () => (_, shipments) => shipments.fill(units) };
    expect(() => simulate(chain, policy, rule)).toThrow(message);
  });
});
