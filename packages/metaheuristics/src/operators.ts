import type { Random } from "@rationer/core-model";
import type { Settings } from "./parameters.js";
import type { Bounds } from "./problem.js";

/** The paper's chromosome and particle in one, as the hybrid passes them from one role to the other. */
export interface Individual {
  readonly genes: Float64Array;
  readonly velocity: Float64Array;
  readonly ownBest: Float64Array;
  cost: number;
  ownBestCost: number;
}

/** What every operator is handed. */
export interface Context extends Bounds {
  readonly random: Random;
  readonly settings: Settings;
}

export function createIndividual(genes: number): Individual {
  return {
    genes: new Float64Array(genes),
    velocity: new Float64Array(genes),
    ownBest: new Float64Array(genes),
    cost: Number.POSITIVE_INFINITY,
    ownBestCost: Number.POSITIVE_INFINITY,
  };
}

function held(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** Section 4.1.3: every whole value within the bounds is as likely. */
export function drawGenes(genes: Float64Array, { lower, upper, random }: Context): void {
  for (let gene = 0; gene < genes.length; gene++) {
    genes[gene] = lower[gene] + Math.floor(random() * (upper[gene] - lower[gene] + 1));
  }
}

export function drawVelocity(velocity: Float64Array, { random, settings }: Context): void {
  for (let gene = 0; gene < velocity.length; gene++) velocity[gene] = (2 * random() - 1) * settings.maxVelocity;
}

/** Eqs 60-61: each parent's fitness, added to that of those before it. */
export function rouletteWheel(parents: readonly Individual[]): Float64Array {
  const wheel = new Float64Array(parents.length);
  let total = 0;
  for (let place = 0; place < parents.length; place++) {
    total += 1 / (1 + parents[place].cost);
    wheel[place] = total;
  }
  // Where every cost is infinite, no parent is fitter than another.
  return total > 0 ? wheel : wheel.map((_, place) => place + 1);
}

export function spin(wheel: Float64Array, random: Random): number {
  let low = 0;
  let high = wheel.length - 1;
  const mark = random() * wheel[high];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (wheel[middle] > mark) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Section 4.1.5: each gene comes from a parent of its own. */
export function crossOver(
  genes: Float64Array,
  parents: readonly Individual[],
  wheel: Float64Array,
  random: Random,
): void {
  for (let gene = 0; gene < genes.length; gene++) genes[gene] = parents[spin(wheel, random)].genes[gene];
}

/** Section 4.1.7: p of eq 64 goes by an offspring's place in its brood, counted from 0. */
export function mutationStrength(place: number, broodSize: number, { mutationStrengths }: Settings): number {
  if (2 * place < broodSize) return mutationStrengths[0];
  return 5 * place < 4 * broodSize ? mutationStrengths[1] : mutationStrengths[2];
}

/** Eq 64. As it scales a gene and rounds, the paper's strengths never move a 0, a 1 or a 2. */
export function mutate(genes: Float64Array, strength: number, { lower, upper, random, settings }: Context): void {
  for (let gene = 0; gene < genes.length; gene++) {
    if (random() >= settings.mutationRate) continue;
    const scaled = genes[gene] * (1 - strength + 2 * random() * strength);
    genes[gene] = held(Math.round(scaled), lower[gene], upper[gene]);
  }
}

/** Psi of eq 62, for a generation counted from 1. */
export function drawInertia(generation: number, { random, settings }: Context): number {
  const [from, to] = settings.inertia;
  return (from + random() * (to - from)) * (generation % 10 === 0 ? settings.inertiaDamping : 1);
}

/** Eqs 62-63. */
export function fly(particle: Individual, swarmBest: Float64Array, inertia: number, context: Context): void {
  const { genes, velocity, ownBest } = particle;
  const { lower, upper, random } = context;
  const { ownPull, swarmPull, maxVelocity, limitVelocity } = context.settings;
  for (let gene = 0; gene < genes.length; gene++) {
    const position = genes[gene];
    const speed =
      inertia * velocity[gene] +
      ownPull * random() * (ownBest[gene] - position) +
      swarmPull * random() * (swarmBest[gene] - position);
    velocity[gene] = limitVelocity ? held(speed, -maxVelocity, maxVelocity) : speed;
    genes[gene] = held(Math.round(position + velocity[gene]), lower[gene], upper[gene]);
  }
}

/** Section 4.1.8: the cheapest of parents and brood take the parents' places. Ties go to the parents. */
export function select(parents: readonly Individual[], brood: readonly Individual[]): [Individual[], Individual[]] {
  const ranked = [...parents, ...brood].sort((a, b) => a.cost - b.cost);
  return [ranked.slice(0, parents.length), ranked.slice(parents.length)];
}

/** Section 4.1.4: sorted from worst to best, so that the GA gets the worse half and the swarm the better. */
export function separate(population: readonly Individual[]): [Individual[], Individual[]] {
  const ranked = population.toSorted((a, b) => b.cost - a.cost);
  const half = ranked.length >> 1;
  return [ranked.slice(0, half), ranked.slice(half)];
}
