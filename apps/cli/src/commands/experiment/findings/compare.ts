import type { Results } from "../results.js";
import { grouped, margin, mean, percentAbove } from "../statistics.js";

/** How much more a contender costs than a baseline, on the same demand. */
export interface Comparison {
  readonly periods: number;
  /** Null for all settings together. */
  readonly setting: string | null;
  readonly contender: string;
  readonly baseline: string;
  readonly percent: number;
  /** Half the width of the 95% interval; null with a single pair. */
  readonly margin: number | null;
  /** What the independent pairs are: demand streams or, where there is only one, seeds. */
  readonly pairedBy: "stream" | "seed";
  readonly cheaper: number;
  readonly equal: number;
  readonly dearer: number;
}

/** Beyond this many contenders, each is compared only with the first. */
const MOST_FOR_ALL_PAIRS = 6;

/** For results of one horizon: all settings together for each pair, then each setting against the first contender. */
export function comparisonsIn(results: Results): Comparison[] {
  const { contenders } = results;
  const baselines = contenders.length <= MOST_FOR_ALL_PAIRS ? contenders : contenders.slice(0, 1);
  const against = (part: Results, setting: string | null, place: number): Comparison[] =>
    contenders.slice(place + 1).flatMap((contender) => compare(part, setting, contender, contenders[place]) ?? []);
  const settings = results.by("setting");
  return [
    ...baselines.flatMap((_, place) => against(results, null, place)),
    ...(settings.length > 1 ? settings.flatMap(([setting, part]) => against(part, setting, 0)) : []),
  ];
}

function compare(
  results: Results,
  setting: string | null,
  contender: string,
  baseline: string,
): Comparison | undefined {
  const pairedBy = results.instances.length === 1 ? "seed" : "stream";
  const percents = (pairedBy === "seed" ? bySeed : byStream)(results, contender, baseline);
  if (percents.length === 0) return undefined;
  // Means of equal fractional costs can differ in their last digit.
  const signs = percents.map((percent) => (Math.abs(percent) < 1e-9 ? 0 : Math.sign(percent)));
  const [cheaper, equal, dearer] = [-1, 0, 1].map((sign) => signs.filter((own) => own === sign).length);
  const { periods } = results.instances[0];
  const figures = { percent: mean(percents), margin: margin(percents) ?? null };
  return { periods, setting, contender, baseline, ...figures, pairedBy, cheaper, equal, dearer };
}

/** Seeds on one stream are not independent evidence, nor are settings that share their draws: each is averaged first. */
function byStream(results: Results, contender: string, baseline: string): number[] {
  return Array.from(grouped(results.instances, ({ draws }) => draws).values(), (instances) =>
    instances.flatMap(
      (instance) => percentAbove(results.cost(instance, contender), results.cost(instance, baseline)) ?? [],
    ),
  ).flatMap((percents) => (percents.length > 0 ? mean(percents) : []));
}

/** A solver that ran once is paired with each of the other's seeds. */
function bySeed(results: Results, contender: string, baseline: string): number[] {
  const [own, base] = [contender, baseline].map((name) => results.answers(results.instances[0], name));
  return Array.from({ length: Math.max(own.length, base.length) }, (_, seed) =>
    percentAbove((own[seed] ?? own[0])?.totalCost, (base[seed] ?? base[0])?.totalCost),
  ).filter((percent) => percent !== undefined);
}
