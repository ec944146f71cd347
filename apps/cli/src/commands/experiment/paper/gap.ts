import type { StudyBlock } from "@rationer/report";
import { figureCell, marked, paragraph } from "../findings/cells.js";
import type { Results } from "../results.js";
import { meanOfAll, percentAbove } from "../statistics.js";

/** Splits the hybrid's distance from the MILP at the best PFR policy, which the paper did not know. */
export function gapSplit(results: Results): StudyBlock[] {
  const parts = [...results.by("setting"), ["all", results] as const].map(([name, part]) => {
    const aboveMilp = (solver: string): number | undefined =>
      meanOfAll(part.instances.map((on) => percentAbove(part.cost(on, solver), part.cost(on, "milp"))));
    const [foresight, gap] = [aboveMilp("exact"), aboveMilp("hga-pso")];
    const values = foresight === undefined || gap === undefined ? [] : [foresight, gap - foresight];
    const timedOut = part.timedOut("milp") || part.timedOut("exact");
    const row = [name, ...[gap, values[0], values[1]].map((value) => marked(figureCell(value), timedOut))];
    return { name, values, row, proven: !timedOut && values.length > 0 };
  });
  const bars = parts.filter(({ proven }) => proven).map(({ name, values }) => ({ name, values }));
  const [title, valueLabel] = ["The hybrid's gap", "% above milp"];
  return [
    paragraph(
      "Foresight is the step from milp to exact, the best PFR policy: no search can close it. Search is the step " +
        "from exact to hga-pso. Where milp was stopped by its time limit, the true foresight is at least as large.",
    ),
    {
      kind: "table",
      caption: valueLabel,
      header: ["Setting", "hga-pso", "Foresight", "Search"],
      rows: parts.map(({ row }) => row),
    },
    ...(bars.length > 0 ? [{ kind: "bars", title, valueLabel, parts: ["Foresight", "Search"], bars } as const] : []),
  ];
}
