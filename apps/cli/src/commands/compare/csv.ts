import { type CsvCell, toCsv } from "@rationer/report";
import { bySku, type Comparison, excesses, totalOf } from "./comparison.js";

const COLUMNS = [
  ...["sku", "rule", "solver", "totalCost", "aboveCheapest", "holding", "backlog", "lostSales", "ordering"],
  ...["fillRate", "lowestFillRate", "missedTargets", "optimal"],
];

/** A row for each SKU and rule. */
export function comparisonCsv({ items }: Comparison): string {
  const rows = bySku(items).flatMap((group) => {
    const above = excesses(group);
    return group.map((item, index): CsvCell[] => {
      const { sku, rule, solver, totalCost, cost, fillRate, missedTargets, optimal } = item;
      const excess = Number.isFinite(above[index]) ? above[index] : null;
      const costs = [totalCost, excess, cost.holding, cost.backlog, cost.lostSales, cost.ordering];
      return [sku, rule, solver, ...costs, fillRate, totalOf([item]).lowestFillRate, missedTargets.length, optimal];
    });
  });
  return toCsv([COLUMNS, ...rows]);
}
