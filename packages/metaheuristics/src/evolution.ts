import { InputError, type Random } from "@rationer/core-model";
import {
  type Context,
  createIndividual,
  crossOver,
  drawGenes,
  drawInertia,
  drawVelocity,
  fly,
  type Individual,
  mutate,
  mutationStrength,
  rouletteWheel,
  select,
} from "./operators.js";
import type { Settings } from "./parameters.js";
import type { Problem, StoppingRule } from "./problem.js";

/**
 * The steps that the three algorithms are made of, and the best that any has met. Individuals are made and moved one
 * at a time, just before they are evaluated, so that a stop is prompt however large the population.
 */
export class Evolution {
  readonly best: Float64Array;
  bestCost: number = Number.POSITIVE_INFINITY;
  evaluations = 0;
  stopped = false;
  private readonly problem: Problem;
  private readonly context: Context;
  private readonly stop: StoppingRule | undefined;
  private readonly swarmBest: Float64Array;
  /** Those that lost the last selection, whose memory the next brood takes over. */
  private spare: Individual[] = [];

  constructor(problem: Problem, settings: Settings, random: Random, stop?: StoppingRule) {
    const [lower, upper] = [Float64Array.from(problem.lower), Float64Array.from(problem.upper)];
    this.problem = problem;
    this.context = { lower, upper, random, settings };
    this.stop = stop;
    this.best = new Float64Array(lower.length);
    this.swarmBest = new Float64Array(lower.length);
  }

  firstPopulation(): Individual[] {
    const population: Individual[] = [];
    while (population.length < this.context.settings.populationSize && this.mayGoOn()) {
      const individual = createIndividual(this.best.length);
      if (population.length === 0 && this.problem.start) individual.genes.set(this.problem.start);
      else drawGenes(individual.genes, this.context);
      population.push(this.born(individual));
    }
    return population;
  }

  /** One generation of the GA. Returns the survivors. */
  breed(parents: readonly Individual[]): Individual[] {
    const { context } = this;
    const wheel = rouletteWheel(parents);
    const brood: Individual[] = [];
    while (brood.length < parents.length && this.mayGoOn()) {
      const child = this.spare.pop() ?? createIndividual(this.best.length);
      crossOver(child.genes, parents, wheel, context.random);
      mutate(child.genes, mutationStrength(brood.length, parents.length, context.settings), context);
      brood.push(this.born(child));
    }
    const [survivors, losers] = select(parents, brood);
    this.spare = losers;
    return survivors;
  }

  /** One generation of the swarm. Every particle follows the best that was known before any of them moved. */
  swarm(particles: Individual[], generation: number): Individual[] {
    const { context, swarmBest } = this;
    const inertia = drawInertia(generation, context);
    swarmBest.set(this.best);
    for (let place = 0; place < particles.length && this.mayGoOn(); place++) {
      const particle = particles[place];
      fly(particle, swarmBest, inertia, context);
      mutate(particle.genes, mutationStrength(place, particles.length, context.settings), context);
      this.evaluate(particle);
      if (particle.cost < particle.ownBestCost) remember(particle);
    }
    return particles;
  }

  private mayGoOn(): boolean {
    this.stopped ||= this.evaluations > 0 && this.stop?.(this.evaluations, this.bestCost) === true;
    return !this.stopped;
  }

  private born(individual: Individual): Individual {
    drawVelocity(individual.velocity, this.context);
    this.evaluate(individual);
    remember(individual);
    return individual;
  }

  private evaluate(individual: Individual): void {
    const cost = this.problem.cost(individual.genes);
    if (!(cost >= 0)) throw new InputError(`cost returned ${cost}. Return 0 or more; add a constant if need be.`);
    individual.cost = cost;
    if (this.evaluations++ === 0 || cost < this.bestCost) {
      this.bestCost = cost;
      this.best.set(individual.genes);
    }
  }
}

function remember(individual: Individual): void {
  individual.ownBest.set(individual.genes);
  individual.ownBestCost = individual.cost;
}
