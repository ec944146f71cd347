import { dot, ruleY, text, tickX } from "@observablehq/plot";
import type { Chain } from "@rationer/core-model";
import { barChart } from "../charts/bars.js";
import { COLOURS, figure, namedRows, titled } from "../charts/figure.js";
import { money, moneyAmong, percent, sumOf, whole } from "../page/format.js";
import type { Html } from "../page/html.js";
import type { ReportItem } from "../result.js";

const MOST_RETAILERS = 12;

export function costChart({ cost, totalCost, distributor, retailers }: ReportItem): Html {
  const costliest = retailers.toSorted((a, b) => b.totalCost - a.totalCost);
  const others = costliest.slice(MOST_RETAILERS);
  const kinds = (of: typeof cost): number[] => [of.holding, of.lostSales ?? of.backlog, of.ordering];
  const names = ["Holding", cost.lostSales === undefined ? "Backlog" : "Lost sales", "Ordering"];
  const othersCost = money(sumOf(others, (retailer) => retailer.totalCost));
  return barChart({
    title: "Cost by kind and member",
    note:
      others.length === 0
        ? `${money(totalCost)} in all.`
        : `The ${MOST_RETAILERS} costliest retailers. The other ${whole(others.length)} cost ${othersCost} together.`,
    valueLabel: "Cost",
    parts: kinds(cost).map((amount, kind) => `${names[kind]} ${moneyAmong(kinds(cost))(amount)}`),
    bars: [{ ...distributor, name: "Distributor" }, ...costliest.slice(0, MOST_RETAILERS)].map((member) => ({
      name: member.name,
      values: kinds(member.cost),
    })),
  });
}

/** Dots, as the axis does not start at zero. */
export function fillRateChart({ retailers, fillRate: overall }: ReportItem, chain: Chain): Html {
  const all = retailers
    .map(({ name, fillRate }, place) => {
      const target = chain.retailers[place].fillRate;
      return { name, fillRate, target, missed: fillRate < (target ?? 0) };
    })
    .sort((a, b) => Number(b.missed) - Number(a.missed) || a.fillRate - b.fillRate);
  const rows = all.slice(0, MOST_RETAILERS + 1).map((retailer, row) => ({ ...retailer, row }));
  const withTargets = rows.filter(({ target }) => target !== undefined);
  const anyMissed = rows.some(({ missed }) => missed);
  const lowest = Math.min(...rows.map(({ fillRate, target = 1 }) => Math.min(fillRate, target)));
  const best = Math.max(...all.map(({ fillRate }) => fillRate));
  const selection = `The ${rows.length} worst served of ${whole(all.length)}; the best has ${percent(best)}.`;
  return figure(
    {
      title: "Fill rate by retailer",
      note: `${percent(overall)} overall. ${rows.length < all.length ? selection : ""}`,
      legend:
        withTargets.length === 0
          ? []
          : [
              { name: "Fill rate", colour: COLOURS.blue },
              ...(anyMissed ? [{ name: "Below its target", colour: COLOURS.red }] : []),
              { name: "Target (upright line)", colour: COLOURS.ink },
            ],
    },
    {
      ...namedRows(rows.map(({ name }) => name)),
      marginRight: 56,
      x: {
        ...titled("Demand served on time"),
        domain: [Math.max(0, Math.floor((lowest - 0.005) * 20) / 20), 1],
        ticks: 4,
        tickFormat: ".1~%",
        grid: true,
      },
      color: { type: "identity" },
      marks: [
        ruleY(rows, { y: "row", strokeOpacity: 0.15 }),
        dot(rows, { y: "row", x: "fillRate", r: 5, fill: ({ missed }) => (missed ? COLOURS.red : COLOURS.blue) }),
        tickX(withTargets, { y: "row", x: "target", stroke: COLOURS.ink, strokeWidth: 1.5 }),
        text(rows, { y: "row", text: (row) => percent(row.fillRate), frameAnchor: "right", dx: 52 }),
      ],
    },
  );
}
