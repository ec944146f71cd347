import type { Range } from "../landscape.js";
import { PriceClimb } from "./price-climb.js";
import { PriceFloor, type SplitFloor, type Supply } from "./price-floor.js";
import type { Problem } from "./problem.js";
import type { TargetFloors } from "./retailer-orders.js";

const STEPS_BEFORE_HALVING = 30;
const MOST_HALVINGS = 5;
const MOST_STEPS = 150;

/** The policies with one review period of the distributor and a range of its base stock. */
export interface Region extends Range {
  readonly reviewPeriod: number;
  readonly halvings: number;
  floor: number;
  /** The best floor from prices, once there is one. */
  split?: SplitFloor;
  climb?: PriceClimb;
  steps: number;
}

/** Covers all policies with regions, and raises the lowest floor among them by better prices and by halving. */
export class Regions {
  readonly all: Region[];
  private readonly problem: Problem;
  private readonly pricing: PriceFloor;
  private readonly supplies = new Map<number, Supply>();

  constructor(problem: Problem, targets: TargetFloors) {
    const { chain, longestReviews, periods, reach } = problem;
    this.problem = problem;
    this.pricing = new PriceFloor(problem, targets);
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
      halvings: 0,
      floor: ofRetailers + chain.distributor.orderCost * charged(index + 1),
      steps: 0,
    }));
  }

  /** Goes on for so many price steps, or until it is stopped or can do no more. */
  raise(steps: number): void {
    const { all, problem } = this;
    for (let step = 1; step <= steps && !problem.mustStop(); step++) {
      const { hopelessAbove } = problem;
      const open = all.filter((region) => region.floor <= hopelessAbove && region.steps < MOST_STEPS);
      if (open.length === 0) return;
      const region = open.reduce((lowest, other) => (other.floor < lowest.floor ? other : lowest));
      const supply = this.supplyOf(region);
      if (supply === undefined) return;
      this.reprice(region, supply);
      if (region.steps >= STEPS_BEFORE_HALVING && region.halvings < MOST_HALVINGS && region.low < region.high) {
        this.halve(region, supply);
      }
    }
  }

  /** The first look at a review period also shows the most stock that the distributor could ever use. */
  private supplyOf(region: Region): Supply | undefined {
    const known = this.supplies.get(region.reviewPeriod);
    const supply = known ?? this.pricing.supply(region.reviewPeriod);
    if (supply !== known && supply !== undefined) {
      this.supplies.set(region.reviewPeriod, supply);
      Object.assign(region, { high: supply.mostOpen.reduce((most, units) => Math.max(most, units)) });
    }
    return supply;
  }

  private reprice(region: Region, supply: Supply): void {
    region.climb ??= new PriceClimb(this.problem, supply);
    const split = this.pricing.floor(supply, region, region.climb.prices);
    if (split === undefined) return;
    if (region.split === undefined || split.least > region.split.least) region.split = split;
    region.floor = Math.max(region.floor, split.least);
    region.climb.step(this.pricing.taken, supply, region);
    region.steps++;
  }

  private halve(region: Region, supply: Supply): void {
    const middle = Math.floor((region.low + region.high) / 2);
    const halves = [{ high: middle }, { low: middle + 1 }].map((limit) => ({
      ...region,
      ...limit,
      halvings: region.halvings + 1,
      climb: new PriceClimb(this.problem, supply, region.climb),
      steps: 0,
    }));
    this.all.splice(this.all.indexOf(region), 1, ...halves);
  }
}
