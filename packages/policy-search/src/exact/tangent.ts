import type { Cells } from "./cells.js";
import type { Problem } from "./problem.js";
import { RetailerOrders, type TargetFloors } from "./retailer-orders.js";

/**
 * Turns one evaluation into floors for every base stock of the distributor under the same review periods. A retailer's
 * cost is convex in what it is owed, so it lies above its tangent, and the tangents can be summed for all base stocks
 * in one pass. docs/exact.md has the argument.
 */
export class Tangent {
  /** From this base stock up the distributor is never short, so more only adds to its holding. */
  ample = 0;
  private readonly problem: Problem;
  private readonly orders: RetailerOrders[];
  private orderCost = 0;
  private totalOpen = 0;
  /** What the floor gains below the evaluated base stock, where a target needs at least what it needed there. */
  private bonus = 0;
  /** By period: all orders that no delivery has covered yet, and whether a delivery is due. */
  private readonly open: Float64Array;
  private readonly delivers: Uint8Array;
  /** By period: the tangents' cost of leaving all its orders unsent until the next delivery. */
  private readonly allUnsent: Float64Array;
  /** By period: the least and most that one such unit costs, and how many retailers can be left short. */
  private readonly cheapest: Float64Array;
  private readonly dearest: Float64Array;
  private readonly claimants: Int32Array;
  private readonly drawdown: Float64Array;

  constructor(problem: Problem, targets: TargetFloors) {
    const length = problem.periods + 1;
    this.problem = problem;
    this.orders = problem.chain.retailers.map(() => new RetailerOrders(problem, targets));
    this.open = new Float64Array(length);
    this.delivers = new Uint8Array(length);
    this.allUnsent = new Float64Array(length);
    this.cheapest = new Float64Array(length);
    this.dearest = new Float64Array(length);
    this.claimants = new Int32Array(length);
    this.drawdown = new Float64Array(problem.periods);
  }

  load(reviewPeriods: Int32Array): void {
    const { open, delivers, orders } = this;
    const { periods, chain } = this.problem;
    open.fill(0);
    this.orderCost = 0;
    for (let place = 0; place < orders.length; place++) {
      const { ordered, orderCost } = orders[place].load(place, reviewPeriods[place]);
      for (let period = 1; period <= periods; period++) open[period] += ordered[period];
      this.orderCost += orderCost;
    }
    const reviewPeriod = reviewPeriods[orders.length];
    const { leadTime, orderCost } = chain.distributor;
    delivers.fill(0);
    for (let review = reviewPeriod; review <= periods; review += reviewPeriod) {
      if (chain.chargeEmptyOrders !== false || open[review] > open[review - reviewPeriod]) this.orderCost += orderCost;
      if (review + leadTime <= periods) delivers[review + leadTime] = 1;
    }
    this.ample = this.totalOpen = 0;
    // Backwards, so that the totals of earlier periods are still there to subtract.
    let covered = Math.max(0, Math.floor((periods - leadTime) / reviewPeriod)) * reviewPeriod;
    for (let period = periods; period >= 1; period--) {
      open[period] -= open[covered];
      this.totalOpen += open[period];
      this.ample = Math.max(this.ample, open[period]);
      if (delivers[period]) covered -= reviewPeriod;
    }
  }

  /** Raises the floors by the problem's last evaluation, which must be of the loaded review periods. */
  raise(cells: Cells): void {
    const { open, delivers, allUnsent, cheapest, dearest, claimants, orders } = this;
    const { periods, chain, isPfr, clearsOldOrders, baseStocks } = this.problem;
    const { holdingCost } = chain.distributor;
    allUnsent.fill(0);
    cheapest.fill(Number.POSITIVE_INFINITY);
    dearest.fill(Number.NEGATIVE_INFINITY);
    claimants.fill(0);
    this.bonus = 0;
    let constant = this.orderCost - holdingCost * this.totalOpen;
    for (let place = 0; place < orders.length; place++) constant += this.addRetailer(place);

    // Lowering the base stock takes units from a cycle's last orders first. `rise` gathers the bends that coincide.
    let rise = 0;
    let rounding = 0;
    for (let period = periods; period >= 1; period--) {
      const upper = open[period];
      const lower = delivers[period] ? 0 : open[period - 1];
      rise += holdingCost;
      if (upper > lower) {
        const least = cheapest[period];
        const most = dearest[period];
        if (delivers[period] && !clearsOldOrders) {
          cells.bend(upper, rise + least);
        } else if (isPfr || least === most) {
          const perUnit = allUnsent[period] / (upper - lower);
          cells.bend(upper, rise + perUnit);
          rise = -perUnit;
          if (upper > cells.low && lower < cells.high) {
            rounding = Math.max(rounding, ((claimants[period] - 1) * (most - least)) / 2);
          }
        } else {
          // An unknown rule may leave the cheapest units unsent first, and send the dearest first.
          cells.bend(upper, rise + least);
          cells.bend(lower + (allUnsent[period] - least * (upper - lower)) / (most - least), most - least);
          rise = -most;
        }
      }
      if (delivers[period] || period === 1) {
        constant -= rounding;
        rise = rounding = 0;
      }
    }
    cells.raise(constant, holdingCost * periods, this.bonus, baseStocks[orders.length]);
  }

  /** Enters the retailer's tangent in the lists by period, and returns its value when nothing is owed. */
  private addRetailer(place: number): number {
    const { drawdown, delivers, allUnsent, cheapest, dearest, claimants } = this;
    const { periods, flows, baseStocks, clearsOldOrders } = this.problem;
    const { retailer, ordered, drawdown: neverShort, leastBaseStock } = this.orders[place];
    const { holdingCost, backlogCost = 0 } = retailer;
    const leadTime = Math.min(retailer.leadTime, periods);
    const baseStock = baseStocks[place];
    flows.drawdown(place, drawdown);
    let above = 0;
    let below = 0;
    for (let index = 0; index < periods; index++) {
      above += Number(drawdown[index] > baseStock);
      below += Number(drawdown[index] < baseStock);
    }
    // Periods that end with no stock and no backlog take the slope that makes the base stock drop out, if one does.
    const level = periods - above - below;
    const excess = holdingCost * below - backlogCost * above;
    const levelSlope = level === 0 ? 0 : Math.max(-holdingCost, Math.min(backlogCost, excess / level));
    const perBaseStock = Math.max(0, excess - levelSlope * level);
    if (this.problem.isPredictable) this.bonus += perBaseStock * Math.max(0, baseStock - leastBaseStock);

    const aboveLevel = backlogCost - levelSlope;
    const belowLevel = holdingCost + levelSlope;
    let value = perBaseStock * leastBaseStock;
    let unsent = 0;
    for (let period = periods; period > -leadTime; period--) {
      const index = period + leadTime - 1;
      if (index < periods) {
        const gap = drawdown[index] - baseStock;
        const slope = levelSlope + aboveLevel * Number(gap > 0) - belowLevel * Number(gap < 0);
        value += slope * neverShort[index];
        unsent += slope;
      }
      if (period < 1) continue;
      const units = ordered[period] - ordered[period - 1];
      if (units > 0 || (delivers[period] && !clearsOldOrders)) {
        allUnsent[period] += units * unsent;
        cheapest[period] = Math.min(cheapest[period], unsent);
        dearest[period] = Math.max(dearest[period], unsent);
        claimants[period]++;
      }
      if (delivers[period]) unsent = 0;
    }
    return value;
  }
}
