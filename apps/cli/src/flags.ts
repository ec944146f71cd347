import { InvalidArgumentError } from "commander";

type Parser = (text: string) => number;

/** A flag's number, written with digits and a point only, so that "1,5" or "" is never read as something else. */
export function numberFlag(wanted: string, accepts: (value: number) => boolean): Parser {
  return (text) => {
    if (/^-?(\d+\.?\d*|\.\d+)$/.test(text) && accepts(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Give ${wanted}.`);
  };
}

export function wholeFlag(least: number, most: number): Parser {
  return numberFlag(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export const seedFlag: Parser = numberFlag("a whole number", Number.isSafeInteger);
export const secondsFlag: Parser = numberFlag("a number of seconds above 0, such as 30 or 0.5", (value) => value > 0);
