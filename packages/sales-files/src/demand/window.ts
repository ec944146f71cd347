import { InputError } from "@rationer/core-model";
import type { SalesOptions } from "../sales.js";
import { readDateColumn } from "../values/date-column.js";
import { readDate, readLabel } from "../values/date-text.js";
import { monthOf } from "../values/days.js";
import { quote } from "../wording.js";

/** The first and last day, or period number, that --from and --to let through. */
export function windowOf(options: SalesOptions, numbered: boolean): { from: number; to: number } {
  const bound = (flag: "from" | "to"): number => {
    const text = options[flag]?.trim();
    if (text === undefined) return flag === "from" ? -Infinity : Infinity;
    const value = numbered ? readLabel(text)?.number : dayOfBound(text, flag === "to", options.dateFormat);
    if (value !== undefined) return value;
    const wanted = numbered ? "a period number, as the file has no dates" : "a date such as 2024-01-31";
    throw new InputError(`--${flag} ${quote(text)} cannot be used. Give ${wanted}.`);
  };
  const [from, to] = [bound("from"), bound("to")];
  if (from > to) throw new InputError(`--from ${options.from} is after --to ${options.to}. Swap them.`);
  return { from, to };
}

/** As an end, a month or a week reaches to its last day. */
function dayOfBound(text: string, isEnd: boolean, dateFormat: string | undefined): number | undefined {
  try {
    const isIso = /^\d{4}-/.test(text) && readDate(text, "ymd") !== undefined;
    const { numbered, values, unit } = readDateColumn([{ text, row: 0 }], {
      place: "",
      dateFormat: isIso ? undefined : dateFormat,
    });
    if (numbered) return undefined;
    let [day] = values;
    while (isEnd && unit === "month" && monthOf(day + 1) === monthOf(day)) day++;
    return isEnd && unit === "week" ? day + 6 : day;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
