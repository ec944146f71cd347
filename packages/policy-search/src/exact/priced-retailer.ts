import type { RetailerOrders } from "./retailer-orders.js";

const BUCKETS = 256;

/** What a retailer alone knows of the distributor. Lists are by period, from 1. */
export interface Market {
  /** Earned for each unit that the retailer is owed. */
  readonly prices: Float64Array;
  readonly delivers: Uint8Array;
  readonly leastOwed: Float64Array;
  readonly mostOwed: Float64Array;
}

/**
 * A retailer that picks its base stock and, within limits, what it is owed. What it is owed can change only when it
 * orders or the distributor gets a delivery, so it picks one figure for each spell between such periods.
 */
export class PricedRetailer {
  /** What it chose to be owed in the last call, by period. */
  readonly owed: Float64Array;
  private readonly spellEnds: Int32Array;
  private readonly spellPrices: Float64Array;
  /** By spell: the base stock less what is owed that the retailer would like best. */
  private readonly ideals: Float64Array;
  /** The base stocks at which its cost bends upwards, and by how many periods' worth. */
  private readonly bends: Float64Array;
  private readonly weights: Float64Array;
  private readonly buckets = new Float64Array(BUCKETS);

  constructor(periods: number) {
    this.owed = new Float64Array(periods + 1);
    this.spellEnds = new Int32Array(periods);
    this.spellPrices = new Float64Array(periods);
    this.ideals = new Float64Array(periods);
    this.bends = new Float64Array(2 * periods);
    this.weights = new Float64Array(2 * periods);
  }

  /** Its least holding and backlog cost, less what it earns. */
  cost(orders: RetailerOrders, market: Market): number {
    const { owed, spellEnds, spellPrices, ideals } = this;
    const { drawdown, retailer } = orders;
    const { holdingCost, backlogCost = 0, leadTime } = retailer;
    const periods = drawdown.length;
    const bendCount = this.findBends(orders, market);
    const stocked = backlogCost === 0 ? 0 : (periods * backlogCost) / (backlogCost + holdingCost);
    const baseStock = Math.max(orders.leastBaseStock, this.quantile(bendCount, stocked));

    let earned = 0;
    for (let spell = 0, period = 1; period <= periods; spell++) {
      const units = Math.max(market.leastOwed[period], Math.min(market.mostOwed[period], baseStock - ideals[spell]));
      earned += spellPrices[spell] * units;
      for (; period <= spellEnds[spell]; period++) owed[period] = units;
    }
    let signed = 0;
    let absolute = 0;
    for (let index = 0; index < periods; index++) {
      const net = baseStock - drawdown[index] - (index < leadTime ? 0 : owed[index + 1 - leadTime]);
      signed += net;
      absolute += Math.abs(net);
    }
    return (holdingCost * (absolute + signed) + backlogCost * (absolute - signed)) / 2 - earned;
  }

  /** Drawdown rises through a spell. Its first periods come into stock with the least owed, the rest with the most. */
  private findBends({ drawdown, ordered, retailer }: RetailerOrders, market: Market): number {
    const { spellEnds, spellPrices, ideals, bends, weights } = this;
    const { prices, delivers, leastOwed, mostOwed } = market;
    const { holdingCost, backlogCost = 0, leadTime } = retailer;
    const periods = drawdown.length;
    let count = 0;
    for (; count < Math.min(leadTime, periods); count++) {
      bends[count] = drawdown[count];
      weights[count] = 1;
    }
    for (let spell = 0, first = 1; first <= periods; spell++) {
      let last = first;
      let price = prices[first];
      while (last < periods && !delivers[last + 1] && ordered[last + 1] === ordered[last]) price += prices[++last];
      const start = first + leadTime - 1;
      const length = Math.max(0, Math.min(periods - start, last - first + 1));
      // It gains by being owed more until only so many periods of the spell end in stock.
      let inStock = 0;
      if (price >= backlogCost * length) ideals[spell] = Number.NEGATIVE_INFINITY;
      else if (price <= -holdingCost * length) {
        inStock = length;
        ideals[spell] = Number.POSITIVE_INFINITY;
      } else {
        inStock = Math.min(length, (backlogCost * length - price) / (backlogCost + holdingCost));
        const place = Math.min(length - 1, Math.floor(inStock));
        ideals[spell] = drawdown[start + place];
      }
      for (let place = 0; place < length; place++) {
        const early = Math.min(1, inStock - place);
        if (early > 0) {
          bends[count] = drawdown[start + place] + leastOwed[first];
          weights[count++] = early;
        }
        if (early < 1) {
          bends[count] = drawdown[start + place] + mostOwed[first];
          weights[count++] = Math.min(1, 1 - early);
        }
      }
      spellEnds[spell] = last;
      spellPrices[spell] = price;
      first = last + 1;
    }
    return count;
  }

  /** The least bend with `wanted` weight at or below it. It reorders the bends. */
  private quantile(bendCount: number, wanted: number): number {
    const { bends, weights, buckets } = this;
    for (let count = bendCount, rest = wanted; ; ) {
      let least = bends[0];
      let most = least;
      for (let index = 1; index < count; index++) {
        if (bends[index] < least) least = bends[index];
        if (bends[index] > most) most = bends[index];
      }
      if (least === most) return least;
      const scale = (Math.min(BUCKETS, count + 1) - 1) / (most - least);
      const lastBucket = ((most - least) * scale) | 0;
      for (let bucket = 0; bucket <= lastBucket; bucket++) buckets[bucket] = 0;
      for (let index = 0; index < count; index++) buckets[((bends[index] - least) * scale) | 0] += weights[index];
      let bucket = 0;
      while (bucket < lastBucket && rest > buckets[bucket]) rest -= buckets[bucket++];
      let kept = 0;
      for (let index = 0; index < count; index++) {
        if ((((bends[index] - least) * scale) | 0) !== bucket) continue;
        bends[kept] = bends[index];
        weights[kept++] = weights[index];
      }
      count = kept;
    }
  }
}
