import { milp, toLpFile } from "@rationer/milp-glpk";
import { pfr } from "@rationer/pfr-policy";
import { cases } from "@rationer/test-kit";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { bruteForceShipments } from "../test/best-shipments.js";
import { drawChain } from "../test/draw-chain.js";

const highs = await loadHighs();

function optimumOf(file) {
  const { Status, ObjectiveValue } = highs.solve(file, { mip_rel_gap: 0 });
  expect(Status).toBe("Optimal");
  return ObjectiveValue;
}

test.each(["compact", "printed"])("HiGHS reads the %s file, and finds the brute force's optimum", (formulation) => {
  for (let seed = 0; seed < 8; seed++) {
    const chain = drawChain(seed, { retailers: 2, periods: 5, demand: 2, reviewPeriod: 3 });
    expect(optimumOf(toLpFile(chain, { formulation }))).toBeCloseTo(bruteForceShipments(chain), 4);
  }
});

test("the whole compact model has the optimum that prices and GLPK prove, on chains beyond brute force", async () => {
  for (let seed = 0; seed < 8; seed++) {
    const chain = drawChain(seed, { retailers: 3, periods: 10, demand: 30, reviewPeriod: 3 });
    expect((await milp().solve(chain, pfr)).totalCost).toBeCloseTo(optimumOf(toLpFile(chain)), 2);
  }
});

test("names appear only as comments, each on one line", () => {
  const chain = drawChain(1, { retailers: 4, periods: 3, demand: 2 });
  const names = ["A B", "__proto__", "x\nEnd\r\u2028>= 1", "é".repeat(150)];
  const named = { ...chain, retailers: chain.retailers.map((own, place) => ({ ...own, name: names[place] })) };
  const statements = (file) => file.split("\n").filter((line) => !line.startsWith("\\"));
  const file = toLpFile(named);
  expect(statements(file)).toEqual(statements(toLpFile(chain)));
  expect(file).toContain('\\ r1 is "A B"');
  for (const line of file.split("\n")) expect(line).toMatch(/^[ -~]{0,255}$/);
});

test("a chain with no demand and no costs still makes a model", () => {
  const member = { holdingCost: 0, orderCost: 0, leadTime: 1, maxReviewPeriod: 1 };
  const chain = { distributor: member, retailers: [{ name: "A", ...member, backlogCost: 0, demand: [0] }] };
  for (const formulation of ["compact", "printed"]) expect(optimumOf(toLpFile(chain, { formulation }))).toBe(0);
});

test("quantities that GLPK cannot be trusted with are still written, for other solvers", () => {
  const { chain } = cases("edges").find(({ name }) => name.includes("2^31"));
  expect(toLpFile(chain)).toContain("900000000");
});
