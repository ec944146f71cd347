import { InputError, simulate, simulateWithTrace } from "@rationer/core-model";
import { cases, chainsWithPolicies, forAll, plainPfr, plainSimulate } from "@rationer/test-kit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pfr, rationOneDay } from "./index.js";

describe("one day", () => {
  test("gives the worked example of docs/model.md", () => {
    expect(rationOneDay(20, [{ owed: 14, overdue: 4 }, { owed: 20 }, { owed: 8, overdue: 3 }])).toEqual([8, 7, 5]);
  });

  test.each([3, 1000, 2 ** 31 - 1, 1e12])("equals the plain rule, with claims of up to %d units", (most) => {
    const units = fc.bigInt(0n, BigInt(most)).map(Number);
    const claim = fc.tuple(units, units).map(([a, b]) => ({ owed: Math.max(a, b), overdue: Math.min(a, b) % 7 }));
    const day = fc.tuple(fc.array(claim, { minLength: 1, maxLength: 200, size: "max" }), fc.nat(110));
    return forAll(day, 200, ([claims, percent]) => {
      const owed = claims.map(({ owed }) => owed);
      const stock = Math.floor((owed.reduce((a, b) => a + b) * percent) / 100);
      const overdue = claims.map(({ overdue }) => overdue);
      expect(rationOneDay(stock, claims)).toEqual(plainPfr({ stock, owed, overdue, priority: [...owed.keys()] }));
    });
  });

  test("rounds a share just under a half down, where a double cannot tell", () => {
    // The first share is 2 x 10^9 + 1/2 - 1/(8 x 10^9 + 2).
    expect(rationOneDay(4e9, [{ owed: 2e9 + 1 }, { owed: 2e9 }])).toEqual([2e9, 2e9]);
  });

  test.each([
    [-1, [{ owed: 1 }], /stock is -1/],
    [1, Array(10_001).fill({ owed: 1 }), /the limit is 10000/],
    [1, [{ owed: 1.5 }], /claims\[0\].owed is 1.5/],
    [1, [{ owed: 2, overdue: 3 }], /claims\[0\].overdue is 3. Give whole units from 0 to 2/],
  ])("refuses case %#", (stock, claims, message) => {
    expect(() => rationOneDay(stock, claims)).toThrow(message);
  });
});

describe("in the simulator", () => {
  test.each(cases("simulate"))("$name gives every period's figures", ({ name, chain, policy, ...expected }) => {
    expect(simulateWithTrace(chain, policy, pfr)).toMatchObject(expected);
    expect(plainSimulate(chain, policy)).toMatchObject(expected);
  });

  const costed = [...cases("stockpyl"), ...cases("edges").filter((edge) => !edge.refusalNames)];
  test.each(costed)("$name gives its cost", ({ chain, policy, totalCost }) => {
    expect(simulate(chain, policy, pfr).totalCost).toBe(totalCost);
  });

  test.each(cases("edges").filter((edge) => edge.refusalNames))("$name is refused", (edge) => {
    const run = () => simulate(edge.chain, edge.policy, pfr);
    expect(run).toThrow(InputError);
    expect(run).toThrow(edge.refusalNames);
  });

  test.each([{}, { targets: true }, { lostSales: true }, { retailers: 40 }])("equals the plain one on %j", (model) =>
    forAll(chainsWithPolicies(model), 200, ([chain, policy]) => {
      expect(simulateWithTrace(chain, policy, pfr).shipments).toEqual(plainSimulate(chain, policy).shipments);
    }),
  );
});
