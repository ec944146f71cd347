export { type CsvCell, type CsvOptions, toCsv, unguardCell } from "./csv.js";
export { policyCsvPieces } from "./policy-csv.js";
export type { ReportHoldout, ReportItem, ReportResult } from "./result.js";
