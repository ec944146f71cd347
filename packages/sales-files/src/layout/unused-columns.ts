import { InputError } from "@rationer/core-model";
import { parseNumber } from "../values/numbers.js";
import { quote } from "../wording.js";
import { isAside, isMoney, quantityRank, squash } from "./column-names.js";
import type { Columns } from "./columns.js";
import type { Roles } from "./layout.js";

const LOOKED_AT = 100;

/** Says where a column that was passed over might have mattered. Refuses one that marks some rows as money or as returns. */
export function notesOnUnused(table: Columns, roles: Roles, allUnused: readonly number[]): string[] {
  const unused = allUnused.slice(0, LOOKED_AT);
  const notes: string[] = [];
  for (const column of unused) {
    refuseMixedMeasures(table, column);
    refuseUnsignedReturns(table, column, roles.quantities);
  }
  const returns = unused.filter((column) => /return|refund/.test(squash(table.header[column])));
  if (returns.length > 0)
    notes.push(`${table.names(returns)} is not used. Only quantities below zero count as returns.`);
  if (roles.across === "dates") {
    const figures = unused.filter((column) => column > roles.quantities[0] && table.isNumeric(column));
    if (figures.length > 0) notes.push(`Left out ${table.names(figures)}: not a date.`);
  }
  const key = [...roles.date, roles.location, roles.sku];
  const repeated = table.repeatedShare(key);
  const splitting = unused.filter(
    (column) =>
      !isAside(table.header[column]) &&
      !quantityRank(table.header[column]) &&
      table.repeatedShare([...key, column]) < repeated,
  );
  if (splitting.length > 0) {
    const cure = roles.sku === undefined ? " If that is the SKU, name it with --sku." : "";
    notes.push(`Rows that differ only in ${table.names(splitting)} are added up.${cure}`);
  }
  return notes;
}

function refuseMixedMeasures(table: Columns, column: number): void {
  const kinds = [...new Set(table.texts(column))];
  if (kinds.length > 8) return;
  const units = kinds.find((text) => quantityRank(text));
  const other = kinds.find(
    (text) => isMoney(text) || /^(value|stock|onhand|inventory|forecast|budget)$/.test(squash(text)),
  );
  if (units === undefined || other === undefined) return;
  throw new InputError(
    `${table.place}: ${table.name(column)} marks some rows as ${quote(units)} and others as ${quote(other)}, ` +
      "which must not be added up. Keep only the rows of units sold.",
  );
}

const RETURN =
  /^(customer|sales?)?(return(s|ed)?|refund(s|ed)?|creditnote|retouren?|retour|devolucion|devolucao|reso)$/;

function refuseUnsignedReturns(table: Columns, column: number, quantities: readonly number[]): void {
  const kinds = [...new Set(table.texts(column))];
  const marks = kinds.length > 8 ? [] : kinds.filter((text) => RETURN.test(squash(text)));
  const isAboveZero = (text = ""): boolean => (parseNumber(text)?.value ?? 0) > 0;
  const row = table.rows.find(
    ({ cells }) =>
      marks.includes(cells[column]) &&
      (quantities.length === 0 || quantities.some((place) => isAboveZero(cells[place]))),
  );
  if (row === undefined) return;
  throw new InputError(
    `${table.place}, row ${row.number}: ${table.name(column)} says ${quote(row.cells[column])}, but the quantity would count ` +
      "as a sale. Give returns a quantity below zero, or delete their rows.",
  );
}
