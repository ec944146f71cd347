import { InputError } from "@rationer/core-model";
import { milp, toLpFile } from "@rationer/milp-glpk";
import { pfr } from "@rationer/pfr-policy";
import { expect, test } from "vitest";
import { drawChain } from "../test/draw-chain.js";

const small = drawChain(1, { retailers: 2, periods: 4, demand: 3 });
const withRetailers = (changes) => ({ ...small, retailers: small.retailers.map((own) => ({ ...own, ...changes })) });
const sized = (retailers, periods, seed = 0) => drawChain(seed, { retailers, periods, demand: 2, reviewPeriod: 7 });

async function expectRefusal(solving, message) {
  await expect(solving).rejects.toThrow(InputError);
  await expect(solving).rejects.toThrow(message);
}

test.each([
  ["lost sales", { ...withRetailers({ backlogCost: undefined, lostSaleCost: 3 }), shortage: "lost" }],
  ["fill-rate targets", withRetailers({ fillRate: 0.9 })],
  ["levels that move", withRetailers({ forecast: [1, 1, 1, 1, 1] })],
])("%s are refused, naming a solver that covers them", async (what, chain) => {
  await expectRefusal(milp().solve(chain, pfr), new RegExp(`${what}.*solver auto`));
  expect(() => toLpFile(chain)).toThrow(what);
});

test("another rule is refused", () => expectRefusal(milp().solve(small, { ...pfr, name: "fcfs" }), /"fcfs".*auto/));

test("an unknown formulation is refused", () => {
  expect(() => milp({ formulation: "paper" })).toThrow(/"paper".*compact or printed/);
  expect(() => toLpFile(small, { formulation: "paper" })).toThrow(InputError);
});

test("costs too far apart are refused, naming both", async () => {
  const tinyHolding = withRetailers({ holdingCost: 1e-6 });
  await expectRefusal(milp().solve(tinyHolding, pfr), /distributor.holdingCost.*retailers\[0\] \("R1"\).holdingCost/);
  await expectRefusal(milp().solve(withRetailers({ orderCost: 1e12 }), pfr), /orderCost.*solver exact/);
});

test("a long proof needs a time limit", async () => {
  for (const [formulation, chain] of [
    ["compact", sized(40, 50)],
    ["compact", sized(4, 1000, 2)],
    ["printed", sized(4, 40)],
  ]) {
    await expectRefusal(milp({ formulation }).solve(chain, pfr), /time limit/);
    expect(await milp({ formulation }).solve(chain, pfr, { timeLimit: 0 })).toMatchObject({ timedOut: true });
  }
});

test("a chain too large to build is refused even with a time limit", async () => {
  const chain = sized(300, 400);
  await expectRefusal(milp().solve(chain, pfr, { timeLimit: 1 }), /too large to build/);
  expect(() => toLpFile(chain)).toThrow(/too large/);
});
