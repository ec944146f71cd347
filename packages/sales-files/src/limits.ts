import { chainLimits } from "@rationer/core-model";

const MEGABYTE = 2 ** 20;

/** The largest input that is taken. Within these, reading stays under a gigabyte of memory. */
export const limits = {
  rows: 25_000_000,
  /** Quantities other than zero. A row may have many. */
  figures: 30_000_000,
  skus: 250_000,
  locations: chainLimits.retailers,
  periods: chainLimits.periods,
  locationPeriods: chainLimits.retailerPeriods,
  /** Different dates, each spelling counted. */
  dates: 60_000,
  columns: 25_000,
  nameLength: 300,
  rowLength: 2 * MEGABYTE,
  quantity: chainLimits.totalDemand,
  tableRows: 1_000_000,
  tableCells: 10_000_000,
  fileBytes: 8192 * MEGABYTE,
  /** For what has to be held whole: a workbook, or input from a pipe. */
  heldBytes: 200 * MEGABYTE,
  sheetBytes: 1024 * MEGABYTE,
  sheetCells: 100_000_000,
  sharedTextBytes: 100 * MEGABYTE,
} as const;
