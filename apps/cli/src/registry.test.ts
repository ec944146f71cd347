import { chains, forAll, plainSimulate } from "@rationer/test-kit";
import { expect, test } from "vitest";
import { ruleNamed, ruleNames, solverNamed, solverNames } from "./registry.js";

test("every rule and solver goes by the name that it is listed under", async () => {
  for (const name of ruleNames) expect((await ruleNamed(name)).name).toBe(name);
  for (const name of solverNames) expect((await solverNamed(name)).name).toBe(name);
  await expect(ruleNamed("constructor")).rejects.toThrow("Choose from pfr");
});

test("under PFR, milp <= exact <= every heuristic, and each cost is the plain simulator's", () =>
  forAll(chains({ retailers: 3, periods: 10, leadTime: 3, reviewPeriod: 3 }), 15, async (chain) => {
    const pfr = await ruleNamed("pfr");
    const solve = async (name) => (await solverNamed(name)).solve(chain, pfr);
    const [milp, exact] = [await solve("milp"), await solve("exact")];
    expect([milp.optimal, exact.optimal]).toEqual([true, true]);
    expect(milp.totalCost).toBeLessThanOrEqual(exact.totalCost);
    for (const name of solverNames.filter((name) => name !== "milp")) {
      const { policy, totalCost } = await solve(name);
      expect(totalCost).toBeGreaterThanOrEqual(exact.totalCost);
      expect(totalCost).toBe(plainSimulate(chain, policy).totalCost);
    }
  }));
