import { InputError, nearestName } from "@rationer/core-model";

/** The defaults are the paper's (sections 4.1 and 5.1). */
export interface Parameters {
  /** Default: five times the genes; beyond 1,000 genes, as many as make five million genes in all. */
  readonly populationSize?: number;
  /** Default: 500. */
  readonly generations?: number;
  /** The chance that a gene mutates. Default: 0.1. */
  readonly mutationRate?: number;
  /** p of eq 64 for a brood's first half, next three tenths and last fifth. Default: 0.05, 0.1, 0.2. */
  readonly mutationStrengths?: readonly [number, number, number];
  /** The range from which each generation's inertia weight is drawn. Default: 0.5, 1. */
  readonly inertia?: readonly [number, number];
  /** Multiplies the inertia weight of every tenth generation. Default: 0.925. */
  readonly inertiaDamping?: number;
  /** c1 of eq 62: the pull of a particle's own best. Default: 2. */
  readonly ownPull?: number;
  /** c2 of eq 62: the pull of the best of all. Default: 2. */
  readonly swarmPull?: number;
  /** New velocities are drawn between plus and minus this. Default: 4. */
  readonly maxVelocity?: number;
  /**
   * Whether `maxVelocity` also holds after every move, which the paper leaves open. Default: whichever does better on
   * the paper's settings, which is true for "pso" and false for "hga-pso".
   */
  readonly limitVelocity?: boolean;
}

export type Settings = Required<Parameters>;

/** With velocities, personal bests and a brood, this many genes take 240 MB. */
const MOST_GENES = 5_000_000;
const MOST_INDIVIDUALS = 100_000;

const DEFAULTS: Omit<Settings, "populationSize"> = {
  generations: 500,
  mutationRate: 0.1,
  mutationStrengths: [0.05, 0.1, 0.2],
  inertia: [0.5, 1],
  inertiaDamping: 0.925,
  ownPull: 2,
  swarmPull: 2,
  maxVelocity: 4,
  limitVelocity: false,
};

type Check = readonly [accepts: (value: unknown) => boolean, wanted: string];

const upTo = (most: number) => (value: unknown) => typeof value === "number" && value >= 0 && value <= most;
const wholeFrom = (least: number) => (value: unknown) => Number.isSafeInteger(value) && Number(value) >= least;
const shares = (count: number) => (value: unknown) =>
  Array.isArray(value) && value.length === count && Array.from(value).every(upTo(1));

const CHECKS: Readonly<Record<keyof Parameters, Check>> = {
  populationSize: [wholeFrom(2), "a whole number, 2 or more"],
  generations: [wholeFrom(0), "a whole number, 0 or more"],
  mutationRate: [upTo(1), "a number from 0 to 1"],
  mutationStrengths: [shares(3), "three numbers from 0 to 1"],
  inertia: [shares(2), "two numbers from 0 to 1"],
  inertiaDamping: [upTo(1), "a number from 0 to 1"],
  ownPull: [upTo(100), "a number from 0 to 100"],
  swarmPull: [upTo(100), "a number from 0 to 100"],
  maxVelocity: [upTo(1e15), "a number from 0 to 10^15"],
  limitVelocity: [(value) => typeof value === "boolean", "true or false"],
};

/** A checked copy, without the keys that are undefined. */
export function parseParameters(parameters: Parameters): Parameters {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    if (!Object.hasOwn(CHECKS, key)) {
      const nearest = nearestName(key, Object.keys(CHECKS));
      throw new InputError(`There is no parameter ${JSON.stringify(key)}. Did you mean "${nearest}"?`);
    }
    const [accepts, wanted] = CHECKS[key as keyof Parameters];
    if (!accepts(value)) throw new InputError(`${key} is ${String(value)}. Give ${wanted}.`);
  }
  return structuredClone(Object.fromEntries(given));
}

export function settingsFor(genes: number, parameters: Parameters = {}): Settings {
  const fitting = Math.min(MOST_INDIVIDUALS, Math.floor(MOST_GENES / genes));
  const populationSize = Math.max(2, Math.min(5 * genes, fitting));
  const settings = { ...DEFAULTS, populationSize, ...parseParameters(parameters) };
  if (settings.populationSize > fitting) {
    throw new InputError(
      `A population of ${settings.populationSize} with ${genes} genes each would take too much memory. ` +
        `Give a populationSize of at most ${fitting} or, for a chain, use the solver "auto".`,
    );
  }
  return settings;
}
