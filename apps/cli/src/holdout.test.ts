import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cases, plainSimulate } from "@rationer/test-kit";
import { folderWith, rationer, rationerJson } from "@rationer/test-kit/program";
import { expect, test } from "vitest";

const [{ chain }] = cases("paper-like");
const withDemand = (change) => ({
  ...chain,
  retailers: chain.retailers.map((retailer) => ({ ...retailer, demand: change(retailer.demand) })),
});
const optimize = async (input, ...flags) =>
  (await rationerJson(["optimize", "--chain", "chain.json", ...flags], { cwd: folderWith({ "chain.json": input }) }))
    .items[0];

test("both policies are fitted on the first part and run on the rest, and the delivered one on everything", async () => {
  const { holdout, policy } = await optimize(chain, "--holdout", "0.25");
  const [past, future] = [withDemand((demand) => demand.slice(0, 30)), withDemand((demand) => demand.slice(30))];
  expect(holdout.policy).toEqual((await optimize(past)).policy);
  expect(holdout.totalCost).toBe(plainSimulate(future, holdout.policy).totalCost);
  expect(holdout.textbookCost).toBe(
    plainSimulate(future, (await optimize(past, "--solver", "textbook")).policy).totalCost,
  );
  expect(policy).toEqual((await optimize(chain)).policy);
});

test("with a forecast, it runs on from the past, and textbookCost stays the fixed one", async () => {
  const { holdout } = await optimize(chain, "--holdout", "0.25", "--forecast", "smoothing");
  const { alpha, warmUp } = holdout.policy.forecast.parameters;
  const retailers = chain.retailers.map(({ demand, ...retailer }) => {
    const forecast = [demand.slice(0, warmUp).reduce((a, b) => a + b) / warmUp];
    for (const units of demand) forecast.push(forecast.at(-1) + alpha * (units - forecast.at(-1)));
    return { ...retailer, demand: demand.slice(30), forecast: forecast.slice(30) };
  });
  expect(holdout.totalCost).toBe(plainSimulate({ ...chain, retailers }, holdout.policy).totalCost);
  expect(holdout.textbookCost).toBe((await optimize(chain, "--holdout", "0.25")).holdout.textbookCost);
  expect(holdout.movingTextbookCost).not.toBe(holdout.textbookCost);
});

test.each([[[]], [["--forecast", "smoothing"]], [["--rule", "fair-share"]]])(
  "with %j, changing held-out demand changes nothing that was fitted",
  async (flags) => {
    const changed = withDemand((demand) => demand.map((units, index) => (index < 30 ? units : 3 * units + index)));
    const before = (await optimize(chain, "--holdout", "0.25", ...flags)).holdout;
    const after = (await optimize(changed, "--holdout", "0.25", ...flags)).holdout;
    expect(after.policy).toEqual(before.policy);
    expect(after.totalCost).not.toBe(before.totalCost);
  },
);

test("where textbook wins, the output says so", async () => {
  const surge = withDemand((demand) => demand.map((units, index) => (index < 30 ? units : units + 40)));
  const cwd = folderWith({ "chain.json": surge });
  expect((await rationer(["optimize", "--chain", "chain.json", "--holdout", "0.25"], { cwd })).stdout).toContain(
    "Textbook wins",
  );
});

test("a target that is met on the fitted part and missed on the holdout is told, in the report too", async () => {
  const surge = withDemand((demand) => demand.map((units, index) => (index < 30 ? units : units + 80)));
  const retailers = surge.retailers.with(1, { ...surge.retailers[1], fillRate: 0.95 });
  const cwd = folderWith({ "chain.json": { ...surge, retailers } });
  const { stdout } = await rationer(["optimize", "--chain", "chain.json", "--holdout", "0.25", "--out", "."], { cwd });
  expect(stdout).toContain("Below target on the holdout: R2.");
  expect(stdout).not.toContain("Below the fill-rate target");
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("the plan missed 1 fill-rate target");
});
