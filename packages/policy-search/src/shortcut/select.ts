import { chainLimits } from "@rationer/core-model";

// V8 compiles a module's arrays into its loops, but looks up any others again on every turn. Nothing outlives a call.
const kept = new Float64Array(chainLimits.periods);
const counts = new Int32Array(chainLimits.periods);

/**
 * The `rank`-th smallest of some whole numbers, counted from 1. It counts them into buckets and goes on in the one
 * that has the rank, which leaves no branches to mispredict.
 */
export function select(values: Float64Array, rank: number): number {
  kept.set(values);
  let length = values.length;
  let wanted = rank;
  for (;;) {
    let least = kept[0];
    let most = least;
    for (let index = 1; index < length; index++) {
      const value = kept[index];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    if (least === most) return least;

    const scale = Math.min(1, Math.min(counts.length - 1, length + 16) / (most - least));
    const buckets = ((most - least) * scale + 1) | 0;
    for (let bucket = 0; bucket < buckets; bucket++) counts[bucket] = 0;
    for (let index = 0; index < length; index++) counts[((kept[index] - least) * scale) | 0]++;
    let bucket = 0;
    while (wanted > counts[bucket]) wanted -= counts[bucket++];
    if (scale === 1) return least + bucket;

    let found = 0;
    for (let index = 0; index < length; index++) {
      const value = kept[index];
      if ((((value - least) * scale) | 0) === bucket) kept[found++] = value;
    }
    length = found;
  }
}
