import { InputError } from "./errors.js";
import { chainLimits } from "./limits.js";

/** Adds to `shipments` whole shares of `stock`, in proportion to whole `claims` that together are at least as much. */
export type ShareOut = (stock: number, claims: Float64Array, shipments: Float64Array) => void;

/** Claims are put in order as they are read, in runs of this many; longer lists are then merged. */
const RUN = 32;
/** Below this, a product and its rounding are exact in a double. */
const EXACT_PRODUCTS = 2 ** 50;

// Room for a stable merge sort of our own, since the built-in sorts allocate: merges go from one half to the other.
// V8 compiles a module's arrays into its loops, but looks up any others again on every turn. Nothing outlives a call.
const HALF = chainLimits.retailers;
const sizes = new Float64Array(2 * HALF);
const claimants = new Int32Array(2 * HALF);

/**
 * Step 3 of PFR (eqs 66-67), which other rules borrow: by falling claim, with ties by `priority`, each gets
 * claim x stock / total, rounded half up, of the stock and total left after those before it.
 */
export function createShareOut(priority: Int32Array): ShareOut {
  if (priority.length > HALF) {
    throw new InputError(`There are ${priority.length} retailers, and the limit is ${HALF}. Split them by region.`);
  }
  return (stock, claims, shipments) => {
    const count = sortInRuns(priority, claims);
    let first = 0;
    for (let width = RUN; width < count; width *= 2) first = mergeRuns(first, width, count);
    const end = first + count;
    let total = 0;
    for (let place = first; place < end; place++) total += sizes[place];
    const exact = stock * total < EXACT_PRODUCTS;
    let left = stock;
    for (let place = first; place < end; place++) {
      const claim = sizes[place];
      const share = exact ? Math.floor((2 * claim * left + total) / (2 * total)) : largeShare(claim, left, total);
      shipments[claimants[place]] += share;
      left -= share;
      total -= claim;
    }
  };
}

/** Lists the retailers that claim anything, and returns how many they are. */
function sortInRuns(priority: Int32Array, claims: Float64Array): number {
  let count = 0;
  for (let rank = 0; rank < priority.length; rank++) {
    const retailer = priority[rank];
    const claim = claims[retailer];
    if (claim > 0) {
      const start = count & -RUN;
      let place = count++;
      for (; place > start && sizes[place - 1] < claim; place--) {
        sizes[place] = sizes[place - 1];
        claimants[place] = claimants[place - 1];
      }
      sizes[place] = claim;
      claimants[place] = retailer;
    }
  }
  return count;
}

/** Merges neighbouring runs of the list that starts at `first`, and returns where the merged list starts. */
function mergeRuns(first: number, width: number, count: number): number {
  const last = first + count;
  for (let start = first, place = HALF - first; start < last; start += 2 * width) {
    const middle = Math.min(start + width, last);
    const end = Math.min(middle + width, last);
    for (let one = start, other = middle; one < middle || other < end; place++) {
      const next = other === end || (one < middle && sizes[one] >= sizes[other]) ? one++ : other++;
      sizes[place] = sizes[next];
      claimants[place] = claimants[next];
    }
  }
  return HALF - first;
}

function largeShare(claim: number, stock: number, total: number): number {
  return Number((2n * BigInt(claim) * BigInt(stock) + BigInt(total)) / (2n * BigInt(total)));
}
