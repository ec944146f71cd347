import { type Chain, periodsOf } from "@rationer/core-model";

const SCALES = [1, 10, 100, 1000, 10_000];

/** Compares floors with costs so that floating-point error can never prune the best policy. */
export class Cutoff {
  /** More than the rounding error of any floor. */
  private readonly margin: number;
  /** Every cost is a whole multiple of 1 / scale, so a better policy is better by that much. Infinity with no such step. */
  private readonly scale: number;

  constructor(chain: Chain, reach: number) {
    const periods = periodsOf(chain);
    const members = chain.retailers.length + 1;
    const orderCosts = [chain.distributor, ...chain.retailers].map(({ orderCost }) => orderCost);
    const ordering = orderCosts.reduce((total, cost) => total + cost);
    // Adding n terms errs by at most n roundings of their sizes. A floor is sums over periods within sums over members.
    const sizes = periods * (ordering + 4 * members * priceLimit(chain) * reach);
    this.margin = (periods + members + 64) * Number.EPSILON * sizes;
    const costs = [...orderCosts, ...unitCosts(chain)];
    const scale = SCALES.find((scale) => costs.every((cost) => Math.round(cost * scale) / scale === cost));
    this.scale = scale ?? Number.POSITIVE_INFINITY;
  }

  hopelessAbove(bestCost: number): number {
    return bestCost === 0 ? Number.NEGATIVE_INFINITY : bestCost - 1 / this.scale + this.margin;
  }

  safeFloor(floor: number): number {
    const safe = Math.max(0, floor - this.margin);
    return Number.isFinite(this.scale) ? Math.ceil(safe * this.scale) / this.scale : safe;
  }
}

/** No price in a floor is further from zero than this. */
export function priceLimit(chain: Chain): number {
  return 2 * Math.max(...unitCosts(chain));
}

function unitCosts({ distributor, retailers }: Chain): number[] {
  const ofRetailers = retailers.flatMap(({ holdingCost, backlogCost = 0 }) => [holdingCost, backlogCost]);
  return [distributor.holdingCost, ...ofRetailers];
}
