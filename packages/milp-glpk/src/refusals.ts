import { type Chain, hasMovingLevels, InputError, nearestName, periodsOf, type Rule } from "@rationer/core-model";
import type { FormulationName } from "./proof.js";
import type { Orders } from "./scope.js";

const formulations: readonly FormulationName[] = ["compact", "printed"];

export function checkFormulation(name: FormulationName): void {
  if (formulations.includes(name)) return;
  const nearest = nearestName(String(name), formulations);
  throw new InputError(`formulation is ${JSON.stringify(name)}. Give compact or printed; did you mean "${nearest}"?`);
}

export function checkRule(rule: Rule): void {
  if (rule.name === "pfr") return;
  throw new InputError(
    `The MILP ships overdue units first, as pfr does, so it does not cover the rule ${JSON.stringify(rule.name)}. ` +
      "Use the rule pfr, or the solver auto.",
  );
}

/** Refuses what the paper's model leaves out, and what is too large to write down. */
export function checkModel(chain: Chain, formulation: FormulationName): void {
  const uncovered =
    (chain.shortage === "lost" && "lost sales (shortage: lost)") ||
    (chain.retailers.some(({ fillRate }) => fillRate !== undefined) && "fill-rate targets (fillRate)") ||
    (hasMovingLevels(chain) && "levels that move with a forecast");
  if (uncovered) throw new InputError(`The MILP does not cover ${uncovered}. Use the solver auto, which does.`);
  const periods = periodsOf(chain);
  const longest = Math.max(...[chain.distributor, ...chain.retailers].map((member) => member.maxReviewPeriod));
  const size = chain.retailers.length * periods * Math.max(5, Math.min(longest, periods + 1));
  if (size > 100_000) {
    throw new InputError(`${sizeOf(chain)} are too many to build the ${formulation} MILP. Use the solver auto.`);
  }
}

export function checkEffort({ chain }: Orders, formulation: FormulationName): void {
  if (chain.retailers.length * periodsOf(chain) <= 400) return;
  throw new InputError(`${sizeOf(chain)} are too many for the ${formulation} MILP. Give a time limit, or use auto.`);
}

export function checkNumbers(orders: Orders, _formulation: FormulationName): void {
  if (orders.mostOpen() <= 50_000) return;
  throw new InputError("demand is too large for the MILP. Count in larger units, or use the solver exact.");
}

function sizeOf(chain: Chain): string {
  return `${chain.retailers.length} retailers and ${periodsOf(chain)} periods`;
}
