import { type Chain, hasMovingLevels } from "@rationer/core-model";
import { shortened, sumOf } from "../page/format.js";
import type { ReportItem } from "../result.js";

const NAME_CHARACTERS = 120;

/** An item, with the little of its chain that the summary needs. */
export interface Sku {
  readonly item: ReportItem;
  readonly name: string;
  readonly movingLevels: boolean;
  readonly demand: number;
  readonly heldOutDemand: number;
  /** How many retailers have a fill-rate target, and how many reach it. */
  readonly targets: number;
  readonly targetsMet: number;
}

export function summarise(item: ReportItem, chain: Chain): Sku {
  const targets = chain.retailers.flatMap(({ fillRate }, place) =>
    fillRate === undefined ? [] : [item.retailers[place].fillRate >= fillRate],
  );
  const heldOutFrom = item.holdout?.fittedPeriods ?? Number.POSITIVE_INFINITY;
  return {
    item,
    name: nameOf(item.sku ?? "(no SKU)"),
    movingLevels: hasMovingLevels(chain),
    demand: sumOf(item.retailers, ({ totalDemand }) => totalDemand),
    heldOutDemand: sumOf(chain.retailers, ({ demand }) => sumOf(demand.slice(heldOutFrom), (units) => units)),
    targets: targets.length,
    targetsMet: targets.filter(Boolean).length,
  };
}

export function nameOf(name: string): string {
  return shortened(name, NAME_CHARACTERS);
}

/** The fill rate of several SKUs together, in which each counts by its demand. */
export function pooledFillRate(skus: readonly Sku[], demand: (sku: Sku) => number, rate: (sku: Sku) => number): number {
  const total = sumOf(skus, demand);
  return total === 0 ? 1 : sumOf(skus, (sku) => demand(sku) * rate(sku)) / total;
}
