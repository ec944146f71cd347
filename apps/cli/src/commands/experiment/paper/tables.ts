import type { StudyBlock } from "@rationer/report";
import { costCell, figureCell, marked } from "../findings/cells.js";
import type { Results } from "../results.js";
import { grouped, meanOfAll, percentAbove } from "../statistics.js";
import type { Published } from "./published.js";

/** One stream's figures, ours or the paper's, by solver. */
interface Row {
  readonly setting: string;
  readonly source: "ours" | "paper";
  readonly stream: number;
  value(solver: string): number | undefined;
  timedOut(solver: string): boolean;
}

/** Tables 3 and 5. */
export function costsBeside(results: Results, published: Published): StudyBlock {
  return tableOf(rowsOf(results, published), results.contenders, costCell, "Total cost");
}

/** Tables 4 and 6. */
export function gapsBeside(results: Results, published: Published, baseline: string): StudyBlock {
  const rows = rowsOf(results, published).map(
    (row): Row => ({
      ...row,
      value: (solver) => percentAbove(row.value(solver), row.value(baseline)),
      timedOut: (solver) => row.timedOut(solver) || row.timedOut(baseline),
    }),
  );
  const solvers = results.contenders.filter((solver) => solver !== baseline);
  return tableOf(rows, solvers, figureCell, `% above ${baseline}`);
}

function rowsOf(results: Results, { solvers, costs }: Published): Row[] {
  return results.by("setting").flatMap(([setting, part]) => [
    ...part.by("stream").map(
      ([stream, own]): Row => ({
        ...{ setting, source: "ours", stream },
        value: (solver) => own.meanCost(solver),
        timedOut: (solver) => own.timedOut(solver),
      }),
    ),
    ...costs[setting].map(
      (row, place): Row => ({
        ...{ setting, source: "paper", stream: place + 1 },
        value: (solver) => row[solvers.indexOf(solver)],
        timedOut: () => false,
      }),
    ),
  ]);
}

/** Each setting's streams, then its two means next to each other, as only those can be compared. */
function tableOf(
  rows: readonly Row[],
  solvers: readonly string[],
  cell: (value: number | undefined) => string,
  caption: string,
): StudyBlock {
  const line = (setting: string, label: string, part: readonly Row[]): string[] => [
    setting,
    label,
    ...solvers.map((solver) => {
      const timedOut = part.some((row) => row.timedOut(solver));
      return marked(cell(meanOfAll(part.map((row) => row.value(solver)))), timedOut);
    }),
  ];
  const means = (setting: string, part: readonly Row[]): string[][] =>
    ["ours", "paper"].map((source) =>
      line(
        setting,
        `mean, ${source}`,
        part.filter((row) => row.source === source),
      ),
    );
  const settings = Array.from(grouped(rows, ({ setting }) => setting)).flatMap(([setting, part]) => [
    ...part.map((row) => line(setting, `${row.source} ${row.stream}`, [row])),
    ...means(setting, part),
  ]);
  const header = ["Setting", "Stream", ...solvers];
  return { kind: "table", caption, header, rows: [...settings, ...means("all", rows)], textColumns: 2 };
}
