import { counted, money, moneyAmong, percent, sumOf, whole } from "../page/format.js";
import { type Content, html } from "../page/html.js";
import { table } from "../page/table.js";
import type { ReportHoldout } from "../result.js";
import { type Calendar, duration } from "./calendar.js";
import { pooledFillRate, type Sku } from "./sku.js";

type Figure = Exclude<keyof ReportHoldout, "missedTargets">;

/** The holdouts of all the SKUs that have one, as one. */
export function pooledHoldout(all: readonly Sku[]): ReportHoldout | undefined {
  const skus = all.filter(({ item }) => item.holdout);
  const first = skus[0]?.item.holdout;
  if (!first) return undefined;
  const read = (key: Figure) => (sku: Sku) => sku.item.holdout?.[key] ?? 0;
  const cost = (key: Figure): number => sumOf(skus, read(key));
  const rate = (key: Figure): number => pooledFillRate(skus, (sku) => sku.heldOutDemand, read(key));
  return {
    fittedPeriods: first.fittedPeriods,
    heldOutPeriods: first.heldOutPeriods,
    totalCost: cost("totalCost"),
    fillRate: rate("fillRate"),
    textbookCost: cost("textbookCost"),
    textbookFillRate: rate("textbookFillRate"),
    ...(first.movingTextbookCost !== undefined && {
      movingTextbookCost: cost("movingTextbookCost"),
      movingTextbookFillRate: rate("movingTextbookFillRate"),
    }),
  };
}

/** Sums of fractions differ in their last digits, which is no win. */
function isSame(cost: number, rival: number): boolean {
  return Math.abs(cost - rival) <= 1e-12 * rival;
}

export function isDearer(cost: number, rival: number): boolean {
  return cost > rival && !isSame(cost, rival);
}

/** "12.3% less", "4.0% more" or "the same". */
export function difference(cost: number, rival: number): string {
  if (isSame(cost, rival)) return "the same";
  const share = Math.abs(cost / rival - 1);
  const amount = rival === 0 ? money(cost) : share < 0.0005 ? "under 0.1%" : percent(share);
  return `${amount} ${cost < rival ? "less" : "more"}`;
}

export function differenceCell(cost: number, rival: number): Content {
  return isDearer(cost, rival) ? html`<span class="bad">${difference(cost, rival)}</span>` : difference(cost, rival);
}

interface Rival {
  readonly name: string;
  cost(holdout: ReportHoldout): number;
  fillRate(holdout: ReportHoldout): number;
}

export function rivalsIn({ movingTextbookCost }: ReportHoldout): Rival[] {
  const fixed: Rival = { name: "textbook", cost: (run) => run.textbookCost, fillRate: (run) => run.textbookFillRate };
  if (movingTextbookCost === undefined) return [fixed];
  return [
    { ...fixed, name: "fixed textbook" },
    {
      name: "moving textbook",
      cost: (run) => run.movingTextbookCost ?? 0,
      fillRate: (run) => run.movingTextbookFillRate ?? 0,
    },
  ];
}

/** The sentence that says who won, against each kind of textbook. */
export function verdicts(holdout: ReportHoldout, skus: readonly Sku[]): Content {
  return rivalsIn(holdout).map(({ name, cost, fillRate }) => {
    const lost = isDearer(holdout.totalCost, cost(holdout));
    const losses = skus.filter(
      ({ item }) => item.holdout && isDearer(item.holdout.totalCost, cost(item.holdout)),
    ).length;
    const gap = `${difference(holdout.totalCost, cost(holdout))} ${isSame(holdout.totalCost, cost(holdout)) ? "as" : "than"}`;
    const service = `${percent(holdout.fillRate)} against ${percent(fillRate(holdout))}`;
    const bySku =
      losses === 0
        ? "No SKU cost more."
        : `${capitalised(name)} was cheaper for ${whole(losses)} of ${counted(skus.length, "SKU")}.`;
    const text = `On the holdout, this plan cost ${gap} ${name}, with a fill rate of ${service}. ${skus.length > 1 ? bySku : ""}`;
    return lost ? html`<p class="warning"><b>${capitalised(name)} wins on cost.</b> ${text}</p>` : html`<p>${text}</p>`;
  });
}

export function holdoutSection(holdout: ReportHoldout, skus: readonly Sku[], calendar: Calendar): Content {
  const rivals = rivalsIn(holdout);
  const own: Rival = { name: "this plan", cost: (run) => run.totalCost, fillRate: (run) => run.fillRate };
  const costText = moneyAmong([own, ...rivals].map(({ cost }) => cost(holdout)));
  const comparison = table(
    [own, ...rivals],
    [
      { heading: "Policy", text: true, cell: ({ name }) => capitalised(name) },
      { heading: "Holdout cost", cell: ({ cost }) => costText(cost(holdout)) },
      { heading: "Fill rate", cell: ({ fillRate }) => percent(fillRate(holdout)) },
    ],
    { bytes: Number.POSITIVE_INFINITY },
  );
  return html`<section id="holdout"><h2>Does it hold on demand it has not seen?</h2>
${verdicts(holdout, skus)}${missedTargets(skus)}${comparison}
<p class="aside">For this check, each policy was fitted on the first ${duration(holdout.fittedPeriods, calendar)} and run
from a fresh start on the last ${duration(holdout.heldOutPeriods, calendar)}, the holdout. The levels to set were then
fitted on all of the history. Textbook is the usual formula: mean demand plus a safety stock, for each member alone.
${rivals.length > 1 && "Its levels either stay fixed, or move with a forecast as this plan’s do."}</p></section>\n`;
}

function missedTargets(skus: readonly Sku[]): Content {
  const missed = skus.flatMap(({ item }) => item.holdout?.missedTargets ?? []);
  if (missed.length === 0) return "";
  return html`<p class="warning"><b>On the holdout, the plan missed ${counted(missed.length, "fill-rate target")}.</b>
A level that just meets its target on the past has no margin. Where a target is a promise, set it a little higher.</p>`;
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
