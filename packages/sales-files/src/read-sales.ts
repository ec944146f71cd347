import { InputError } from "@rationer/core-model";
import { RowReader } from "./demand/row-reader.js";
import { salesOf } from "./demand/sales-of.js";
import { openSheets } from "./files/open.js";
import { chooseSheet } from "./layout/choose-sheet.js";
import { findLayout } from "./layout/layout.js";
import type { Sales, SalesOptions } from "./sales.js";

/** Reads a CSV or xlsx file of sales. Throws an InputError, which names the row and the cure, rather than guess. */
export async function readSales(path: string, options: SalesOptions = {}): Promise<Sales> {
  const {
    sheet,
    found: layout,
    notes,
  } = await chooseSheet(path, await openSheets(path, options.encoding), {
    name: options.sheet,
    find: ({ place }, sample) => findLayout(place, sample, options),
    cure: "Choose one with --sheet",
  });
  if (options.only && layout.sku === undefined) {
    throw new InputError(`${sheet.place} has no column of SKUs for --only. Name one with --sku, or drop --only.`);
  }
  const reader = new RowReader(sheet, layout, options);
  for await (const batch of sheet.batches()) reader.read(batch);
  const sales = salesOf(sheet.place, layout, reader, options);
  return { ...sales, notes: [...notes, ...sales.notes] };
}
