import { createRandom, InputError } from "@rationer/core-model";
import { describe, expect, test } from "vitest";
import { Evolution } from "./evolution.js";
import { minimize } from "./index.js";
import { settingsFor } from "./parameters.js";

const bottom = [70, -35, 120];
const bowl = {
  lower: [0, -100, 50],
  upper: [100, 100, 150],
  cost: (genes) => bottom.reduce((total, at, gene) => total + (genes[gene] - at) ** 2, 0),
};

function watched(options, problem = bowl) {
  const seen = [];
  const cost = (genes) => {
    seen.push([...genes]);
    return problem.cost(genes);
  };
  return { seen, ...minimize({ ...problem, cost }, { algorithm: "ga", random: createRandom(1), ...options }) };
}

describe.each(["ga", "pso", "hga-pso"])("%s", (algorithm) => {
  test("finds the bottom of a bowl, with 5 x genes x 501 evaluations of whole genes within bounds", () => {
    const { genes, evaluations, seen } = watched({ algorithm });
    expect(genes).toEqual(bottom);
    expect([evaluations, seen.length]).toEqual([15 * 501, 15 * 501]);
    const fits = (value, gene) => Number.isInteger(value) && value >= bowl.lower[gene] && value <= bowl.upper[gene];
    expect(seen.filter((tried) => !tried.every(fits))).toEqual([]);
  });

  test("gives equal runs for equal seeds only", () => {
    const run = (seed) => watched({ algorithm, random: createRandom(seed), parameters: { generations: 3 } }).seen;
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });

  test.each([1, 7, 15, 16, 25, 100])("stops after %d evaluations when told, with the best so far", (most) => {
    const { seen, cost, genes } = watched({ algorithm, stop: (evaluations) => evaluations >= most });
    expect(seen).toHaveLength(most);
    expect([cost, bowl.cost(genes)]).toEqual(Array(2).fill(Math.min(...seen.map(bowl.cost))));
  });

  test("begins with the start, and answers even where every cost is infinite", () => {
    const problem = { ...bowl, start: [1, 2, 53], cost: () => Infinity };
    const parameters = { generations: 2, populationSize: 3 };
    expect(watched({ algorithm, parameters }, problem)).toMatchObject({ genes: [1, 2, 53], evaluations: 9 });
  });
});

test("an offspring is its own best, and a particle remembers its best", () => {
  const evolution = new Evolution(bowl, settingsFor(3), createRandom(1));
  const population = evolution.breed(evolution.breed(evolution.firstPopulation()));
  expect(new Set(population).size).toBe(15);
  for (const { genes, ownBest } of population) expect(ownBest).toEqual(genes);
  const least = population.map(({ cost }) => cost);
  for (let generation = 1; generation <= 5; generation++) {
    for (const [place, { genes }] of evolution.swarm(population, generation).entries()) {
      least[place] = Math.min(least[place], bowl.cost(genes));
    }
  }
  expect(population.map(({ ownBest }) => bowl.cost(ownBest))).toEqual(least);
});

test("the hybrid breeds from the worse half alone, and then moves the better half", () => {
  const parameters = { generations: 1, populationSize: 10, mutationRate: 0, maxVelocity: 0, swarmPull: 0 };
  const { seen } = watched({ algorithm: "hga-pso", parameters });
  const ranked = seen.slice(0, 10).sort((a, b) => bowl.cost(b) - bowl.cost(a));
  for (const child of seen.slice(10, 15)) {
    for (const [gene, value] of child.entries()) expect(ranked.slice(0, 5).map((p) => p[gene])).toContain(value);
  }
  expect(seen.slice(15)).toEqual(ranked.slice(5));
});

test.each([
  ["pso", true],
  ["hga-pso", false],
])("%s has limitVelocity %s unless told otherwise", (algorithm, usual) => {
  const run = (limitVelocity) => watched({ algorithm, parameters: { generations: 2, limitVelocity } }).seen;
  expect(run(undefined)).toEqual(run(usual));
  expect(run(undefined)).not.toEqual(run(!usual));
});

test("the population is the paper's until it would not fit in memory", () => {
  expect([10, 1000, 20_000].map((genes) => settingsFor(genes).populationSize)).toEqual([50, 5000, 250]);
});

test.each([
  [{ parameters: { mutationrate: 1 } }, {}, /Did you mean "mutationRate"/],
  [{ parameters: { mutationRate: 10 } }, {}, /mutationRate is 10. Give a number from 0 to 1/],
  [{ parameters: { mutationStrengths: [0.1] } }, {}, /three numbers/],
  [{ parameters: { populationSize: 1 } }, {}, /2 or more/],
  [{ parameters: { populationSize: 1e9 } }, {}, /too much memory.*"auto"/],
  [{ algorithm: "toString" }, {}, /Choose from ga, pso, hga-pso/],
  [{}, { upper: [1] }, /one length/],
  [{}, { upper: [100, -101, 150] }, /Gene 1 runs from -100 to -101/],
  [{}, { start: [0, 0, 0] }, /start\[2\] is 0/],
  [{}, { cost: () => -1 }, /cost returned -1/],
  [{}, { cost: () => Number.NaN }, /cost returned NaN/],
])("refuses %j %j", (options, change, message) => {
  const run = () => watched(options, { ...bowl, ...change });
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});
