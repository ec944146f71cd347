/** Adds to `shipments` whole shares of `stock`, in proportion to whole `claims` that together are at least as much. */
export type ShareOut = (stock: number, claims: Float64Array, shipments: Float64Array) => void;

/** Ciura's gaps. A Shell sort needs no memory, and on a few retailers it is a plain insertion sort. */
const GAPS = Int32Array.of(1, 4, 10, 23, 57, 132, 301, 701, 1750);
const EXACT_PRODUCTS = 2 ** 50;

/**
 * Step 3 of PFR (eqs 66-67), which other rules borrow: by falling claim, with ties by `priority`, each gets
 * claim x stock / total, rounded half up, of the stock and total left after those before it.
 */
export function createShareOut(priority: Int32Array): ShareOut {
  const ranks = new Int32Array(priority.length);
  const sizes = new Float64Array(priority.length);
  return (stock, claims, shipments) => {
    let count = 0;
    let total = 0;
    for (let rank = 0; rank < priority.length; rank++) {
      const claim = claims[priority[rank]];
      if (claim > 0) {
        ranks[count] = rank;
        sizes[count++] = claim;
        total += claim;
      }
    }
    sortFalling(sizes, ranks, count);
    let left = stock;
    for (let place = 0; place < count; place++) {
      const claim = sizes[place];
      const product = claim * left;
      const share =
        product < EXACT_PRODUCTS ? Math.floor((2 * product + total) / (2 * total)) : largeShare(claim, left, total);
      shipments[priority[ranks[place]]] += share;
      left -= share;
      total -= claim;
    }
  };
}

function sortFalling(sizes: Float64Array, ranks: Int32Array, count: number): void {
  let step = 0;
  while (step + 1 < GAPS.length && GAPS[step + 1] * 3 < count) step++;
  for (; step >= 0; step--) {
    const gap = GAPS[step];
    for (let next = gap; next < count; next++) {
      const size = sizes[next];
      const rank = ranks[next];
      let place = next;
      for (; place >= gap; place -= gap) {
        const before = sizes[place - gap];
        if (before > size || (before === size && ranks[place - gap] < rank)) break;
        sizes[place] = before;
        ranks[place] = ranks[place - gap];
      }
      sizes[place] = size;
      ranks[place] = rank;
    }
  }
}

function largeShare(claim: number, stock: number, total: number): number {
  return Number((2n * BigInt(claim) * BigInt(stock) + BigInt(total)) / (2n * BigInt(total)));
}
