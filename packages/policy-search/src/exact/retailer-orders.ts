import type { Retailer } from "@rationer/core-model";
import { RetailerFit } from "../shortcut/retailer-fit.js";
import type { Problem } from "./problem.js";

/** What one retailer's review period fixes, whatever the others and the distributor do. */
export class RetailerOrders {
  retailer: Retailer;
  reviewPeriod = 0;
  orderCost = 0;
  /** Less than this misses the retailer's target even if the distributor is never short. */
  leastBaseStock = 0;
  /** Entry t is all that it has ordered by the end of period t. */
  readonly ordered: Float64Array;
  /** The drawdown if the distributor is never short. Entry 0 is period 1. */
  readonly drawdown: Float64Array;
  private place = 0;
  private readonly problem: Problem;
  private readonly targets: TargetFloors;

  constructor(problem: Problem, targets: TargetFloors) {
    this.problem = problem;
    this.targets = targets;
    this.retailer = problem.chain.retailers[0];
    this.ordered = new Float64Array(problem.periods + 1);
    this.drawdown = new Float64Array(problem.periods);
  }

  load(place: number, reviewPeriod: number): this {
    if (place === this.place && reviewPeriod === this.reviewPeriod) return this;
    const { ordered, drawdown, problem } = this;
    this.place = place;
    this.reviewPeriod = reviewPeriod;
    this.retailer = problem.chain.retailers[place];
    const { demand, leadTime, orderCost, fillRate } = this.retailer;
    this.orderCost = orderCost * problem.flows.orders(place, reviewPeriod, ordered);
    for (let index = 0, soFar = 0; index < drawdown.length; index++) {
      soFar += demand[index];
      drawdown[index] = index < leadTime ? soFar : soFar - ordered[index + 1 - leadTime];
    }
    this.leastBaseStock = fillRate === undefined ? 0 : this.targets.leastBaseStock(place, reviewPeriod, drawdown);
    return this;
  }
}

/** The least base stocks that meet the targets, each worked out once. */
export class TargetFloors {
  private readonly fit: RetailerFit;
  private readonly known: number[][];

  constructor({ chain }: Problem) {
    // With free backlogs, the cheapest base stock is the least that meets the target, or the least drawdown if more.
    this.fit = new RetailerFit({ ...chain, retailers: chain.retailers.map((one) => ({ ...one, backlogCost: 0 })) });
    this.known = chain.retailers.map(() => []);
  }

  leastBaseStock(place: number, reviewPeriod: number, drawdown: Float64Array): number {
    const known = this.known[place];
    if (known[reviewPeriod] === undefined) {
      this.fit.cost(place, drawdown);
      known[reviewPeriod] = this.fit.baseStock;
    }
    return known[reviewPeriod];
  }
}
