/** Finds an order statistic of whole numbers by counting them into buckets, which has no branches to mispredict. */
export class Selector {
  /** Of the values last given. */
  largest = 0;
  private readonly counts: Int32Array;
  private readonly kept: Float64Array;

  constructor(length: number) {
    this.counts = new Int32Array(Math.max(32, length >> 1));
    this.kept = new Float64Array(length);
  }

  /** The `rank`-th smallest of `values`, counted from 1. */
  select(values: Float64Array, rank: number): number {
    const { counts, kept } = this;
    let source = values;
    let length = values.length;
    let wanted = rank;
    for (;;) {
      let least = source[0];
      let most = least;
      for (let index = 1; index < length; index++) {
        const value = source[index];
        if (value < least) least = value;
        if (value > most) most = value;
      }
      if (source === values) this.largest = most;
      if (least === most) return least;

      const scale = Math.min(1, (Math.min(counts.length, length + 16) - 1) / (most - least));
      const buckets = ((most - least) * scale + 1) | 0;
      for (let bucket = 0; bucket < buckets; bucket++) counts[bucket] = 0;
      for (let index = 0; index < length; index++) counts[((source[index] - least) * scale) | 0]++;
      let bucket = 0;
      while (wanted > counts[bucket]) wanted -= counts[bucket++];
      if (scale === 1) return least + bucket;

      let found = 0;
      for (let index = 0; index < length; index++) {
        const value = source[index];
        if ((((value - least) * scale) | 0) === bucket) kept[found++] = value;
      }
      source = kept;
      length = found;
    }
  }
}
