import { cases } from "@rationer/test-kit";
import { expect, test } from "vitest";
import { planTrials } from "../plan.js";
import { Results } from "../results.js";
import { paperExperiments } from "./experiments.js";
import { paperSections } from "./sections.js";

const parts = paperExperiments(false).map((experiment) => planTrials(experiment, 1));
const COSTS = { milp: 1000, exact: 1040, auto: 1041, "hga-pso": 1070, ga: 1060, pso: 1177 };

function tableUnder(heading, timedOut = () => false) {
  const answerTo = ({ job }) => ({
    totalCost: COSTS[job.solver],
    lowerBound: 900,
    timedOut: timedOut(job),
    fillRate: 1,
    evaluations: 0,
    seconds: 1,
  });
  const results = parts.map((trials) => new Results(trials.map((trial) => ({ ...trial, answer: answerTo(trial) }))));
  const { blocks } = paperSections(results).find((section) => section.heading.startsWith(heading));
  return blocks.find(({ kind }) => kind === "table").rows;
}

const published = (rows, columns) =>
  rows.filter((row) => row[1].startsWith("paper")).map((row) => row.slice(-columns).join(" "));

test("the settings are those of the paper-like cases", () => {
  const withoutDemand = (chain) => ({ ...chain, retailers: chain.retailers.map(({ demand, ...rest }) => rest) });
  for (const { name, chain } of cases("paper-like").filter(({ name }) => name.endsWith("1-400"))) {
    const ours = parts[1].find(({ instance }) => instance.setting === name[0]).job.chain;
    const peaks = ({ retailers }) => retailers.map(({ demand }) => Math.round(Math.max(...demand) / 10));
    expect(withoutDemand(ours)).toEqual(withoutDemand(chain));
    expect(peaks(ours)).toEqual(peaks(chain));
  }
});

test("the published costs give the percentages printed in Tables 4 and 6", () => {
  expect(published(tableUnder("Table 4"), 3)).toEqual([
    ...["10.22 10.32 10.34", "2.35 5.35 2.35", "10.73 10.79 15.46"],
    ...["1.30 1.30 9.44", "5.57 8.31 16.90", "6.83 12.28 7.95"],
    ...["5.96 5.96 7.02", "1.57 1.57 3.43", "2.95 2.95 3.30"],
  ]);
  expect(published(tableUnder("Table 6"), 2)).toEqual([
    ...["0.00 7.66", "0.00 0.00", "0.00 1.80"],
    ...["1.00 4.02", "0.65 0.00", "1.62 1.82"],
    ...["2.82 1.15", "1.86 1.86", "0.81 0.81"],
  ]);
});

test("each setting's two means stand together", () => {
  expect(tableUnder("Table 5").slice(6, 8)).toEqual([
    ["A", "mean, ours", "1,040", "1,041", "1,070", "1,060", "1,177"],
    ["A", "mean, paper", "-", "-", "322,464", "322,464", "332,500"],
  ]);
});

test("the gap is split at the best PFR policy, and marked where a proof is missing", () => {
  expect(tableUnder("Foresight").at(-1)).toEqual(["all", "7.00", "4.00", "3.00"]);
  expect(tableUnder("Foresight", ({ solver }) => solver === "milp").at(-1)).toEqual(["all", "7.00*", "4.00*", "3.00*"]);
});

test("Figure 2 gives the gap between the best cost and the proven floor", () => {
  expect(tableUnder("Figure 2")[0]).toEqual(["milp", "10", "1,000", "900", "10.00", "1.00"]);
});
