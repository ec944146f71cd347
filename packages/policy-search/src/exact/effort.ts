import { type Chain, InputError } from "@rationer/core-model";
import type { Problem } from "./problem.js";

/** Work is counted in members x periods evaluated, so that no decision depends on the machine. */
const MOST_WORK = 1e10;
/** Typical evaluations for a vector of review periods, where tangents are tight. */
const TIGHT_EVALUATIONS = 4;
const TIGHT_EVALUATIONS_WITH_TARGETS = 16;
/** Far more than that means a huge range of base stocks that nearly tie. */
const MOST_TIGHT_EVALUATIONS = 256;
const SPARE_EVALUATIONS = 500_000;
/** How much of the largest conceivable range of base stocks a typical vector has. */
const SHARE_OF_REACH = 1 / 4;
const SHARE_FOR_PRICES = 0.2;

export interface Effort {
  readonly priceSteps: number;
  /** With no time limit, the search gives up after this many. */
  readonly evaluationLimit: number;
}

/** Sizes the proof, and refuses one that is too large unless there is a time limit. */
export function planEffort(problem: Problem): Effort {
  const { chain, longestReviews, periods, search } = problem;
  const vectors = longestReviews.reduce((product, count) => product * count, 1);
  const baseStocks = Math.ceil(problem.reach * SHARE_OF_REACH) + 1;
  const tight = problem.isPredictable;
  const perVector = tight ? Math.min(baseStocks, tightEvaluations(chain)) : baseStocks;
  const evaluations = vectors * perVector;
  const workOfOne = longestReviews.length * (periods + 10);
  const limited = Number.isFinite(search.secondsLeft());
  if (!limited && evaluations * workOfOne > MOST_WORK) {
    const digits = longestReviews.reduce((total, count) => total + Math.log10(count), 0);
    const combinations = digits < 12 ? vectors.toLocaleString("en") : `about 10^${Math.round(digits)}`;
    const stocks = tight ? "" : `, each with some ${baseStocks.toLocaleString("en")} base stocks of the distributor`;
    throw new InputError(
      `This chain is too large for the exact solver to prove: ${combinations} combinations of review periods${stocks}, ` +
        `over ${periods} periods. Give --time-limit for the best policy found and a lower bound, or use the solver "auto".`,
    );
  }
  const choices = longestReviews.subarray(0, -1).reduce((total, count) => total + count, 0);
  const evaluationsAStep = (2 * choices) / longestReviews.length;
  const patience = tight ? MOST_TIGHT_EVALUATIONS * vectors + SPARE_EVALUATIONS : Number.POSITIVE_INFINITY;
  return {
    priceSteps: (SHARE_FOR_PRICES * evaluations) / evaluationsAStep,
    evaluationLimit: limited ? Number.POSITIVE_INFINITY : Math.min(patience, (4 * MOST_WORK) / workOfOne),
  };
}

function tightEvaluations({ retailers }: Chain): number {
  return retailers.some(({ fillRate }) => fillRate !== undefined) ? TIGHT_EVALUATIONS_WITH_TARGETS : TIGHT_EVALUATIONS;
}
