import { longestReview, type Shortcut } from "../shortcut/shortcut.js";

/**
 * Costs every vector of review periods with every base stock of the distributor that can matter, and no bound.
 * It is the yardstick for the bounds, in tests and in the benchmark. Returns whether it got to the end.
 */
export function enumerate(shortcut: Shortcut): boolean {
  const { chain } = shortcut;
  const longest = [...chain.retailers, chain.distributor].map((member) => longestReview(chain, member));
  const reviewPeriods = new Int32Array(longest.length).fill(1);
  for (;;) {
    const { high } = shortcut.range(reviewPeriods);
    for (let baseStock = 0; baseStock <= high; baseStock++) {
      if (baseStock % 64 === 0 && shortcut.mustStop()) return false;
      shortcut.cost(reviewPeriods, baseStock);
    }
    const turning = longest.findIndex((limit, member) => reviewPeriods[member] < limit);
    if (turning < 0) return true;
    reviewPeriods.fill(1, 0, turning)[turning]++;
  }
}
