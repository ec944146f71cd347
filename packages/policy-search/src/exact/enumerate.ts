import type { Shortcut } from "../shortcut/shortcut.js";
import { longestReviews } from "./problem.js";

/**
 * Costs every vector of review periods with every base stock of the distributor that can matter, and no bound.
 * It is the yardstick for the bounds, in tests and in the benchmark.
 */
export function enumerate(shortcut: Shortcut): void {
  for (const reviewPeriods of vectorsOf(longestReviews(shortcut.chain))) {
    const { high } = shortcut.range(reviewPeriods);
    for (let baseStock = 0; baseStock <= high; baseStock++) shortcut.cost(reviewPeriods, baseStock);
  }
}

/** Every vector up to the limits, in one array that is reused. */
export function* vectorsOf(longest: Int32Array): Generator<Int32Array> {
  const reviewPeriods = new Int32Array(longest.length).fill(1);
  for (;;) {
    yield reviewPeriods;
    const turning = longest.findIndex((limit, member) => reviewPeriods[member] < limit);
    if (turning < 0) return;
    reviewPeriods.fill(1, 0, turning)[turning]++;
  }
}
