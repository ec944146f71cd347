import type { Range } from "../landscape.js";
import { priceLimit } from "./cutoff.js";
import { PriceFloor, type SplitFloor, type Supply } from "./price-floor.js";
import type { Problem } from "./problem.js";
import type { TargetFloors } from "./retailer-orders.js";

const STEPS_A_ROUND = 20;
/** Steps are shares of the largest price. */
const FIRST_STEP = 1 / 32;
const STEP_AFTER_SPLIT = 1 / 128;
const SPLIT_AT_STEP = 1 / 512;
const LAST_STEP = 1 / 8192;
const MOST_SPLITS = 5;
const MOMENTUM = 0.7;

/** Policies with one review period of the distributor and a range of its base stock. */
export interface Region extends Range {
  readonly reviewPeriod: number;
  readonly splits: number;
  floor: number;
  split?: SplitFloor;
  prices?: Float64Array;
  step: number;
}

/** Covers all policies with regions, and raises the lowest floor among them by better prices and by splitting. */
export class Regions {
  readonly all: Region[];
  private readonly problem: Problem;
  private readonly pricing: PriceFloor;
  private readonly supplies = new Map<number, Supply>();
  private readonly limit: number;

  constructor(problem: Problem, targets: TargetFloors) {
    const { chain, longestReviews, periods, reach } = problem;
    this.problem = problem;
    this.pricing = new PriceFloor(problem, targets);
    this.limit = priceLimit(chain);
    const charged = (reviewPeriod: number): number =>
      chain.chargeEmptyOrders === false ? 0 : Math.floor(periods / reviewPeriod);
    const ofRetailers = chain.retailers.reduce(
      (total, { orderCost }, place) => total + orderCost * charged(longestReviews[place]),
      0,
    );
    this.all = Array.from({ length: longestReviews[chain.retailers.length] }, (_, index) => ({
      reviewPeriod: index + 1,
      low: 0,
      high: reach,
      splits: 0,
      floor: ofRetailers + chain.distributor.orderCost * charged(index + 1),
      step: FIRST_STEP,
    }));
  }

  /** Goes on for so many price steps, or until it is stopped or can do no more. */
  raise(steps: number): void {
    const { all, problem } = this;
    for (let taken = STEPS_A_ROUND; taken <= steps && !problem.mustStop(); taken += STEPS_A_ROUND) {
      const { hopelessAbove } = problem;
      const open = all.filter(({ floor, step }) => floor <= hopelessAbove && step >= LAST_STEP);
      if (open.length === 0) return;
      const region = open.reduce((lowest, other) => (other.floor < lowest.floor ? other : lowest));
      const supply = this.supplies.get(region.reviewPeriod) ?? this.pricing.supply(region.reviewPeriod);
      if (supply === undefined) return;
      this.supplies.set(region.reviewPeriod, supply);
      const high = Math.min(
        region.high,
        supply.mostOpen.reduce((most, units) => Math.max(most, units)),
      );
      const { low, splits } = Object.assign(region, { high });
      if (region.step < SPLIT_AT_STEP && splits < MOST_SPLITS && low < high) {
        const middle = Math.floor((low + high) / 2);
        const half = { ...region, splits: splits + 1, step: STEP_AFTER_SPLIT };
        all.splice(all.indexOf(region), 1, { ...half, high: middle }, { ...half, low: middle + 1 });
      } else this.climb(region, supply);
    }
  }

  /** Raises a period's price while its stock is over-used, by steps scaled to that period's own swings. */
  private climb(region: Region, supply: Supply): void {
    const { problem, pricing, limit } = this;
    const { periods } = problem;
    const prices = region.prices?.slice() ?? new Float64Array(periods + 1);
    const trend = new Float64Array(periods + 1);
    const swing = new Float64Array(periods + 1);
    const before = region.split?.least ?? Number.NEGATIVE_INFINITY;
    for (let step = 1; step <= STEPS_A_ROUND && region.floor <= problem.hopelessAbove; step++) {
      const split = pricing.floor(supply, region, prices);
      if (split === undefined) return;
      if (region.split === undefined || split.least > region.split.least) {
        region.split = split;
        region.prices = prices.slice();
        region.floor = Math.max(region.floor, split.least);
      }
      const baseStock = split.perBaseStock < 0 ? region.high : region.low;
      for (let period = 1; period <= periods; period++) {
        const overuse = pricing.used[period] - baseStock;
        trend[period] = MOMENTUM * trend[period] + (1 - MOMENTUM) * overuse;
        swing[period] += overuse * overuse;
        if (swing[period] === 0) continue;
        const moved = prices[period] + (region.step * limit * trend[period]) / Math.sqrt(swing[period] / step);
        prices[period] = Math.max(-limit, Math.min(limit, moved));
      }
    }
    const gained = (region.split?.least ?? before) - before;
    if (!(gained > (problem.bestCost - region.floor) / 50)) region.step /= 2;
  }
}
