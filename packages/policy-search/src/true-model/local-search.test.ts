import { simulate } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { bruteForce, cases, chains, forAll, plainPfr, plainSimulate } from "@rationer/test-kit";
import { expect, test } from "vitest";
import { auto, descent } from "../index.js";

const tiny = { retailers: 2, periods: 4, demand: 3, leadTime: 3, reviewPeriod: 2 };
const losing = (chain) => ({
  ...chain,
  shortage: "lost",
  retailers: chain.retailers.map((retailer) => ({ ...retailer, lostSaleCost: retailer.backlogCost })),
});

test.each([{}, { targets: true }])("with lost sales and %j, auto equals brute force on tiny chains", (model) =>
  forAll(chains({ ...tiny, ...model, lostSales: true }), 40, async (chain) => {
    expect((await auto().solve(chain, pfr)).totalCost).toBe(bruteForce(chain).totalCost);
  }),
);

test.each([{}, { movingLevels: true, freeEmptyOrders: true }])("with lost sales and %j, targets are met", (model) =>
  forAll(chains({ ...model, lostSales: true, targets: true }), 25, async (chain) => {
    const { policy, totalCost, history } = await auto().solve(chain, pfr);
    expect(plainSimulate(chain, policy)).toMatchObject({ totalCost, meetsTargets: true });
    expect(history.at(-1).cost).toBe(totalCost);
  }),
);

test("the search on the true model betters the backlog answer", async () => {
  const [{ chain }] = cases("paper-like");
  const { policy } = await descent().solve(chain, pfr);
  const solution = await auto().solve(losing(chain), pfr);
  expect(solution.solver).toBe("auto");
  expect(solution.totalCost).toBeLessThan(simulate(losing(chain), policy, pfr).totalCost);
});

test("a rule that reads base stocks is searched with the true ones", () => {
  const byBaseStock = (stock, owed, baseStocks) =>
    plainPfr({ stock, owed, overdue: owed, priority: [...owed.keys()].sort((a, b) => baseStocks[b] - baseStocks[a]) });
  const rule = {
    name: "largest first",
    needs: ["baseStocks"],
    prepare: () => (day, shipments) => shipments.set(byBaseStock(day.stock, [...day.owed], day.baseStocks)),
  };
  const plainRule = ({ stock, owed, policy }) =>
    byBaseStock(
      stock,
      owed,
      policy.retailers.map(({ baseStock }) => baseStock),
    );
  return forAll(chains(tiny), 30, async (chain) => {
    expect((await auto().solve(chain, rule)).totalCost).toBe(bruteForce(chain, plainRule).totalCost);
  });
});

test("with no time at all, the policy still meets its targets", async () => {
  const chain = losing(cases("paper-like")[0].chain);
  const strict = { ...chain, retailers: chain.retailers.map((retailer) => ({ ...retailer, fillRate: 0.99 })) };
  const { policy, timedOut } = await auto().solve(strict, pfr, { timeLimit: 0 });
  expect(timedOut).toBe(true);
  expect(plainSimulate(strict, policy).meetsTargets).toBe(true);
});
