// The solver is imported as built, because its thread starts from a JavaScript file.
import { spawnSync } from "node:child_process";
import { simulate } from "@rationer/core-model";
import { milp } from "@rationer/milp-glpk";
import { pfr } from "@rationer/pfr-policy";
import { cases, chains, forAll, plainSimulate } from "@rationer/test-kit";
import { describe, expect, test } from "vitest";
import { allowedShipments, bruteForceShipments } from "../test/best-shipments.js";
import { drawChain } from "../test/draw-chain.js";

const formulations = ["compact", "printed"];
const paperLike = (name) => cases("paper-like").find((listed) => listed.name === name);

/** Follows the solution's shipments in the plain simulator, which must allow each of them and agree on the cost. */
function expectReplay(chain, { policy, foresight, totalCost }) {
  const run = plainSimulate(chain, policy, (day) => {
    const planned = foresight.shipments.map((sent) => sent[day.period - 1]);
    expect(allowedShipments(day)).toContainEqual(planned);
    return planned;
  });
  expect(run).toMatchObject({ totalCost, shipments: foresight.shipments });
  expect(foresight.costUnderRule).toBe(plainSimulate(chain, policy).totalCost);
}

async function expectBruteForce(chain) {
  const totalCost = bruteForceShipments(chain);
  for (const formulation of formulations) {
    const solution = await milp({ formulation }).solve(chain, pfr);
    expect(solution).toMatchObject({ totalCost, optimal: true, lowerBound: totalCost, timedOut: false });
    expectReplay(chain, solution);
  }
  return totalCost;
}

describe("both formulations equal a brute force over shipments", () => {
  test.each([false, true])("on random chains (empty orders are free: %s)", (freeEmptyOrders) => {
    const tiny = chains({ retailers: 3, periods: 5, demand: 2, leadTime: 3, reviewPeriod: 3, freeEmptyOrders });
    return forAll(tiny, 16, expectBruteForce);
  });

  test("where the priority list costs something", async () => {
    const anyShipments = (day) => allowedShipments({ ...day, overdue: day.overdue.map(() => 0) });
    let bound = 0;
    for (let seed = 0; seed < 40; seed++) {
      const chain = drawChain(seed, { retailers: 2, periods: 6, demand: 2 });
      if ((await expectBruteForce(chain)) > bruteForceShipments(chain, anyShipments)) bound++;
    }
    expect(bound).toBeGreaterThanOrEqual(3);
  });
});

test("proves a known optimum of the paper's size", async () => {
  const { chain, milpCost, bestPfrCost } = paperLike("C3-40");
  const solution = await milp().solve(chain, pfr);
  expect(solution).toMatchObject({ solver: "milp", totalCost: milpCost, optimal: true });
  expect(solution.foresight.costUnderRule).toBeGreaterThanOrEqual(bestPfrCost);
  expect(solution.history.at(-1).cost).toBe(milpCost);
});

test.each(cases("small-optima"))("$name: is no dearer than the best PFR policy", async ({ chain, bestPfrCost }) => {
  const { optimal, totalCost, foresight } = await milp().solve(chain, pfr);
  expect(optimal).toBe(true);
  expect(totalCost).toBeLessThanOrEqual(bestPfrCost);
  expect(foresight.costUnderRule).toBeGreaterThanOrEqual(bestPfrCost);
});

const isHuge = ({ name }) => /million|2\^31/.test(name);
const edges = cases("edges").filter(({ totalCost }) => totalCost !== undefined);

test.each(edges.filter((edge) => !isHuge(edge)))("$name", async ({ chain, policy, totalCost }) => {
  const compact = await milp().solve(chain, pfr, { start: policy });
  expect(compact.optimal).toBe(true);
  expect(compact.totalCost).toBeLessThanOrEqual(totalCost);
  expectReplay(chain, compact);
});

test.each(edges.filter(isHuge))("$name is refused", async ({ chain }) => {
  for (const formulation of formulations) {
    await expect(milp({ formulation }).solve(chain, pfr)).rejects.toThrow(/demand is too large.*solver exact/);
  }
});

