import { milp } from "@rationer/milp-glpk";
import { pfr } from "@rationer/pfr-policy";
import { chains, forAll } from "@rationer/test-kit";
import { expect, test } from "vitest";
import { bruteForceShipments } from "../test/best-shipments.js";

test.each([false, true])("both formulations equal a brute force over shipments (free empty orders: %s)", (free) =>
  forAll(
    chains({ retailers: 3, periods: 6, demand: 3, leadTime: 3, reviewPeriod: 3, freeEmptyOrders: free }),
    40,
    async (chain) => {
      const totalCost = bruteForceShipments(chain);
      for (const formulation of ["compact", "printed"]) {
        expect(await milp({ formulation }).solve(chain, pfr)).toMatchObject({ totalCost, optimal: true });
      }
    },
  ),
);
