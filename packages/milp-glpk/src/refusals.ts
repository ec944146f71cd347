import { type Chain, hasMovingLevels, InputError, periodsOf, type Rule } from "@rationer/core-model";
import type { FormulationName } from "./proof.js";
import type { Orders } from "./scope.js";

/** Where GLPK's tolerances, which glpk.js cannot set, have been tested. Beyond this it calls wrong answers optimal. */
const trusted = { openUnits: 50_000, unitCostRatio: 100_000, orderCostRatio: 1e9 };

/** The largest model that is built, in retailers times periods. */
const mostCells = { compact: 100_000, printed: 10_000 };

export function checkFormulation(name: FormulationName): void {
  if (name === "compact" || name === "printed") return;
  throw new InputError(`formulation is ${JSON.stringify(name)}. Give compact or printed.`);
}

export function refuseRule(rule: Rule): never {
  throw new InputError(
    `The MILP ships overdue units first, as pfr does, so it does not cover the rule ${JSON.stringify(rule.name)}. ` +
      "Use the rule pfr, or the solver auto.",
  );
}

/** Refuses what the paper's model leaves out, and what is too large to hold in memory. */
export function checkModel(chain: Chain, formulation: FormulationName): void {
  const uncovered =
    (chain.shortage === "lost" && "lost sales (shortage: lost)") ||
    (chain.retailers.some(({ fillRate }) => fillRate !== undefined) && "fill-rate targets (fillRate)") ||
    (hasMovingLevels(chain) && "levels that move with a forecast");
  if (uncovered) throw new InputError(`The MILP does not cover ${uncovered}. Use the solver auto, which does.`);
  if (cellsOf(chain) * Math.max(1, longestReview(chain) / 15) > mostCells[formulation]) {
    throw new InputError(
      `${sizeOf(chain)} is too large to build the ${formulation} MILP. Use the solver auto, or fewer periods.`,
    );
  }
}

/** The compact file ties each cell to each of the distributor's review periods, which a solve never has to. */
export function checkFileSize(chain: Chain): void {
  if (cellsOf(chain) * Math.max(7, longestReview(chain)) ** 2 <= 1_500_000) return;
  throw new InputError(
    `${sizeOf(chain)} is too large for an LP file. Use fewer periods or retailers, or a lower maxReviewPeriod.`,
  );
}

/** Refuses a proof that may take far more than a minute. The limits are fitted to the timings in docs/milp.md. */
export function checkEffort(orders: Orders, formulation: FormulationName): void {
  const { chain } = orders;
  const choices = [chain.distributor, ...chain.retailers].map((member) => orders.reviewsOf(member).length);
  const reviewVectors = choices.reduce((product, count) => product * count, 1);
  const cells = cellsOf(chain);
  // With a lead time of 1 the priority list never binds, and GLPK has next to nothing to branch on.
  const quick =
    formulation === "printed"
      ? cells <= 24 && reviewVectors <= 4000
      : cells <= (chain.distributor.leadTime === 1 ? 10_000 : 1600) && cells * Math.sqrt(reviewVectors) <= 2e7;
  if (quick) return;
  throw new InputError(
    `${sizeOf(chain)} may take the ${formulation} MILP too long to prove. Give a time limit (--time-limit), or use ` +
      `${formulation === "printed" ? "the compact formulation" : "the solver auto"}.`,
  );
}

export function checkNumbers(orders: Orders): void {
  const open = orders.mostOpen();
  if (open > trusted.openUnits) {
    throw new InputError(
      `demand is too large for the MILP: ${figure(open)} units can be on order at once, and GLPK is reliable only up ` +
        `to ${figure(trusted.openUnits)}. Count in packs or pallets, or use the solver exact.`,
    );
  }
  const costs = costsOf(orders.chain).filter(({ cost }) => cost > 0);
  const cheapest = costs.reduce((least, next) => (next.cost < least.cost ? next : least), costs[0]);
  for (const { place, cost } of costs) {
    const ratio = place.endsWith("orderCost") ? trusted.orderCostRatio : trusted.unitCostRatio;
    if (cost <= ratio * cheapest.cost * (1 + 1e-12)) continue;
    throw new InputError(
      `${place} (${cost}) is more than ${figure(ratio)} times ${cheapest.place} (${cheapest.cost}), ` +
        "too far apart for GLPK to be reliable. Set the small one to 0, or use the solver exact.",
    );
  }
}

function costsOf({ distributor, retailers }: Chain): { place: string; cost: number }[] {
  return [
    { place: "distributor.holdingCost", cost: distributor.holdingCost },
    { place: "distributor.orderCost", cost: distributor.orderCost },
    ...retailers.flatMap((retailer, index) =>
      (["holdingCost", "backlogCost", "orderCost"] as const).map((key) => {
        return { place: `retailers[${index}] (${JSON.stringify(retailer.name)}).${key}`, cost: retailer[key] ?? 0 };
      }),
    ),
  ];
}

function cellsOf(chain: Chain): number {
  return chain.retailers.length * periodsOf(chain);
}

function longestReview(chain: Chain): number {
  const limits = [chain.distributor, ...chain.retailers].map(({ maxReviewPeriod }) => maxReviewPeriod);
  return Math.min(Math.max(...limits), periodsOf(chain) + 1);
}

function sizeOf(chain: Chain): string {
  const retailers = chain.retailers.length === 1 ? "1 retailer" : `${figure(chain.retailers.length)} retailers`;
  return `A chain of ${retailers}, ${figure(periodsOf(chain))} periods and review periods up to ${longestReview(chain)}`;
}

function figure(value: number): string {
  return value.toLocaleString("en-US");
}
