import { type Chain, periodsOf, type Search } from "@rationer/core-model";
import { longestReview, Shortcut } from "../shortcut/shortcut.js";
import { Cutoff } from "./cutoff.js";

/** The landscape, with what the bounds may assume about it and when the work on it must stop. */
export class Problem extends Shortcut {
  readonly periods: number;
  /** Each retailer's longest review period, then the distributor's. */
  readonly longestReviews: Int32Array;
  /** Whether one period's orders are known to be cut in proportion. */
  readonly isPfr: boolean;
  /** Whether every delivery to the distributor is known to clear all older orders: PFR with a lead time of 1. */
  readonly clearsOldOrders: boolean;
  /** Whether what each retailer is owed is known up to rounding, and never rises with the distributor's base stock. */
  readonly isPredictable: boolean;
  /** No retailer is ever owed more than this, nor short of more. */
  readonly reach: number;
  /** The stage under way stops once this many seconds are left, or after this many evaluations in all. */
  secondsKept = 0;
  evaluationLimit: number = Number.POSITIVE_INFINITY;
  private evaluations = 0;
  private readonly cutoff: Cutoff;

  constructor(search: Search) {
    super(search);
    const { chain, rule } = search;
    this.periods = periodsOf(chain);
    this.longestReviews = longestReviews(chain);
    this.isPfr = rule.prepare(chain).isPfr === true;
    this.clearsOldOrders = this.isPfr && chain.distributor.leadTime === 1;
    this.isPredictable = this.clearsOldOrders || chain.retailers.length === 1;
    this.reach = reachOf(chain);
    this.cutoff = new Cutoff(chain, this.reach);
  }

  override cost(reviewPeriods: Int32Array, distributorBaseStock: number): number {
    this.evaluations++;
    return super.cost(reviewPeriods, distributorBaseStock);
  }

  override mustStop(): boolean {
    if (this.evaluations >= this.evaluationLimit) return true;
    if (this.secondsKept === 0) return super.mustStop();
    return this.evaluations > 0 && this.search.secondsLeft() <= this.secondsKept;
  }

  /** Policies with a floor above this cannot beat the best one known. */
  get hopelessAbove(): number {
    return this.cutoff.hopelessAbove(this.bestCost);
  }

  /** A floor as it may be reported: less what rounding may have added, and no more than the best cost. */
  safeFloor(floor: number): number {
    return Math.min(this.bestCost, this.cutoff.safeFloor(floor));
  }
}

export function longestReviews(chain: Chain): Int32Array {
  return Int32Array.from([...chain.retailers, chain.distributor], (member) => longestReview(chain, member));
}

/** All retailers' peak demand over both review periods and both lead times. */
function reachOf({ distributor, retailers }: Chain): number {
  let reach = 0;
  for (const { demand, maxReviewPeriod, leadTime } of retailers) {
    const span = maxReviewPeriod + leadTime + distributor.maxReviewPeriod + distributor.leadTime;
    let peak = 0;
    for (let index = 0, window = 0; index < demand.length; index++) {
      window += demand[index] - (index < span ? 0 : demand[index - span]);
      peak = Math.max(peak, window);
    }
    reach += peak;
  }
  return reach;
}
