import seedrandom from "seedrandom";
import { InputError } from "./errors.js";

/** Returns numbers from 0 up to, but not including, 1. */
export type Random = () => number;

export function createRandom(seed: number | string): Random {
  return seedrandom.alea(String(seed));
}

export interface UniformDemand {
  readonly periods: number;
  /** Default: 0. */
  readonly min?: number;
  readonly max: number;
}

/** Whole demand from `min` to `max`, both included, as in the paper's experiments (section 5.1). */
export function uniformDemand({ periods, min = 0, max }: UniformDemand, random: Random): number[] {
  if (![periods, min, max].every(Number.isSafeInteger) || periods < 1 || min < 0 || max < min) {
    throw new InputError(
      `Cannot draw ${periods} periods of demand from ${min} to ${max}. ` +
        "Give whole numbers, with at least one period and 0 <= min <= max.",
    );
  }
  return Array.from({ length: periods }, () => min + Math.floor(random() * (max - min + 1)));
}
