import { InputError } from "@rationer/core-model";

/** The least and the greatest value of each gene, both included. */
export interface Bounds {
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
}

/** A function of bounded whole numbers, to be made as small as possible. */
export interface Problem extends Bounds {
  /** 0 or more, as eq 60 needs; Infinity is allowed. The list is reused: neither change nor keep it. */
  cost(genes: Float64Array): number;
  /** Takes the first place in the first population. Default: none. */
  readonly start?: ArrayLike<number>;
}

/** Asked before every evaluation but the first. True ends the search. */
export type StoppingRule = (evaluations: number, bestCost: number) => boolean;

export function checkProblem({ lower, upper, start }: Problem): void {
  if (lower.length === 0 || upper.length !== lower.length || (start && start.length !== lower.length)) {
    throw new InputError("lower, upper and any start must be lists of one length. Give each an entry for every gene.");
  }
  for (let gene = 0; gene < lower.length; gene++) {
    const [least, most] = [lower[gene], upper[gene]];
    if (![least, most, most - least].every(Number.isSafeInteger) || least > most) {
      throw new InputError(`Gene ${gene} runs from ${least} to ${most}. Give whole numbers with lower <= upper.`);
    }
    if (start && !(Number.isInteger(start[gene]) && start[gene] >= least && start[gene] <= most)) {
      throw new InputError(`start[${gene}] is ${start[gene]}. Give a whole number from ${least} to ${most}.`);
    }
  }
}
