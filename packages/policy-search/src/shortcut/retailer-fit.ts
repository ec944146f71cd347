import { allowedUnserved, type Chain, hasMovingLevels, periodsOf } from "@rationer/core-model";
import { select } from "./select.js";

/** Works out a retailer's best base stock from its drawdown: its base stock less its net stock, period by period. */
export class RetailerFit {
  /** The base stock behind the last cost. */
  baseStock = 0;
  private readonly chain: Chain;
  private readonly ranks: Int32Array;
  private readonly allowed: Float64Array;
  private readonly leastBaseStock: number;
  private readonly backlogPeaks: Float64Array;
  private readonly backlogDemand: Float64Array;

  constructor(chain: Chain) {
    const periods = periodsOf(chain);
    this.chain = chain;
    // One more unit stops paying once it would be held in a share b / (b + h) of the periods.
    this.ranks = Int32Array.from(chain.retailers, ({ backlogCost = 0, holdingCost }) =>
      backlogCost === 0 ? 1 : Math.min(periods, Math.ceil((periods * backlogCost) / (backlogCost + holdingCost))),
    );
    this.allowed = Float64Array.from(chain.retailers, allowedUnserved);
    this.leastBaseStock = hasMovingLevels(chain) ? Number.NEGATIVE_INFINITY : 0;
    this.backlogPeaks = new Float64Array(periods);
    this.backlogDemand = new Float64Array(periods);
  }

  /** The least holding and backlog cost with which the retailer meets its target, if it has one. */
  cost(retailer: number, drawdown: Float64Array): number {
    const { holdingCost, backlogCost = 0 } = this.chain.retailers[retailer];
    let baseStock = Math.max(this.leastBaseStock, select(drawdown, this.ranks[retailer]));
    // Cost only rises from there, so the least base stock that meets the target is the best.
    if (this.allowed[retailer] !== Number.POSITIVE_INFINITY)
      baseStock = this.raiseToTarget(retailer, drawdown, baseStock);
    let signed = 0;
    let absolute = 0;
    for (let index = 0; index < drawdown.length; index++) {
      const net = baseStock - drawdown[index];
      signed += net;
      absolute += Math.abs(net);
    }
    this.baseStock = baseStock;
    return (holdingCost * (absolute + signed) + backlogCost * (absolute - signed)) / 2;
  }

  private raiseToTarget(retailer: number, drawdown: Float64Array, from: number): number {
    const { backlogPeaks: peaks, backlogDemand: demands } = this;
    const { demand } = this.chain.retailers[retailer];
    let count = 0;
    let high = from;
    for (let index = 0; index < drawdown.length; index++) {
      if (drawdown[index] > from && demand[index] > 0) {
        high = Math.max(high, drawdown[index]);
        peaks[count] = drawdown[index];
        demands[count++] = demand[index];
      }
    }
    let low = from;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      // max(0, b) - max(0, b - d) is the part of demand d that a backlog of b leaves unserved.
      let twiceUnserved = 0;
      for (let index = 0; index < count; index++) {
        const backlog = peaks[index] - middle;
        twiceUnserved += demands[index] + Math.abs(backlog) - Math.abs(backlog - demands[index]);
      }
      if (twiceUnserved <= 2 * this.allowed[retailer]) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
