import type { Range } from "../landscape.js";
import { priceLimit } from "./cutoff.js";
import type { Supply } from "./price-floor.js";
import type { Problem } from "./problem.js";

/** As a share of the largest price. */
const FIRST_STRIDE = 1 / 16;
const STRIDE_KEPT = 0.97;
const TREND_KEPT = 0.5;
const SWING_KEPT = 0.7;
const BISECTIONS = 24;

/** Looks for the prices that give the highest floor: a period's price rises while retailers take more than there is. */
export class PriceClimb {
  readonly prices: Float64Array;
  /** Running means by period: of what retailers take, and of the square of its distance from the base stock. */
  private readonly trend: Float64Array;
  private readonly swing: Float64Array;
  private readonly holdingCost: number;
  private readonly limit: number;
  private stride: number;
  private baseStock = 0;
  private steps = 0;

  /** It starts from the prices of `from`, if given, and then takes shorter strides. */
  constructor({ chain, periods }: Problem, supply: Supply, from?: PriceClimb) {
    this.limit = priceLimit(chain);
    this.prices = from?.prices.slice() ?? firstPrices(supply, chain.distributor.holdingCost, this.limit);
    this.trend = new Float64Array(periods + 1);
    this.swing = new Float64Array(periods + 1);
    this.holdingCost = chain.distributor.holdingCost;
    this.stride = this.limit * FIRST_STRIDE * (from ? 0.5 : 1);
  }

  /** `taken` is what the retailers took at the present prices, beyond the distributor's deliveries. */
  step(taken: Float64Array, supply: Supply, range: Range): void {
    const { prices, trend, swing } = this;
    if (this.steps++ === 0) {
      trend.set(taken);
      this.baseStock = taken.reduce((total, units) => total + units) / (taken.length - 1);
    }
    this.stride *= STRIDE_KEPT;
    // Each period moves at a rate that suits its own swings.
    const rates = new Float64Array(prices.length);
    const weight = 1 - SWING_KEPT ** this.steps;
    for (let period = 1; period < prices.length; period++) {
      trend[period] += (1 - TREND_KEPT) * (taken[period] - trend[period]);
      swing[period] += (1 - SWING_KEPT) * ((taken[period] - this.baseStock) ** 2 - swing[period]);
      rates[period] = this.stride / Math.sqrt(swing[period] / weight + 1);
    }
    // The floor has a sharp ridge where the prices add up to 0. This base stock lands on it, not to either side.
    const moved = new Float64Array(prices.length);
    let { low, high } = range;
    for (let turn = 0; turn < BISECTIONS; turn++) {
      this.baseStock = (low + high) / 2;
      if (this.move(rates, supply.leastOpen, range.high, moved) > 0) low = this.baseStock;
      else high = this.baseStock;
    }
    prices.set(moved);
  }

  /** Writes the next prices, and returns their sum. */
  private move(rates: Float64Array, leastOpen: Float64Array, high: number, into: Float64Array): number {
    const { prices, trend, baseStock, holdingCost, limit } = this;
    let total = 0;
    for (let period = 1; period < prices.length; period++) {
      let price = prices[period] + rates[period] * (trend[period] - baseStock);
      // At this price the distributor is content to hold whatever is left, as far as it can.
      if (price < -holdingCost) {
        price = Math.min(-holdingCost, price + rates[period] * Math.max(0, high - leastOpen[period]));
      }
      into[period] = Math.max(-limit, Math.min(limit, price));
      total += into[period];
    }
    return total;
  }
}

/** Stock is in surplus through a cycle, and scarce on the eve of the next delivery. */
function firstPrices({ delivers }: Supply, holdingCost: number, limit: number): Float64Array {
  const prices = new Float64Array(delivers.length);
  for (let period = 1, waited = 0; period < prices.length; period++) {
    const isEve = delivers[period + 1] !== 0;
    prices[period] = isEve ? Math.min(limit, waited * holdingCost) : -holdingCost;
    waited = isEve ? 0 : waited + 1;
  }
  return prices;
}
