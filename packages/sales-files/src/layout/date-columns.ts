import { InputError } from "@rationer/core-model";
import type { Period } from "../sales.js";
import { isCalendarDate, isDateOrLabel, monthNamed, readDate, withoutTime } from "../values/date-text.js";
import { type DatePart, datePartOf, dateRank, unitOfTitle } from "./column-names.js";
import type { Columns } from "./columns.js";

/** One column, or those whose cells make a date when they are read in this order. */
export interface DateColumns {
  readonly columns: readonly number[];
  readonly unit?: Period;
}

const PARTS: readonly (DatePart | undefined)[] = ["year", "month", "week", "day"];

export function flaggedDates(table: Columns, flag: string): DateColumns {
  const titles = table.titled(flag) === undefined ? flag.split(",").map((title) => title.trim()) : [flag];
  if (titles.length > 3) throw new InputError("--date takes one column, or up to three: YEAR,MONTH,DAY.");
  const columns = titles.map((title) => table.flagged("--date", title));
  const placeOf = (column: number): number => PARTS.indexOf(datePartOf(table.header[column]));
  if (columns.every((column) => placeOf(column) >= 0)) columns.sort((a, b) => placeOf(a) - placeOf(b));
  return withUnit(table, columns);
}

/** Whole dates come first, then a year and its parts, then period numbers, then dates under an unknown title. */
export function findDates(table: Columns): DateColumns | undefined {
  const free = table.free();
  const named = free.filter((column) => dateRank(table.header[column]) !== undefined);
  const isWholeDate = (text: string): boolean =>
    isCalendarDate(text) ||
    (/^\d{5}/.test(text) && (["ymd", "dmy", "mdy"] as const).some((order) => readDate(withoutTime(text), order)));
  const best = (test: (text: string) => boolean): number[] | undefined => {
    const column = table.best(
      "--date",
      named.filter((candidate) => holds(table, candidate, test)),
      dateRank,
    );
    return column === undefined ? undefined : [column];
  };
  const columns =
    best(isWholeDate) ??
    splitDate(table, free) ??
    untitledDates(table, free) ??
    best(isDateOrLabel) ??
    // Its cells are not dates as they stand. Taking it lets the reader say which, and why.
    named.filter((column) => dateRank(table.header[column])?.rank === 0).slice(0, 1);
  return columns.length === 0 ? undefined : withUnit(table, columns);
}

function withUnit(table: Columns, columns: readonly number[]): DateColumns {
  return { columns, unit: unitOfTitle(table.header[columns[columns.length - 1]]) };
}

/** Cells with no digit are not counted against a column, as rows of metadata may stand below the header. */
function holds(table: Columns, column: number, test: (text: string) => boolean): boolean {
  const texts = table.texts(column).filter((text) => /\d/.test(text));
  return texts.length > 0 && texts.filter(test).length >= texts.length / 2;
}

function splitDate(table: Columns, free: readonly number[]): number[] | undefined {
  const [year, month, week, day] = PARTS.map((part) =>
    free.find((column) => {
      if (datePartOf(table.header[column]) !== part) return false;
      return holds(table, column, isDateOrLabel) || (part === "month" && table.texts(column).some(monthNamed));
    }),
  );
  if (year === undefined) return undefined;
  if (month !== undefined && day !== undefined) return [year, month, day];
  if (day !== undefined) throw table.doubt("--date", [year, week ?? [], day].flat());
  const part = week ?? month;
  return part === undefined ? undefined : [year, part];
}

function untitledDates(table: Columns, free: readonly number[]): number[] | undefined {
  const dated = free.filter((column) => holds(table, column, isCalendarDate));
  if (dated.length > 1) throw table.doubt("--date", dated);
  return dated.length === 0 ? undefined : dated;
}
