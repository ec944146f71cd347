import { pfr } from "@rationer/pfr-policy";
import { cases } from "@rationer/test-kit";
import { expect, test } from "vitest";
import { exact } from "./exact.js";

test.each(cases("small-optima"))("proves $name", async ({ chain, bestPfrCost }) => {
  expect(await exact().solve(chain, pfr)).toMatchObject({ totalCost: bestPfrCost, optimal: true });
});
