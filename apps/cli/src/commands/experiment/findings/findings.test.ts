import { expect, test } from "vitest";
import { Results } from "../results.js";
import { margin } from "../statistics.js";
import { comparisonsIn } from "./compare.js";
import { curveOf } from "./convergence.js";

/** Each instance is [setting, draws, { contender: an answer or a cost for each seed }]. */
function resultsOf(...instances) {
  const runs = instances.flatMap(([setting, draws, contenders]) => {
    const instance = { setting, draws, periods: 9 };
    return Object.entries(contenders).flatMap(([contender, seeds]) =>
      seeds.map((seed) => ({ instance, contender, answer: typeof seed === "number" ? { totalCost: seed } : seed })),
    );
  });
  return new Results(runs);
}

test.each([
  [2, 12.706],
  [3, 4.303],
  [7, 2.447],
  [8, 2.365],
  [10, 2.262],
  [30, 2.045],
  [121, 1.98],
])("the interval for %d values uses Student's %d", (count, quantile) => {
  // One value of `count` among zeros has a standard error of 1.
  expect(margin([count, ...Array(count - 1).fill(0)])).toBeCloseTo(quantile, 2);
});

test("pairs by stream, after averaging the seeds", () => {
  const results = resultsOf(
    ["A", "1", { x: [100], y: [100, 104] }],
    ["A", "2", { x: [200], y: [208, 208] }],
    ["A", "3", { x: [300], y: [300, 300] }],
  );
  // 2%, 4% and 0% have a deviation of 2.
  const figures = { percent: expect.closeTo(2), margin: expect.closeTo((4.303 * 2) / Math.sqrt(3)) };
  expect(comparisonsIn(results)).toMatchObject([{ ...figures, pairedBy: "stream", cheaper: 0, equal: 1, dearer: 2 }]);
});

test("counts settings that share their draws as one pair", () => {
  const [together] = comparisonsIn(resultsOf(["A", "1", { x: [100], y: [90] }], ["B", "1", { x: [100], y: [96] }]));
  expect(together).toMatchObject({ setting: null, percent: expect.closeTo(-7), margin: null, cheaper: 1 });
});

test("pairs by seed where there is one stream", () => {
  const [only] = comparisonsIn(resultsOf(["A", "1", { x: [100], y: [99, 103, 104] }]));
  expect(only).toMatchObject({ percent: expect.closeTo(2), pairedBy: "seed", cheaper: 1, dearer: 2 });
});

test("gives no mean of unfinished work, and no percentage of nothing", () => {
  const results = resultsOf(["A", "1", { x: [0], y: [5, 5] }], ["A", "2", { x: [8], y: [7, undefined] }]);
  expect([results.meanCost("x"), results.meanCost("y")]).toEqual([4, undefined]);
  expect(comparisonsIn(results)).toEqual([]);
});

test("a curve averages runs against the best cost that needs no foresight", () => {
  const run = (...steps) => ({
    totalCost: steps.at(-1)[1],
    evaluations: 4,
    history: steps.map(([evaluations, cost]) => ({ evaluations, cost })),
  });
  const search = [run([1, 900], [2, 120], [4, 100]), run([2, 130], [3, 110])];
  const results = resultsOf(["A", "1", { search, milp: [{ ...run([1, 50]), foresight: {} }] }]);
  expect(curveOf(results, "search").map(({ x, y }) => [x, Math.round(y)])).toEqual([
    [2, 25],
    [3, 15],
    [4, 5],
  ]);
  expect(curveOf(results, "milp")).toEqual([]);
});
