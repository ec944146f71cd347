import { chainLimits, InputError } from "@rationer/core-model";
import { rationByPriority } from "./pfr.js";

/** What the distributor owes one retailer. */
export interface Claim {
  readonly owed: number;
  /** The part of `owed` that was ordered by the distributor's last review. Default: 0. */
  readonly overdue?: number;
}

/** One day's shipments under PFR. List the claims by priority, the most important first. */
export function rationOneDay(stock: number, claims: readonly Claim[]): number[] {
  checkUnits(stock, chainLimits.baseStock, "stock");
  const owed = Float64Array.from(claims, ({ owed }, place) =>
    checkUnits(owed, Math.floor(chainLimits.baseStock / claims.length), `claims[${place}].owed`),
  );
  const overdue = Float64Array.from(claims, ({ overdue = 0 }, place) =>
    checkUnits(overdue, owed[place], `claims[${place}].overdue`),
  );
  if (stock >= owed.reduce((total, units) => total + units, 0)) return [...owed];
  const shipments = new Float64Array(claims.length);
  rationByPriority(Int32Array.from(claims.keys()))({ stock, owed, overdue }, shipments);
  return [...shipments];
}

function checkUnits(units: number, most: number, place: string): number {
  if (Number.isInteger(units) && units >= 0 && units <= most) return units;
  throw new InputError(`${place} is ${units}. Give whole units from 0 to ${most}.`);
}
