import { type Chain, type Policy, priorityList, type Rule, simulateWithTrace, toPolicy } from "@rationer/core-model";
import { type Amount, valueAt } from "./linear.js";
import type { Formulation } from "./model.js";

/** A policy with its shipments, one list for each retailer, and what they cost in whole numbers. */
export interface Plan {
  readonly policy: Policy;
  readonly shipments: number[][];
  readonly cost: number;
}

/** The plan in a model's answer, or undefined if, once rounded, it breaks a rule of the chain. */
export function readPlan(chain: Chain, formulation: Formulation, values: readonly number[]): Plan | undefined {
  const whole = (amount: Amount): number => Math.round(valueAt(amount, values)) + 0;
  const reviewPeriods = Int32Array.from(formulation.reviewPeriods, whole);
  const baseStocks = Float64Array.from(formulation.baseStocks, whole);
  const shipments = formulation.shipments.map((planned) => planned.map(whole));
  return replay(chain, toPolicy({ reviewPeriods, baseStocks }, chain), shipments);
}

/** Runs shipments through the simulator. Undefined unless they can be made, and send overdue units first. */
export function replay(chain: Chain, policy: Policy, shipments: number[][]): Plan | undefined {
  const priority = priorityList(chain);
  // Step 1 of PFR, then the plan as far as it can be followed. Any departure from the plan shows in the trace.
  const nearest: Rule = {
    name: "plan",
    needs: ["demand"],
    prepare: () => (day, sent) => {
      let left = day.stock;
      const topUp = (wanted: (retailer: number) => number): void => {
        for (const retailer of priority) {
          const units = Math.max(0, Math.min(left, Math.min(wanted(retailer), day.owed[retailer]) - sent[retailer]));
          sent[retailer] += units;
          left -= units;
        }
      };
      topUp((retailer) => day.overdue[retailer]);
      topUp((retailer) => shipments[retailer][day.period - 1]);
      topUp((retailer) => day.owed[retailer]);
    },
  };
  const trace = simulateWithTrace(chain, policy, nearest);
  const followed = trace.shipments.every((sent, place) => sent.every((units, day) => units === shipments[place][day]));
  return followed ? { policy, shipments, cost: trace.totalCost } : undefined;
}
