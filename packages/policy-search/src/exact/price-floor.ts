import type { Range } from "../landscape.js";
import { PricedRetailer } from "./priced-retailer.js";
import type { Problem } from "./problem.js";
import { RetailerOrders, type TargetFloors } from "./retailer-orders.js";

/** What the distributor's review period fixes, whatever the retailers' are. Lists are by period, from 1. */
export interface Supply {
  readonly reviewPeriod: number;
  readonly leastOrderCost: number;
  readonly delivers: Uint8Array;
  /** The last review whose order has arrived. */
  readonly covered: Int32Array;
  /** Limits on all orders that no delivery has covered yet. */
  readonly leastOpen: Float64Array;
  readonly mostOpen: Float64Array;
}

/** A policy costs at least `common` + `perBaseStock` x the distributor's base stock + each retailer's entry. */
export interface SplitFloor {
  readonly common: number;
  readonly perBaseStock: number;
  /** By retailer, then by review period less 1. */
  readonly entries: readonly Float64Array[];
  /** The least of that over the range and all review periods. */
  readonly least: number;
}

/**
 * A floor under any rule, from a price for each period on the distributor's stock. The prices stand in for the fact
 * that retailers share that stock, so each can be solved alone. docs/exact.md has the argument.
 */
export class PriceFloor {
  /** By period: what the retailers chose to be sent in the last floor, beyond the distributor's deliveries. */
  readonly taken: Float64Array;
  private readonly problem: Problem;
  private readonly orders: RetailerOrders;
  private readonly retailer: PricedRetailer;
  private readonly leastOwed: Float64Array;
  private readonly mostOwed: Float64Array;
  private readonly takenByOne: Float64Array;

  constructor(problem: Problem, targets: TargetFloors) {
    const length = problem.periods + 1;
    this.problem = problem;
    this.orders = new RetailerOrders(problem, targets);
    this.retailer = new PricedRetailer(problem.periods);
    this.taken = new Float64Array(length);
    this.leastOwed = new Float64Array(length);
    this.mostOwed = new Float64Array(length);
    this.takenByOne = new Float64Array(length);
  }

  /** Undefined if it was stopped first. */
  supply(reviewPeriod: number): Supply | undefined {
    const { periods, chain, longestReviews } = this.problem;
    const { leadTime, orderCost } = chain.distributor;
    const covered = Int32Array.from({ length: periods + 1 }, (_, period) =>
      period < leadTime ? 0 : period - leadTime - ((period - leadTime) % reviewPeriod),
    );
    const delivers = Uint8Array.from(covered, (review, period) => Number(review > covered[period - 1]));
    const [leastOpen, mostOpen, least, most] = Array.from({ length: 4 }, () => new Float64Array(periods + 1));
    let ordersCharged = chain.chargeEmptyOrders === false ? 0 : Math.floor(periods / reviewPeriod);
    for (let place = 0; place < chain.retailers.length; place++) {
      if (this.problem.mustStop()) return undefined;
      least.fill(Number.POSITIVE_INFINITY);
      most.fill(0);
      let fewestCaused = periods;
      for (let review = 1; review <= longestReviews[place]; review++) {
        const { ordered } = this.orders.load(place, review);
        let caused = 0;
        for (let period = 1; period <= periods; period++) {
          const open = ordered[period] - ordered[covered[period]];
          least[period] = Math.min(least[period], open);
          most[period] = Math.max(most[period], open);
          if (period % reviewPeriod === 0 && ordered[period] > ordered[period - reviewPeriod]) caused++;
        }
        fewestCaused = Math.min(fewestCaused, caused);
      }
      ordersCharged = Math.max(ordersCharged, fewestCaused);
      for (let period = 1; period <= periods; period++) {
        leastOpen[period] += least[period];
        mostOpen[period] += most[period];
      }
    }
    return { reviewPeriod, leastOrderCost: orderCost * ordersCharged, delivers, covered, leastOpen, mostOpen };
  }

  /** Any prices give a true floor for the range. Undefined if it was stopped first. */
  floor(supply: Supply, range: Range, prices: Float64Array): SplitFloor | undefined {
    const { periods, chain, longestReviews } = this.problem;
    const { taken, takenByOne, leastOwed, mostOwed, retailer } = this;
    const { covered, delivers, leastOpen } = supply;
    const market = { prices, delivers, leastOwed, mostOwed };
    let common = supply.leastOrderCost;
    let perBaseStock = 0;
    taken.fill(0);
    for (let period = 1; period <= periods; period++) {
      const perUnitHeld = chain.distributor.holdingCost + prices[period];
      common += Math.min(0, perUnitHeld) * Math.max(0, range.high - leastOpen[period]);
      perBaseStock -= prices[period];
    }
    let least = common + Math.min(perBaseStock * range.low, perBaseStock * range.high);
    const entries: Float64Array[] = [];
    for (let place = 0; place < chain.retailers.length; place++) {
      if (this.problem.mustStop()) return undefined;
      const row = new Float64Array(longestReviews[place]);
      let best = Number.POSITIVE_INFINITY;
      for (let review = 1; review <= row.length; review++) {
        const { ordered, orderCost } = this.orders.load(place, review);
        const paid = this.limitOwed(supply, range, prices);
        row[review - 1] = orderCost + paid + retailer.cost(this.orders, market);
        if (row[review - 1] >= best) continue;
        best = row[review - 1];
        for (let period = 1; period <= periods; period++) {
          takenByOne[period] = ordered[period] - ordered[covered[period]] - retailer.owed[period];
        }
      }
      for (let period = 1; period <= periods; period++) taken[period] += takenByOne[period];
      entries.push(row);
      least += best;
    }
    return { common, perBaseStock, entries, least };
  }

  /** Sets the limits on what the loaded retailer is owed, and returns the price of its open orders. */
  private limitOwed(supply: Supply, { low, high }: Range, prices: Float64Array): number {
    const { leastOwed, mostOwed } = this;
    const { periods, clearsOldOrders } = this.problem;
    const { covered, delivers, leastOpen, mostOpen } = supply;
    const { ordered } = this.orders;
    let paid = 0;
    // Until the next delivery, it can have been sent no more than this in all.
    let mostSent = high;
    for (let period = 1; period <= periods; period++) {
      const due = ordered[period];
      const old = ordered[covered[period]];
      paid += prices[period] * (due - old);
      if (delivers[period]) mostSent = clearsOldOrders ? old + high : Number.POSITIVE_INFINITY;
      mostSent = Math.min(mostSent, due + Math.max(0, high - leastOpen[period]));
      leastOwed[period] = Math.max(0, due - mostSent);
      mostOwed[period] = Math.min(clearsOldOrders ? due - old : due, Math.max(0, mostOpen[period] - low));
    }
    return paid;
  }
}
