import type { Policy } from "@rationer/core-model";
import { rangesOf } from "./ranges.js";
import type { Orders, Scope } from "./scope.js";

/** Each costs GLPK a binary. With more than this, splitting further is quicker. */
const mostPeriodsInDoubt = 4;

/** The scope that leaves only the retailers' base stocks and the shipments to choose. */
export function scopeOf(orders: Orders, { distributor, retailers }: Policy): Scope {
  const baseStock = Math.min(distributor.baseStock, orders.mostOpen());
  return {
    distributorReviews: [distributor.reviewPeriod],
    retailerReviews: retailers.map(({ reviewPeriod }) => [reviewPeriod]),
    leastStock: baseStock,
    mostStock: baseStock,
  };
}

/** Whether the review periods are settled, and so is whether the distributor is short in nearly every period. */
export function isSmall(orders: Orders, scope: Scope): boolean {
  return scope.retailerReviews.every((reviews) => reviews.length === 1) && isStockNarrow(orders, scope);
}

function isStockNarrow(orders: Orders, scope: Scope): boolean {
  const { leastOpen, mostOpen } = rangesOf(orders, scope);
  const inDoubt = mostOpen.filter((most, period) => most > scope.leastStock && leastOpen[period] < scope.mostStock);
  return inDoubt.length <= mostPeriodsInDoubt;
}

/** Splits a scope where it leaves the most units in doubt: at the distributor's base stock, or at one retailer. */
export function partsOf(orders: Orders, scope: Scope): Scope[] {
  const { leastStock, mostStock, retailerReviews } = scope;
  const doubts = retailerReviews.map((reviews, place) => {
    const meanDemand = orders.demandSoFar[place][orders.periods] / orders.periods;
    return reviews.length === 1 ? -1 : meanDemand * Math.max(...reviews);
  });
  const largest = Math.max(...doubts);
  if (mostStock - leastStock > Math.max(0, 1.5 * largest) && !isStockNarrow(orders, scope)) {
    const middle = Math.floor((leastStock + mostStock) / 2);
    return [
      { ...scope, mostStock: middle },
      { ...scope, leastStock: middle + 1 },
    ];
  }
  const place = doubts.indexOf(largest);
  return retailerReviews[place].map((review) => ({ ...scope, retailerReviews: retailerReviews.with(place, [review]) }));
}
