import { counted } from "../page/format.js";
import type { ReportResult } from "../result.js";

export type Calendar = Pick<ReportResult, "periods" | "period" | "firstDate" | "lastDate">;

const DATE = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });
const MONTH = new Intl.DateTimeFormat("en-GB", { month: "short", year: "numeric", timeZone: "UTC" });

export function periodNoun({ period }: Calendar): string {
  return period ?? "period";
}

export function duration(periods: number, calendar: Calendar): string {
  return counted(periods, periodNoun(calendar));
}

/** When the period with this index, from 0, begins. Undefined for a history with no dates. */
export function dateOf(index: number, { period, firstDate }: Calendar): Date | undefined {
  if (!period || !firstDate) return undefined;
  const date = new Date(firstDate);
  if (period === "month") date.setUTCMonth(date.getUTCMonth() + index, 1);
  else date.setUTCDate(date.getUTCDate() + index * (period === "week" ? 7 : 1));
  return date;
}

/** "104 weeks, 2 Jan 2023 to 23 Dec 2024". */
export function describeHistory(calendar: Calendar): string {
  const { periods, period, firstDate, lastDate } = calendar;
  if (!firstDate || !lastDate) return duration(periods, calendar);
  const format = period === "month" ? MONTH : DATE;
  return `${duration(periods, calendar)}, ${format.format(new Date(firstDate))} to ${format.format(new Date(lastDate))}`;
}
