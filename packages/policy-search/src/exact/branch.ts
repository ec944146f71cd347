import type { LineProof } from "./line-proof.js";
import type { Problem } from "./problem.js";
import type { Region } from "./regions.js";

/**
 * Settles every vector with the review period that `regions` give the distributor. It fixes one retailer's review
 * period at a time, and turns back once every region's floor is too high. Returns false if it was stopped first.
 */
export function branch(problem: Problem, regions: readonly Region[], lines: LineProof): boolean {
  const { longestReviews } = problem;
  const count = longestReviews.length - 1;
  // What each choice adds to a region's floor, over the retailer's cheapest.
  const extras = regions.map(({ split }) =>
    split?.entries.map((row) => {
      const least = Math.min(...row);
      return row.map((entry) => entry - least);
    }),
  );
  const floors = Array.from({ length: count + 1 }, () => new Float64Array(regions.length));
  floors[0].set(regions.map(({ split, floor }) => split?.least ?? floor));
  const reviewPeriods = new Int32Array(count + 1);
  reviewPeriods[count] = regions[0].reviewPeriod;
  // Each retailer starts from the best policy's choice, so that a search cut short has looked near it.
  const firstChoices = problem.best.reviewPeriods.slice();
  const tried = new Int32Array(count);

  for (let place = 0, nodes = 1; place >= 0; nodes++) {
    if (nodes % 1024 === 0 && problem.mustStop()) return false;
    if (tried[place] === longestReviews[place]) {
      tried[place--] = 0;
      continue;
    }
    const choice = (firstChoices[place] - 1 + tried[place]++) % longestReviews[place];
    reviewPeriods[place] = choice + 1;
    const { hopelessAbove } = problem;
    let low = Number.POSITIVE_INFINITY;
    let high = 0;
    for (let index = 0; index < regions.length; index++) {
      const floor = floors[place][index] + (extras[index]?.[place][choice] ?? 0);
      floors[place + 1][index] = floor;
      if (floor > hopelessAbove) continue;
      low = Math.min(low, regions[index].low);
      high = Math.max(high, regions[index].high);
    }
    if (low > high) continue;
    if (place + 1 < count) place++;
    else if (!lines.settle(reviewPeriods, low, high)) return false;
  }
  return true;
}
