import type { Chain } from "@rationer/core-model";
import type { Calendar } from "../result.js";

/** A command's input: a chain for each SKU. */
export interface Catalogue {
  /** One null, where the input has no SKUs. */
  readonly skus: readonly (string | null)[];
  /** Builds and checks the chain of `skus[index]`. Chains are made on demand, as all of them may not fit in memory. */
  chainOf(index: number): Chain;
  readonly calendar: Calendar;
  /** Whatever was assumed in reading. */
  readonly notes: readonly string[];
}