test.each([1e-9, 1e9])("the unit of money does not matter (x %s)", async (factor) => {
  const chain = drawChain(2, { retailers: 2, periods: 6, demand: 2 });
  const repriced = JSON.parse(JSON.stringify(chain), (key, value) => (key.endsWith("Cost") ? value * factor : value));
  for (const formulation of formulations) {
    const { optimal, totalCost } = await milp({ formulation }).solve(repriced, pfr);
    expect(optimal).toBe(true);
    expect(totalCost / factor).toBeCloseTo(bruteForceShipments(chain), 6);
  }
});

test("an optimum of 0 is proven, although fractional costs leave rounding errors", async () => {
  const member = { holdingCost: 0, orderCost: 0, leadTime: 1, maxReviewPeriod: 1 };
  const retailer = {
    name: "A",
    ...member,
    maxReviewPeriod: 3,
    backlogCost: 9.059565161362588,
    demand: [0, 6, 8, 6, 3],
  };
  const chain = { distributor: { ...member, holdingCost: 10 }, retailers: [retailer], chargeEmptyOrders: false };
  expect(await milp().solve(chain, pfr)).toMatchObject({ optimal: true, totalCost: 0 });
});

test("a start with far too much stock does no harm", async () => {
  const chain = drawChain(1, { retailers: 2, periods: 6, demand: 2 });
  const member = { reviewPeriod: 1, baseStock: 1e14 };
  const solution = await milp().solve(chain, pfr, { start: { distributor: member, retailers: [member, member] } });
  expect(solution).toMatchObject({ optimal: true, totalCost: bruteForceShipments(chain) });
});

describe("under a time limit", () => {
  test.each([0, 0.5])("of %s s, a model that GLPK cannot even start gives the start back", async (timeLimit) => {
    const { chain, policy: start, bestPfrCost } = paperLike("A1-400");
    const solution = await milp({ formulation: "printed" }).solve(chain, pfr, { start, timeLimit });
    expect(solution).toMatchObject({ policy: start, totalCost: bestPfrCost, optimal: false, timedOut: true });
  });

  test("the lower bound is true", async () => {
    const { chain: long } = paperLike("A1-40");
    const chain = { ...long, retailers: long.retailers.map((own) => ({ ...own, demand: own.demand.slice(0, 12) })) };
    const { totalCost } = await milp().solve(chain, pfr);
    const stopped = await milp({ formulation: "printed" }).solve(chain, pfr, { timeLimit: 2 });
    expect(stopped).toMatchObject({ optimal: false, timedOut: true });
    expect(stopped.lowerBound ?? 0).toBeLessThanOrEqual(totalCost);
    expect(stopped.totalCost).toBeGreaterThanOrEqual(totalCost);
  });

  test("a large chain gets a plan no dearer than its start", async () => {
    const chain = drawChain(2, { retailers: 40, periods: 100, demand: 20, reviewPeriod: 7 });
    const member = { reviewPeriod: 1, baseStock: 20 };
    const start = { distributor: member, retailers: chain.retailers.map(() => member) };
    const solution = await milp().solve(chain, pfr, { start, timeLimit: 1 });
    expect(solution).toMatchObject({ optimal: false, timedOut: true });
    expect(solution.totalCost).toBeLessThanOrEqual(simulate(chain, start, pfr).totalCost);
  });
});

test("solves can overlap", async () => {
  const drawn = [1, 2, 3].map((seed) => drawChain(seed, { retailers: 2, periods: 5, demand: 2 }));
  const solutions = await Promise.all(drawn.map((chain) => milp().solve(chain, pfr)));
  expect(solutions.map(({ totalCost }) => totalCost)).toEqual(drawn.map((chain) => bruteForceShipments(chain)));
});

test("a process ends by itself after a proof and a stopped solve, and GLPK prints nothing", () => {
  const script = `
    import { milp } from "@rationer/milp-glpk";
    import { pfr } from "@rationer/pfr-policy";
    import { cases } from "@rationer/test-kit";
    const stopped = await milp({ formulation: "printed" }).solve(cases("paper-like")[0].chain, pfr, { timeLimit: 0.3 });
    const proven = await milp({ formulation: "printed" }).solve(cases("edges")[1].chain, pfr, { timeLimit: 1e9 });
    console.log(stopped.timedOut, proven.optimal);`;
  const options = { cwd: new URL("..", import.meta.url), encoding: "utf8", timeout: 120_000 };
  const ended = spawnSync(process.execPath, ["--input-type=module", "--eval", script], options);
  expect(ended).toMatchObject({ status: 0, stdout: "true true\n", stderr: "" });
});
