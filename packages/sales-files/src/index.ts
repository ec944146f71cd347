export { readText } from "./files/open.js";
export { compareNames, nameKey } from "./names.js";
export { readSales } from "./read-sales.js";
export { readTable, type Table, type TableOptions } from "./read-table.js";
export type { Period, Sales, SalesOptions } from "./sales.js";
