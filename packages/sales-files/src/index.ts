export { compareNames, nameKey } from "./names.js";
export { readSales, readTable, readText, type Table } from "./plain.js";
export type { Period, Sales, SalesOptions } from "./sales.js";
