import { areaY, rect, ruleY, type ScaleOptions } from "@observablehq/plot";
import { COLOURS, figure, tickLabel, titled } from "../charts/figure.js";
import { sumOf, whole } from "../page/format.js";
import type { Html } from "../page/html.js";
import { type Calendar, dateOf, duration, periodNoun } from "./calendar.js";
import type { StockHistory } from "./stock-history.js";

/** Beyond this, periods are taken in groups: a pixel cannot show more, and the page stays small. */
const MOST_STEPS = 130;
const LEAST_CYCLES = 20;
const CLOSE_UP_PERIODS = 60;
const HEIGHT = 230;
const MARGIN_BOTTOM = 40;
const STRIP_GAP = 8;
const MARGIN_TOP = 22;

interface Side {
  readonly title: string;
  readonly note: string;
  /** The index of the first period in the lists. */
  readonly first: number;
  readonly cycle: number;
  readonly rationed: readonly boolean[];
  readonly onHand: readonly number[];
  readonly short: readonly number[];
  readonly shortName: string;
}

/** The distributor's stock and the retailers', side by side on the same dates. */
export function stockCharts(history: StockHistory, lostSales: boolean, calendar: Calendar): Html[] {
  const retailers = {
    title: `Stock and ${lostSales ? "lost sales" : "backlog"} at the retailers`,
    note: `All together, at the end of each ${periodNoun(calendar)}.`,
    first: 0,
    cycle: history.cycle,
    rationed: history.rationed,
    onHand: history.retailersOnHand,
    short: history.retailersShort,
    shortName: lostSales ? "Lost sales" : "Backlog",
  };
  return [distributorSide(history, 0, calendar), retailers].map((side) => stockChart(side, calendar));
}

/** Where the whole history had to be drawn in groups of periods, its end is shown again period by period. */
export function closeUpChart(history: StockHistory, calendar: Calendar): Html | false {
  const periods = history.rationed.length;
  if (periods <= MOST_STEPS) return false;
  const title = `The distributor’s last ${duration(CLOSE_UP_PERIODS, calendar)}`;
  return stockChart({ ...distributorSide(history, periods - CLOSE_UP_PERIODS, calendar), title }, calendar);
}

function distributorSide(history: StockHistory, first: number, calendar: Calendar): Side {
  const rationed = history.rationed.slice(first);
  return {
    title: "Stock at the distributor",
    note: `It had to ration in ${whole(rationed.filter(Boolean).length)} of ${duration(rationed.length, calendar)}.`,
    first,
    cycle: history.cycle,
    rationed,
    onHand: history.distributorOnHand.slice(first),
    short: history.distributorOwed.slice(first),
    shortName: "Owed to retailers",
  };
}

function stockChart(side: Side, calendar: Calendar): Html {
  const { first, rationed } = side;
  const periods = rationed.length;
  const length = groupLength(periods, side.cycle);
  const starts = Array.from({ length: Math.ceil(periods / length) }, (_, step) => step * length);
  const groups = (values: readonly number[]): number[][] => starts.map((start) => values.slice(start, start + length));
  const mean = (group: readonly number[]): number => sumOf(group, (value) => value) / group.length;
  const edges = [...starts, periods].map((index) => dateOf(first + index, calendar) ?? first + index + 0.5);
  // A step is drawn from its own edge to the next, so the last value is needed twice.
  const steps = (values: readonly number[]): number[] => [...values, values[values.length - 1]];
  const band = (values: readonly number[], colour: string) => {
    const farthest = groups(values).map((group) => group.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
    const shape = { x: edges, curve: "step-after" } as const;
    return [
      length > 1 && areaY(steps(farthest), { ...shape, y: (units) => units, fill: colour, fillOpacity: 0.25 }),
      areaY(steps(groups(values).map(mean)), { ...shape, y: (units) => units, fill: colour, fillOpacity: 0.85 }),
    ].filter((mark) => mark !== false);
  };
  const marked = groups(rationed.map(Number))
    .map((group, step) => ({ from: edges[step], to: edges[step + 1], share: mean(group) }))
    .filter(({ share }) => share > 0);
  const grouped = ` Each step is ${duration(length, calendar)}: the mean, and in pale the peak.`;
  return figure(
    {
      title: side.title,
      note: side.note + (length > 1 ? grouped : ""),
      legend: [
        { name: "On hand", colour: COLOURS.blue },
        { name: side.shortName, colour: COLOURS.red },
        { name: length > 1 ? "Rationed (darker: more often)" : "Rationed", colour: COLOURS.orange },
      ],
    },
    {
      height: HEIGHT,
      marginTop: MARGIN_TOP,
      marginLeft: 50,
      marginBottom: MARGIN_BOTTOM,
      x: timeAxis(periods, calendar),
      y: {
        label: null,
        grid: true,
        ticks: 5,
        tickFormat: (units) => (Number.isInteger(units) ? tickLabel(Math.abs(units)) : ""),
        domain: [-Math.max(0, ...side.short), Math.max(1, ...side.onHand)],
        nice: true,
      },
      opacity: { type: "identity" },
      marks: [
        rect(marked, {
          className: "rationed",
          x1: "from",
          x2: "to",
          fill: COLOURS.orange,
          fillOpacity: ({ share }) => Math.round(25 + 75 * share) / 100,
          // A strip in the margin above the stock, which it would otherwise hide.
          insetTop: 4 - MARGIN_TOP,
          insetBottom: HEIGHT - MARGIN_BOTTOM - MARGIN_TOP + STRIP_GAP,
        }),
        band(side.onHand, COLOURS.blue),
        band(
          side.short.map((units) => -units),
          COLOURS.red,
        ),
        ruleY([0]),
      ],
    },
  );
}

/** Whole cycles where there are enough of them, as groups that cut across cycles show a pattern that is not there. */
function groupLength(periods: number, cycle: number): number {
  const least = Math.ceil(periods / MOST_STEPS);
  return least === 1 || periods / cycle < LEAST_CYCLES ? least : cycle * Math.ceil(least / cycle);
}

function timeAxis(periods: number, calendar: Calendar): ScaleOptions {
  if (dateOf(0, calendar) === undefined) {
    const tickFormat = (period: number): string => (Number.isInteger(period) ? whole(period) : "");
    return { ...titled("Period"), ticks: Math.min(5, periods), tickFormat };
  }
  // Never more ticks than periods, or a short history would be labelled in hours.
  return { type: "utc", label: null, ticks: Math.min(6, periods) };
}
