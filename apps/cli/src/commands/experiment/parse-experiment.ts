import { type ChainFile, chainLimits, InputError, parseChainFile } from "@rationer/core-model";
import { within } from "../../errors.js";
import { ruleNames, solverNames } from "../../registry.js";
import type { DemandRange, Experiment, Setting, SolverChoice } from "./experiment.js";
import { solverLabel } from "./plan.js";
import { distinctList, type Keys, keysOf, oneOf, refuse, textOf, wholeOf } from "./values.js";

const KEYS = ["title", "chain", "settings", "periods", "streams", "solvers", "rules", "seeds", "timeLimit"];

/** Checks an experiment file, as docs/experiments.md describes it. */
export function parseExperiment(document: unknown, defaultTitle: string): Experiment {
  const file = keysOf("The experiment", document, KEYS);
  const { title = defaultTitle, chain = {}, streams = 1, seeds = 1, solvers = "auto", rules = "pfr" } = file;
  const shared = keysOf("chain", chain);
  const timeLimit = secondsOf("timeLimit", file.timeLimit);
  const settings = distinctList(
    "settings",
    file.settings,
    (place, entry) => settingOf(place, entry, shared),
    ({ name }) => name,
  );
  const drawn = settings.some(({ demand }) => demand !== undefined);
  const idle = ["periods", "streams"].find((key) => !drawn && file[key] !== undefined);
  if (idle) throw new InputError(`${idle} has no effect, as no setting has demand ranges to draw from. Remove it.`);
  const horizonOf = (place: string, entry: unknown): number => wholeOf(place, entry, 1, chainLimits.periods);
  return {
    title: textOf("title", title),
    settings,
    periods: drawn ? distinctList("periods", file.periods, horizonOf) : [],
    streams: wholeOf("streams", streams, 1, 10_000),
    solvers: distinctList("solvers", solvers, (place, entry) => solverOf(place, entry, timeLimit), solverLabel),
    rules: distinctList("rules", rules, (place, entry) => oneOf(place, entry, ruleNames)),
    seeds: wholeOf("seeds", seeds, 1, 10_000),
  };
}

function settingOf(place: string, entry: unknown, shared: Keys): Setting {
  const keys = keysOf(place, entry, ["name", "demand", "draws", "chain"]);
  const name = textOf(`${place}.name`, keys.name);
  const own = keysOf(`${place}.chain`, keys.chain === undefined ? {} : keys.chain);
  const chain = within(`The chain of ${place}`, () => parseChainFile(merged(shared, own)));
  return {
    name,
    chain,
    demand: keys.demand === undefined ? undefined : rangesOf(`${place}.demand`, keys.demand, chain),
    draws: keys.draws === undefined ? name : textOf(`${place}.draws`, keys.draws),
  };
}

/** A setting changes single values of `distributor` and `retailerDefaults`, and replaces any other key. */
function merged(shared: Keys, own: Keys): Keys {
  const inBoth = ["distributor", "retailerDefaults"].filter((key) => key in shared && key in own);
  const members = inBoth.map((key) => [key, { ...keysOf(key, shared[key]), ...keysOf(key, own[key]) }]);
  return { ...shared, ...own, ...Object.fromEntries(members) };
}

function rangesOf(place: string, value: unknown, { retailers }: ChainFile): DemandRange[] {
  if (!Array.isArray(value) || value.length === 0 || value.length !== (retailers ?? value).length) {
    const whom = retailers ? `each of the chain's retailers (${retailers.length})` : "each retailer";
    refuse(place, value, `a [min, max] for ${whom}, such as [[0, 80], [0, 40]]`);
  }
  if (retailers?.some(({ demand, forecast }) => demand ?? forecast)) {
    throw new InputError(`${place} would replace the demand that the chain's retailers carry. Keep one of the two.`);
  }
  return value.map((range, index) => {
    if (!Array.isArray(range) || range.length !== 2) refuse(`${place}[${index}]`, range, "[min, max], such as [0, 80]");
    const min = wholeOf(`${place}[${index}][0]`, range[0], 0, chainLimits.totalDemand);
    return [min, wholeOf(`${place}[${index}][1]`, range[1], min, chainLimits.totalDemand)];
  });
}

function solverOf(place: string, entry: unknown, timeLimit: number | undefined): SolverChoice {
  if (typeof entry !== "object") return { solver: oneOf(place, entry, solverNames), timeLimit };
  const keys = keysOf(place, entry, ["name", "timeLimit", "formulation"]);
  const solver = oneOf(`${place}.name`, keys.name, solverNames);
  const choice = { solver, timeLimit: secondsOf(`${place}.timeLimit`, keys.timeLimit) ?? timeLimit };
  if (keys.formulation === undefined) return choice;
  if (solver !== "milp") throw new InputError(`${place}.formulation is only for milp. Remove it.`);
  return { ...choice, formulation: oneOf(`${place}.formulation`, keys.formulation, ["compact", "printed"]) };
}

function secondsOf(place: string, value: unknown): number | undefined {
  if (value === undefined || (typeof value === "number" && value > 0 && Number.isFinite(value))) return value;
  return refuse(place, value, "a number of seconds above 0, such as 30");
}
