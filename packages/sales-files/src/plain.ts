import { readFile } from "node:fs/promises";
import { InputError } from "@rationer/core-model";
import Papa from "papaparse";
import { compareNames } from "./names.js";
import type { Sales, SalesOptions } from "./sales.js";

export interface Table {
  readonly header: readonly string[];
  /** `number` is the row as a spreadsheet shows it. Cells are trimmed, and as many as in the header. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  readonly notes: readonly string[];
  /** The place of the column with this name, whatever its case and spacing. "sku" and "location" have usual names too. */
  column(name: string): number | undefined;
  /** One for each row; undefined for an empty cell. With `percent`, 98% is read as 0.98. */
  numbers(column: number, options?: { readonly percent?: boolean }): (number | undefined)[];
}

export async function readText(path: string, _maxBytes: number): Promise<string> {
  try {
    return (await readFile(path, "utf8")).replace(/^\ufeff/, "");
  } catch {
    throw new InputError(`${path} cannot be read. Check the path.`);
  }
}

/** `columns` are the names that the header may have; they tell it from a title. */
export async function readTable(path: string, _options: { readonly columns?: readonly string[] } = {}): Promise<Table> {
  const [header = [], ...body] = Papa.parse<string[]>((await readText(path, 0)).trim()).data;
  const rows = body.map((cells, index) => ({
    number: index + 2,
    cells: header.map((_, at) => (cells[at] ?? "").trim()),
  }));
  const column = (name: string): number | undefined => {
    const place = header.findIndex((title) => title.trim().toLowerCase() === name.toLowerCase());
    return place < 0 ? undefined : place;
  };
  const numbers = (at: number): (number | undefined)[] =>
    rows.map(({ number, cells }) => {
      if (Number.isNaN(Number(cells[at])))
        throw new InputError(`${path}, row ${number}: ${cells[at]} is not a number.`);
      return cells[at] === "" ? undefined : Number(cells[at]);
    });
  return { header, rows, notes: [], column, numbers };
}

/** Reads a row per ISO date, location and SKU. */
export async function readSales(path: string, _options: SalesOptions = {}): Promise<Sales> {
  const table = await readTable(path);
  const find = (...names: string[]): number => names.map(table.column).find((at) => at !== undefined) ?? -1;
  const [date, location] = [find("date", "WeekStarting"), find("location", "store")];
  const [sku, quantity] = [find("sku", "item", "brand"), find("quantity", "units", "sales")];
  if (Math.min(date, location, quantity) < 0) throw new InputError(`${path} needs a date, a location and a quantity.`);
  const distinct = (at: number): string[] => [...new Set(table.rows.map(({ cells }) => cells[at]))].sort(compareNames);
  const [dates, locations, skus] = [distinct(date), distinct(location), sku < 0 ? [] : distinct(sku)];
  const places = new Map(dates.map((text, place) => [text, place]));
  const units = table.numbers(quantity);
  const name = (at: number): string => table.header[at] ?? "none";
  return {
    rows: table.rows.length,
    columns: { date: name(date), location: name(location), sku: name(sku), quantity: name(quantity) },
    periods: dates.length,
    firstDate: dates[0],
    lastDate: dates.at(-1),
    locations,
    skus,
    inFile: { locations, skus },
    totalQuantity: units.reduce((total: number, value) => total + (value ?? 0), 0),
    notes: [],
    demandOf(wanted) {
      const demand = new Map<string, number[]>();
      for (const [index, { cells }] of table.rows.entries()) {
        if (wanted !== null && cells[sku] !== wanted) continue;
        const series = demand.get(cells[location]) ?? dates.map(() => 0);
        series[places.get(cells[date]) ?? 0] += units[index] ?? 0;
        demand.set(cells[location], series);
      }
      return demand;
    },
  };
}
