import { defineSolver, type Solver } from "@rationer/core-model";
import { LineSearch } from "../../packages/policy-search/dist/descent/line-search.js";
import { enumerate } from "../../packages/policy-search/dist/exact/enumerate.js";
import { Shortcut } from "../../packages/policy-search/dist/shortcut/shortcut.js";

/** The baseline that `descent` improves on: every single move is tried, with its own search for the distributor's stock. */
export const plainDescent: Solver = defineSolver("plain descent", (search) => {
  const shortcut = new Shortcut(search);
  const { distributor, retailers } = search.chain;
  const visit = (reviewPeriods: Int32Array): LineSearch => new LineSearch(shortcut, reviewPeriods).scan(8, 1, 256);
  const upTo = (most: number): number[] => Array.from({ length: most }, (_, index) => index + 1);
  for (const own of upTo(distributor.maxReviewPeriod)) {
    let here = upTo(Math.min(...retailers.map(({ maxReviewPeriod }) => maxReviewPeriod)))
      .filter((common) => own % common === 0 || common % own === 0)
      .map((common) => visit(Int32Array.from([...retailers.map(() => common), own])))
      .reduce((best, line) => (line.cost < best.cost ? line : best));
    for (let before = Number.POSITIVE_INFINITY; here.cost < before; ) {
      before = here.cost;
      for (const [retailer, { maxReviewPeriod }] of retailers.entries()) {
        for (const reviewPeriod of upTo(maxReviewPeriod)) {
          if (reviewPeriod === here.reviewPeriods[retailer]) continue;
          const next = visit(here.reviewPeriods.with(retailer, reviewPeriod));
          if (next.cost < here.cost) here = next;
        }
      }
    }
    here.walk(here.baseStock, 256, Number.POSITIVE_INFINITY);
  }
  return { policy: shortcut.bestPolicy() };
});

/** Every vector of review periods with every base stock of the distributor that can matter. */
export const enumeration: Solver = defineSolver("enumeration", (search) => {
  const shortcut = new Shortcut(search);
  enumerate(shortcut);
  return { policy: shortcut.bestPolicy(), optimal: true };
});
