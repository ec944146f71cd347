import { InputError } from "@rationer/core-model";
import { describe, expect, test } from "vitest";
import { shortened } from "./experiment.js";
import { parseExperiment } from "./parse-experiment.js";
import { planTrials } from "./plan.js";

const member = { holdingCost: 1, orderCost: 9, leadTime: 1, maxReviewPeriod: 2 };
const chain = { distributor: member, retailerDefaults: { ...member, backlogCost: 4 } };
const demand = [
  [0, 9],
  [3, 5],
];
const file = { chain, settings: [{ name: "A", demand }], periods: 50 };
const plan = (change, seed = 1) => planTrials(parseExperiment({ ...file, ...change }, "test"), seed);
const demandOf = ({ job }) => job.chain.retailers.map((retailer) => retailer.demand);

describe("the plan", () => {
  test("repeats only the solvers that draw random numbers", () => {
    const trials = plan({ solvers: ["auto", "ga"], rules: ["pfr", "fcfs"], seeds: 2 }, 7);
    expect(trials.map(({ contender, job }) => `${contender} ${job.seed}`)).toEqual([
      "auto, pfr 7",
      "auto, fcfs 7",
      "ga, pfr 7",
      "ga, pfr 8",
      "ga, fcfs 7",
      "ga, fcfs 8",
    ]);
  });

  test("draws both ends of each range, anew for each stream and seed", () => {
    const [first, second] = plan({ streams: 2 }).map(demandOf);
    expect(new Set(first[1])).toEqual(new Set([3, 4, 5]));
    expect(second).not.toEqual(first);
    expect(demandOf(plan({})[0])).toEqual(first);
    expect(demandOf(plan({}, 2)[0])).not.toEqual(first);
  });

  test("makes a short horizon the beginning of a long one", () => {
    const [short, long] = plan({ periods: [5, 50] }).map(demandOf);
    expect(short).toEqual(long.map((units) => units.slice(0, 5)));
  });

  test("lets a setting change one value, and share another's draws", () => {
    const far = { name: "far", demand, draws: "A", chain: { distributor: { leadTime: 3 } } };
    const trials = plan({ settings: [...file.settings, far, { name: "__proto__", demand }] });
    expect(trials[1].job.chain.distributor).toEqual({ ...member, leadTime: 3 });
    expect(demandOf(trials[1])).toEqual(demandOf(trials[0]));
    expect(demandOf(trials[2])).not.toEqual(demandOf(trials[0]));
  });

  test("takes a chain's own demand as its only stream", () => {
    const own = { name: "own", chain: { retailers: [{ name: "N", demand: [4, 2] }] } };
    expect(plan({ settings: [own, ...file.settings], streams: 2 }).map(({ instance }) => instance.periods)).toEqual([
      2, 50, 50,
    ]);
  });

  test("gives each solver its own time limit, the file's, or that of a quick run", () => {
    const solvers = ["ga", { name: "milp", timeLimit: 2, formulation: "printed" }];
    const experiment = parseExperiment({ ...file, solvers, timeLimit: 60, streams: 9, seeds: 9 }, "test");
    expect(experiment.solvers.map(({ timeLimit }) => timeLimit)).toEqual([60, 2]);
    expect(shortened(experiment)).toMatchObject({
      streams: 2,
      seeds: 2,
      solvers: [{ timeLimit: 5 }, { timeLimit: 2 }],
    });
  });
});

test.each([
  [{ seed: 3 }, /unknown key "seed". Did you mean "seeds"/],
  [{ settings: undefined }, /settings is missing/],
  [{ settings: [] }, /at least one entry/],
  [{ settings: [...file.settings, ...file.settings] }, /settings has "A" twice/],
  [{ settings: [{ name: "A", demand: [0, 9] }] }, /settings\[0\].demand\[0\] is 0. Give \[min, max\]/],
  [{ settings: [{ name: "A", demand: [[9, 3]] }] }, /demand\[0\]\[1\] is 3. Give a whole number from 9/],
  [{ settings: [{ name: "A" }] }, /periods has no effect/],
  [{ settings: [{ name: "A" }], periods: undefined }, /The setting "A": retailers is empty/],
  [{ chain: { ...chain, retailers: [{ name: "N" }] } }, /each of the chain's retailers \(1\)/],
  [{ chain: { ...chain, retailers: [{ name: "N", demand: [1] }, { name: "S" }] } }, /would replace the demand/],
  [{ chain: { ...chain, distributor: { ...member, leadTime: 0 } } }, /settings\[0\]: distributor.leadTime is 0/],
  [{ periods: undefined }, /periods is missing/],
  [{ streams: 1.5 }, /streams is 1.5/],
  [{ solvers: ["ga", "gaa"] }, /solvers\[1\] is "gaa". Give one of auto/],
  [{ solvers: [null] }, /solvers\[0\] is null/],
  [{ solvers: [{ name: "ga", formulation: "printed" }] }, /only for milp/],
  [{ rules: "constructor" }, /one of pfr/],
  [{ timeLimit: "1m" }, /timeLimit is "1m"/],
  [{ solvers: "ga", seeds: 10_000, streams: 10_000 }, /100,000,000 solves/],
  [{ periods: 20_000, streams: 10_000 }, /400,000,000 demand figures/],
])("refuses %j", (change, message) => {
  expect(() => plan(change)).toThrow(InputError);
  expect(() => plan(change)).toThrow(message);
});
