import { barX, ruleX, text } from "@observablehq/plot";
import { moneyAmong, sumOf } from "../page/format.js";
import type { Html } from "../page/html.js";
import type { BarChart } from "../study/study.js";
import { COLOURS, figure, namedRows, tickLabel, titled } from "./figure.js";

const PALETTE = [COLOURS.blue, COLOURS.red, COLOURS.grey, COLOURS.green, COLOURS.orange, COLOURS.pink];

export function barChart({ title, note, valueLabel, parts = [], bars }: Omit<BarChart, "kind">): Html {
  const colourOf = (part: number): string => PALETTE[part % PALETTE.length];
  const pieces = bars.flatMap(({ values }, row) => values.map((value, part) => ({ row, value, fill: colourOf(part) })));
  const totals = bars.map(({ values }) => sumOf(values, (value) => value));
  const money = moneyAmong(totals);
  const ends = bars.map(({ values }, row) => ({
    row,
    end: sumOf(values, (value) => Math.max(0, value)),
    label: money(totals[row]),
  }));
  return figure(
    { title, note, legend: parts.map((name, part) => ({ name, colour: colourOf(part) })) },
    {
      ...namedRows(bars.map(({ name }) => name)),
      marginRight: 12 + 7 * Math.max(0, ...ends.map(({ label }) => label.length)),
      x: {
        ...titled(valueLabel),
        ...(pieces.every(({ value }) => value === 0) && { domain: [0, 1] }),
        grid: true,
        ticks: 3,
        tickFormat: tickLabel,
      },
      color: { type: "identity" },
      marks: [
        barX(pieces, { y: "row", x: "value", fill: "fill", insetTop: 1, insetBottom: 1 }),
        ruleX([0]),
        text(ends, { y: "row", x: "end", text: "label", textAnchor: "start", dx: 5 }),
      ],
    },
  );
}
