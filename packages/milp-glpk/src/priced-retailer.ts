import type { Range } from "./model.js";
import { baseStockRange, type Option } from "./ranges.js";
import type { Orders } from "./scope.js";

/** The horizon cut into spells. Each starts with a period in which the distributor may ship, and has no other. */
export interface Spells {
  /** Each spell's first period, then the period after the horizon. */
  readonly starts: Int32Array;
  /** The last period whose orders have been delivered to the distributor, in each spell. */
  readonly covered: Int32Array;
}

/**
 * A retailer that may take what it likes of the distributor's stock, but pays each spell's price for every unit that it
 * has been sent beyond those delivered for it. Alone like this, its best plan is quick to find.
 */
export class PricedRetailer {
  /** The least cost at the prices last given, payments included. */
  cost = 0;
  /** The units that it then pays for, in each spell. */
  readonly taken: Float64Array;
  private baseStock: number;
  private readonly stockRange: Range;
  private readonly holdingCost: number;
  private readonly backlogCost: number;
  private readonly orderingCost: number;
  private readonly demandSoFar: Float64Array;
  /** The first period in which each spell's shipment is at the retailer, then the period after the horizon. */
  private readonly arrivals: Int32Array;
  /** Limits on its shipments so far, in each spell. */
  private readonly leastSent: Float64Array;
  private readonly mostSent: Float64Array;
  private readonly delivered: Float64Array;
  /** The base stock plus shipments so far that it would choose in each spell, were there no limits. */
  private readonly wanted: Float64Array;

  constructor(orders: Orders, option: Option, spells: Spells) {
    const { retailer, reviewPeriod, leastOwed, mostOwed } = option;
    const { holdingCost, backlogCost = 0, leadTime } = orders.chain.retailers[retailer];
    const { starts, covered } = spells;
    const ordered = orders.soFar(retailer, reviewPeriod);
    this.holdingCost = holdingCost;
    this.backlogCost = backlogCost;
    this.orderingCost = orders.orderingCost(retailer, reviewPeriod);
    this.demandSoFar = orders.demandSoFar[retailer];
    this.stockRange = baseStockRange(orders, option);
    this.baseStock = this.stockRange.least;
    const count = covered.length;
    const lists = new Float64Array(5 * count);
    [this.leastSent, this.mostSent, this.delivered, this.wanted, this.taken] = [0, 1, 2, 3, 4].map((list) =>
      lists.subarray(list * count, (list + 1) * count),
    );
    this.arrivals = starts.map((start) => Math.min(start + leadTime, orders.periods + 1));
    for (let spell = 0; spell < count; spell++) {
      const last = starts[spell + 1] - 1;
      this.leastSent[spell] = ordered[last] - mostOwed[last];
      this.mostSent[spell] = ordered[starts[spell]] - leastOwed[starts[spell]];
      this.delivered[spell] = ordered[covered[spell]];
    }
  }

  respondTo(prices: Float64Array): void {
    const { arrivals, demandSoFar, holdingCost, backlogCost, leastSent, mostSent, wanted, taken } = this;
    for (let spell = 0; spell < wanted.length; spell++) {
      let period = arrivals[spell];
      const end = arrivals[spell + 1];
      let slope = prices[spell] - backlogCost * (end - period);
      let level = Number.NEGATIVE_INFINITY;
      for (; slope < 0 && period < end; period++) {
        level = demandSoFar[period];
        slope += holdingCost + backlogCost;
      }
      wanted[spell] = slope < 0 ? Number.POSITIVE_INFINITY : level;
    }
    const baseStock = this.bestBaseStock(prices);
    let cost = this.orderingCost + this.stockCost(baseStock, 1, arrivals[0]);
    for (let spell = 0; spell < wanted.length; spell++) {
      const sent = Math.min(mostSent[spell], Math.max(leastSent[spell], wanted[spell] - baseStock));
      taken[spell] = sent - this.delivered[spell];
      cost += prices[spell] * taken[spell] + this.stockCost(baseStock + sent, arrivals[spell], arrivals[spell + 1]);
    }
    this.baseStock = baseStock;
    this.cost = cost;
  }

  /** The cost is convex in the base stock. Prices move little, so the search steps out from the last answer. */
  private bestBaseStock(prices: Float64Array): number {
    let { least, most } = this.stockRange;
    let probe = this.baseStock;
    for (let step = 1; least < most; step *= 2) {
      if (probe < least || probe >= most) probe = Math.floor((least + most) / 2);
      if (this.costOfOneMore(probe, prices) >= 0) {
        most = probe;
        probe -= step;
      } else {
        least = probe + 1;
        probe += step;
      }
    }
    return least;
  }

  private costOfOneMore(baseStock: number, prices: Float64Array): number {
    const { arrivals, demandSoFar, leastSent, mostSent, wanted } = this;
    let short = 0;
    let periods = arrivals[0] - 1;
    let saved = 0;
    for (let period = 1; period < arrivals[0]; period++) short += +(baseStock < demandSoFar[period]);
    for (let spell = 0; spell < wanted.length; spell++) {
      let level = baseStock + leastSent[spell];
      if (level < wanted[spell]) {
        level = baseStock + mostSent[spell];
        if (level >= wanted[spell]) {
          saved += prices[spell];
          continue;
        }
      }
      const end = arrivals[spell + 1];
      periods += end - arrivals[spell];
      for (let period = arrivals[spell]; period < end; period++) short += +(level < demandSoFar[period]);
    }
    return this.holdingCost * (periods - short) - this.backlogCost * short - saved;
  }

  private stockCost(level: number, first: number, end: number): number {
    let cost = 0;
    for (let period = first; period < end; period++) {
      const net = level - this.demandSoFar[period];
      cost += net > 0 ? this.holdingCost * net : -this.backlogCost * net;
    }
    return cost;
  }
}
