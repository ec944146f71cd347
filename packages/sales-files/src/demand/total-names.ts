import { isPureTotal } from "../layout/column-names.js";
import { listed, quote } from "../wording.js";
import type { RowReader } from "./row-reader.js";

export interface TotalNames {
  readonly locations: ReadonlySet<number>;
  readonly skus: ReadonlySet<number>;
  readonly rows: number;
  readonly notes: readonly string[];
}

/**
 * Dated rows whose location or SKU is "Total" or "North total". A shop can be called so too, so they are left out only
 * where they add up to the other rows. `isWhole` says whether the ledger has every SKU, without which no sum can tell.
 */
export function findTotalNames(reader: RowReader, isWhole: boolean): TotalNames {
  const notes: string[] = [];
  let rows = 0;
  const [locations, skus] = [reader.locations, reader.skus].map((names, side) => {
    const suspects = names.mentioningTotal;
    const found = new Set<number>();
    if (suspects.length === 0 || suspects.length === names.size) return found;
    if (side === 1 ? !isWhole : reader.hasLocationsAcross) return found;
    const sums = new Float64Array(names.size);
    for (let sku = 0; sku < reader.skus.size; sku++) {
      reader.ledger.forEach(sku, (location, _, quantity) => {
        sums[side === 0 ? location : sku] += quantity;
      });
    }
    const sumOf = (ids: readonly number[]): number => ids.reduce((total, id) => total + sums[id], 0);
    const pure = suspects.filter((id) => isPureTotal(names.nameOf(id)));
    const named = suspects.filter((id) => !pure.includes(id));
    const plain = sumOf([...sums.keys()]) - sumOf(suspects);
    const matches = (sum: number, parts: number): boolean => Math.abs(sum - parts) <= 0.005 * Math.abs(parts);
    const areSubtotals = named.length > 0 && matches(sumOf(named), plain);
    const totals = pure.filter((id) => matches(sums[id], plain + (areSubtotals ? 0 : sumOf(named))));
    for (const id of [...totals, ...(areSubtotals ? named : [])]) {
      found.add(id);
      rows += names.rowsOf(id);
    }
    const list = (ids: readonly number[]): string => listed(ids.map((id) => quote(names.nameOf(id))));
    if (found.size > 0) notes.push(`Left out the rows of ${list([...found])}: they are the sum of the others.`);
    const kept = (side === 0 ? suspects : pure).filter((id) => !found.has(id));
    if (kept.length > 0) {
      notes.push(
        `${list(kept)} is kept as a ${side === 0 ? "location" : "SKU"}, as it is not the sum of the others. If it is a total, delete its rows.`,
      );
    }
    return found;
  });
  return { locations, skus, rows, notes };
}
