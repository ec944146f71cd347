import { InputError } from "@rationer/core-model";
import { limits } from "../limits.js";
import type { Period, SalesOptions } from "../sales.js";
import type { DateColumn, DateText } from "../values/date-column.js";
import { dayOfMonth, isoOf, monthOf, weekOf } from "../values/days.js";
import { counted, figure, quote } from "../wording.js";
import { windowOf } from "./window.js";

export interface Timeline {
  readonly periods: number;
  readonly period?: Period;
  readonly firstDate?: string;
  readonly lastDate?: string;
  /** The period of each of the file's dates, or -1 where --from or --to leaves it out. */
  readonly periodOf: Int32Array;
  /** The first date of a period, or its number, for a message. */
  label(period: number): string;
  readonly notes: readonly string[];
}

const DAYS_IN: Record<Period, number> = { day: 1, week: 7, month: 28 };

/** Lays the dates of a file out as periods. */
export function timelineOf(
  place: string,
  texts: readonly DateText[],
  column: DateColumn,
  options: SalesOptions,
): Timeline {
  const { numbered, values } = column;
  const show = (value: number): string => (numbered ? `period ${value}` : isoOf(value));
  const all = [...new Set(values)].sort((a, b) => a - b);
  const { from, to } = windowOf(options, numbered);
  const kept = all.filter((value) => value >= from && value <= to);
  if (kept.length === 0) {
    throw new InputError(
      `${place} runs from ${show(all[0])} to ${show(all[all.length - 1])}, so --from and --to leave nothing. Widen them.`,
    );
  }
  const notes: string[] = [];
  const own = column.unit ?? (numbered ? options.period : spacingOf(kept.length < 8 ? all : kept));
  const period = options.period ?? own;
  if (own && period && (DAYS_IN[period] < DAYS_IN[own] || (numbered && period === "month" && own !== "month"))) {
    throw new InputError(`${place} has its sales by the ${own}, which cannot be summed to ${period}s. Drop --period.`);
  }
  // A day with no row is a day with no demand, also at the edge of what was asked for.
  const isDaily = numbered || own === "day";
  const first = isDaily && Number.isFinite(from) ? Math.max(from, all[0]) : kept[0];
  const last = isDaily && Number.isFinite(to) ? Math.min(to, all[all.length - 1]) : kept[kept.length - 1];
  const indexOf = (value: number): number => {
    if (numbered) return Math.floor((value - first) / (period === own ? 1 : 7));
    if (period === "month") return monthOf(value) - monthOf(first);
    if (period === "day") return value - first;
    return own === "week" ? Math.round((value - first) / 7) : weekOf(value) - weekOf(first);
  };
  const periods = indexOf(last) + 1;
  const culprit = (value: number): string => {
    const { text, row } = texts[values.indexOf(value)];
    return `${place}, row ${row}: ${quote(text)}`;
  };
  refuseStrayDate(kept, { numbered, periods, from, to, culprit, show });
  if (periods > limits.periods) {
    throw new InputError(
      `${place} runs from ${show(first)} to ${show(last)}, which is ${figure(periods)} periods, and the limit is ` +
        `${figure(limits.periods)}. Use --from and --to, or a longer --period.`,
    );
  }

  const range = numbered ? `numbered in the file from ${first} to ${last}` : `from ${show(first)} to ${show(last)}`;
  notes.push(
    `The sales make ${counted(periods, period ?? "period")}, ${range}. Costs and lead times are per ${period ?? "period"}.`,
  );
  if (own === "week" && period === "month")
    notes.push("Each week counts in the month of its date, so months have four or five weeks.");
  else if (own !== period) {
    const partial = [
      indexOf(first - 1) === 0 ? ["first"] : [],
      indexOf(last + 1) === periods - 1 ? ["last"] : [],
    ].flat();
    const weeks = period === "week" && !numbered ? ", Monday to Sunday" : "";
    const warning = partial
      .map((end) => ` The ${end} ${period} is not covered in full, so its demand may be too low.`)
      .join("");
    notes.push(`Days are summed to ${period}s${weeks}.${warning}`);
  }
  if (kept.length < all.length)
    notes.push(
      `--from and --to leave out ${counted(all.length - kept.length, numbered ? "period" : "date")} of the file.`,
    );
  const starts = new Map(kept.toReversed().map((value) => [indexOf(value), value]));
  if (starts.size < periods) {
    const regular =
      kept.length > 2 && starts.size <= (periods + 1) / 2 && own === period
        ? " If the sales were counted less often, choose a longer --period."
        : "";
    notes.push(`No row falls in ${figure(periods - starts.size)} of those periods. They count as no demand.${regular}`);
  }
  return {
    periods,
    period,
    firstDate: numbered ? undefined : isoOf(first),
    lastDate: numbered ? undefined : isoOf(last),
    periodOf: Int32Array.from(values, (value) => (value >= from && value <= to ? indexOf(value) : -1)),
    label: (index) => show(starts.get(index) ?? first),
    notes,
  };
}

