import type { Ledger } from "./ledger.js";
import type { PolicyVector } from "./policy.js";

/** Runs policies on one chain, allocating nothing. Lists have an entry for each retailer, and hold the last run. */
export interface Engine {
  readonly ledger: Ledger;
  /** Units on hand, summed over periods. */
  readonly held: Float64Array;
  /** Units in backlog summed over periods, or units lost. */
  readonly short: Float64Array;
  readonly ordersCharged: Float64Array;
  run(policy: PolicyVector): void;
  /** Units that were not served in the period they arose. */
  unserved(retailer: number): number;
}
