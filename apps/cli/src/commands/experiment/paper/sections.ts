import type { StudySection } from "@rationer/report";
import { paragraph } from "../findings/cells.js";
import { comparisonsIn } from "../findings/compare.js";
import { convergenceChart } from "../findings/convergence.js";
import { comparisonTable, runTable } from "../findings/sections.js";
import type { Results } from "../results.js";
import { horizonFigure } from "./figure.js";
import { gapSplit } from "./gap.js";
import { TABLE_3, TABLE_5 } from "./published.js";
import { costsBeside, gapsBeside } from "./tables.js";

export const UNPUBLISHED: string =
  "The paper's demand streams are unpublished. Ours are drawn from the same ranges, so compare the means, never " +
  "stream with stream. Our figures for hga-pso, ga and pso are means over seeds.";

const MISPRINT =
  'The paper\'s "Optimal" is in the milp column. For A2 it prints 28,767, a repeat of A1; shown is what its Table 4 implies.';

/** The results of `paperExperiments`, in their order, set out as the paper does. */
export function paperSections([short, long, horizons]: readonly Results[]): StudySection[] {
  const solvers = (results: Results): StudySection => ({
    heading: `The solvers over ${results.instances[0].periods} periods`,
    blocks: [
      ...comparisonTable(
        comparisonsIn(results).filter(({ setting, baseline }) => setting === null && baseline === "hga-pso"),
      ),
      runTable(results),
      ...convergenceChart(results),
    ],
  });
  return [
    { heading: "Table 3: cost over 40 periods", blocks: [costsBeside(short, TABLE_3), paragraph(MISPRINT)] },
    { heading: "Table 4: distance from the MILP", blocks: [gapsBeside(short, TABLE_3, "milp")] },
    { heading: "Table 5: cost over 400 periods", blocks: [costsBeside(long, TABLE_5)] },
    { heading: "Table 6: distance from the hybrid", blocks: [gapsBeside(long, TABLE_5, "hga-pso")] },
    { heading: "Figure 2: the MILP against the horizon", blocks: horizonFigure(horizons) },
    { heading: "Foresight and search", blocks: gapSplit(short) },
    solvers(short),
    solvers(long),
  ];
}
