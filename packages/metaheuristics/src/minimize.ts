import { InputError, type Random } from "@rationer/core-model";
import { Evolution } from "./evolution.js";
import { type Individual, separate } from "./operators.js";
import { type Parameters, settingsFor } from "./parameters.js";
import { checkProblem, type Problem, type StoppingRule } from "./problem.js";

export type Algorithm = "ga" | "pso" | "hga-pso";

export interface MinimizeOptions {
  readonly algorithm: Algorithm;
  readonly random: Random;
  /** Default: the paper's. */
  readonly parameters?: Parameters;
  /** May end the search before its last generation. Default: none. */
  readonly stop?: StoppingRule;
}

/** The best that was ever evaluated. */
export interface Minimum {
  readonly genes: number[];
  readonly cost: number;
  readonly evaluations: number;
}

type Step = (evolution: Evolution, population: Individual[], generation: number) => Individual[];

const STEPS: Readonly<Record<Algorithm, Step>> = {
  ga: (evolution, population) => evolution.breed(population),
  pso: (evolution, population, generation) => evolution.swarm(population, generation),
  "hga-pso": (evolution, population, generation) => {
    const [worse, better] = separate(population);
    return [...evolution.breed(worse), ...evolution.swarm(better, generation)];
  },
};

/** Searches for the cheapest genes with one of the algorithms of the paper's section 4.1. */
export function minimize(problem: Problem, { algorithm, random, parameters, stop }: MinimizeOptions): Minimum {
  if (!Object.hasOwn(STEPS, algorithm)) {
    throw new InputError(`There is no algorithm "${algorithm}". Choose from ${Object.keys(STEPS).join(", ")}.`);
  }
  checkProblem(problem);
  const limitVelocity = parameters?.limitVelocity ?? algorithm === "pso";
  const settings = settingsFor(problem.lower.length, { ...parameters, limitVelocity });
  const evolution = new Evolution(problem, settings, random, stop);
  let population = evolution.firstPopulation();
  for (let generation = 1; generation <= settings.generations && !evolution.stopped; generation++) {
    population = STEPS[algorithm](evolution, population, generation);
  }
  // Adding 0 turns -0, which rounding can leave, into 0.
  const genes = Array.from(evolution.best, (gene) => gene + 0);
  return { genes, cost: evolution.bestCost, evaluations: evolution.evaluations };
}