function spacingOf(days: readonly number[]): Period {
  const gaps = days
    .slice(1)
    .map((day, index) => day - days[index])
    .sort((a, b) => a - b);
  if (gaps.length === 0) return "day";
  const share = (test: (gap: number) => boolean): number => gaps.filter(test).length / gaps.length;
  const isOnePerMonth = new Set(days.map(monthOf)).size === days.length;
  const isSameDay =
    days.every((day) => dayOfMonth(day) === dayOfMonth(days[0])) || days.every((day) => dayOfMonth(day + 1) === 1);
  // The last working day, or the first Monday, wanders by a few days.
  const isMonthly = gaps.length > 1 && share((gap) => gap >= 26 && gap <= 35) >= 0.75 && share((gap) => gap === 28) < 1;
  if (isOnePerMonth && (isSameDay || isMonthly)) return "month";
  if (share((gap) => gap % 7 === 0) === 1) return "week";
  // A holiday may move a week's date.
  const drifts = days.map((day) => (((day - days[0]) % 7) + 7) % 7);
  const isOnePerWeek = new Set(days.map((day) => Math.round((day - days[0]) / 7))).size === days.length;
  const usualDrift = Math.max(
    ...[0, 1, 2, 3, 4, 5, 6].map((drift) => drifts.filter((other) => other === drift).length),
  );
  return isOnePerWeek && usualDrift >= 0.75 * days.length && share((gap) => gap === 7) >= 0.5 ? "week" : "day";
}

interface Extent {
  readonly numbered: boolean;
  readonly periods: number;
  readonly from: number;
  readonly to: number;
  culprit(value: number): string;
  show(value: number): string;
}

/** A date or two, years away from all the others, is a mistyped year, unless --from or --to takes it in on purpose. */
function refuseStrayDate(values: readonly number[], { numbered, periods, from, to, culprit, show }: Extent): void {
  const gaps = values.slice(1).map((value, index) => value - values[index]);
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  const before = gaps.indexOf(widest) + 1;
  const isEarly = before < values.length - before;
  const [strays, stray, nearest] = isEarly
    ? [before, values[before - 1], values[before]]
    : [values.length - before, values[before], values[before - 1]];
  const isFar = widest > 3 * 365 && widest > (values[values.length - 1] - values[0]) / 2;
  const isSuspect = strays <= 2 && values.length > 2 * strays && !Number.isFinite(isEarly ? from : to);
  if (!isFar || (!isSuspect && periods <= limits.periods)) return;
  throw new InputError(
    `${culprit(stray)} lies far from the other dates (the nearest is ${show(nearest)}) and makes ${figure(periods)} periods` +
      `${periods > limits.periods ? `, where the limit is ${figure(limits.periods)}` : ""}. ` +
      `Correct its ${numbered ? "number" : "year"}, or set the range with --from and --to.`,
  );
}
