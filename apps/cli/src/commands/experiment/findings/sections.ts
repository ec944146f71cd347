import type { StudyBlock, StudySection } from "@rationer/report";
import { counted, formatNumber, formatShare } from "../../../terminal/text.js";
import type { Results } from "../results.js";
import { mean, meanOfAll, percentAbove, standardDeviation } from "../statistics.js";
import { costCell, figureCell, marked, paragraph } from "./cells.js";
import { type Comparison, comparisonsIn } from "./compare.js";
import { convergenceChart } from "./convergence.js";

/** What any experiment found: a section for each horizon. */
export function sectionsOf(results: Results): StudySection[] {
  return results.by("periods").map(([periods, part]) => ({
    heading: counted(periods, "period"),
    blocks: [costTable(part), ...comparisonTable(comparisonsIn(part)), runTable(part), ...convergenceChart(part)],
  }));
}

function costTable(results: Results): StudyBlock {
  const rows = results.by("setting").flatMap(([setting, part]) =>
    part.contenders.map((contender) => {
      const cost = part.meanCost(contender);
      const costs = part.instances.flatMap((instance) => part.cost(instance, contender) ?? []);
      const deviation = cost === undefined ? undefined : standardDeviation(costs);
      const streams = `${costs.length} of ${part.instances.length}`;
      return [setting, contender, marked(costCell(cost), part.timedOut(contender)), costCell(deviation), streams];
    }),
  );
  const header = ["Setting", "Contender", "Mean cost", "Deviation between streams", "Streams"];
  return { kind: "table", caption: "Cost, averaged over seeds and streams", header, rows, textColumns: 2 };
}

export function comparisonTable(comparisons: readonly Comparison[]): StudyBlock[] {
  if (comparisons.length === 0) return [];
  const rows = comparisons.map(
    ({ setting, contender, baseline, percent, margin, pairedBy, cheaper, equal, dearer }) => [
      setting ?? "all together",
      contender,
      baseline,
      figureCell(percent),
      margin === null ? "-" : `${figureCell(percent - margin)} to ${figureCell(percent + margin)}`,
      counted(cheaper + equal + dearer, pairedBy),
      `${cheaper} / ${equal} / ${dearer}`,
    ],
  );
  const header = ["Setting", "Contender", "Against", "% dearer", "95% interval", "Pairs", "Cheaper / equal / dearer"];
  return [
    { kind: "table", caption: "Paired differences in cost", header, rows, textColumns: 3 },
    paragraph("An interval that includes zero shows no difference. None is widened for the number of comparisons."),
  ];
}

export function runTable(results: Results): StudyBlock {
  const bests = results.instances.map((instance) => results.bestCost(instance));
  const rows = results.contenders.flatMap((contender) => {
    const byInstance = results.instances.map((instance) => results.answers(instance, contender));
    const answers = byInstance.flat();
    if (answers.length === 0) return [];
    const above = (pick: (costs: number[]) => number): string => {
      const costs = byInstance.map((own) => (own.length > 0 ? pick(own.map(({ totalCost }) => totalCost)) : undefined));
      return figureCell(meanOfAll(costs.map((cost, place) => percentAbove(cost, bests[place]))));
    };
    const row = [
      contender,
      formatNumber(answers.length),
      formatNumber(answers.filter(({ optimal }) => optimal).length),
      above(mean),
      above((costs) => Math.min(...costs)),
      formatShare(mean(answers.map(({ fillRate }) => fillRate))),
      formatNumber(mean(answers.map(({ evaluations }) => evaluations))),
      figureCell(mean(answers.map(({ seconds }) => seconds))),
    ];
    return [row];
  });
  const header = ["Contender", "Runs", "Proven", "% above best", "Best seed's", "Fill rate", "Evaluations", "Seconds"];
  return { kind: "table", caption: "The mean run, against the best cost found without foresight", header, rows };
}
