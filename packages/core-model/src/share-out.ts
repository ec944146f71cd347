/** Adds to `shipments` whole shares of `stock`, in proportion to whole `claims` that together are at least as much. */
export type ShareOut = (stock: number, claims: Float64Array, shipments: Float64Array) => void;

/** Claims are put in order as they are read, in runs of this many; longer lists are then merged. */
const RUN = 16;
/** Below this, a product and its rounding are exact in a double. */
const EXACT_PRODUCTS = 2 ** 50;

/**
 * Step 3 of PFR (eqs 66-67), which other rules borrow: by falling claim, with ties by `priority`, each gets
 * claim x stock / total, rounded half up, of the stock and total left after those before it.
 */
export function createShareOut(priority: Int32Array): ShareOut {
  // A stable merge sort of our own, since the built-in sorts allocate.
  const sorted = new Int32Array(priority.length);
  const spare = new Int32Array(priority.length);
  return (stock, claims, shipments) => {
    const count = sortInRuns(priority, claims, sorted);
    let order = sorted;
    for (let width = RUN; width < count; width *= 2) {
      const merged = order === sorted ? spare : sorted;
      mergeRuns(claims, order, merged, width, count);
      order = merged;
    }
    let total = 0;
    for (let place = 0; place < count; place++) total += claims[order[place]];
    const exact = stock * total < EXACT_PRODUCTS;
    let left = stock;
    for (let place = 0; place < count; place++) {
      const retailer = order[place];
      const claim = claims[retailer];
      const share = exact ? Math.floor((2 * claim * left + total) / (2 * total)) : largeShare(claim, left, total);
      shipments[retailer] += share;
      left -= share;
      total -= claim;
    }
  };
}

/** Lists the retailers that claim anything, and returns how many they are. */
function sortInRuns(priority: Int32Array, claims: Float64Array, sorted: Int32Array): number {
  let count = 0;
  for (let rank = 0; rank < priority.length; rank++) {
    const retailer = priority[rank];
    const claim = claims[retailer];
    if (claim > 0) {
      const start = count & -RUN;
      let place = count++;
      for (; place > start; place--) {
        const before = sorted[place - 1];
        if (claims[before] >= claim) break;
        sorted[place] = before;
      }
      sorted[place] = retailer;
    }
  }
  return count;
}

function mergeRuns(claims: Float64Array, from: Int32Array, to: Int32Array, width: number, count: number): void {
  for (let start = 0; start < count; start += 2 * width) {
    const middle = Math.min(start + width, count);
    const end = Math.min(middle + width, count);
    let first = start;
    let second = middle;
    let place = start;
    while (first < middle && second < end) {
      to[place++] = claims[from[first]] >= claims[from[second]] ? from[first++] : from[second++];
    }
    while (first < middle) to[place++] = from[first++];
    while (second < end) to[place++] = from[second++];
  }
}

function largeShare(claim: number, stock: number, total: number): number {
  return Number((2n * BigInt(claim) * BigInt(stock) + BigInt(total)) / (2n * BigInt(total)));
}
