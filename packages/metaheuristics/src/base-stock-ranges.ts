import { type Chain, chainLimits, type Member, type Retailer } from "@rationer/core-model";

/** The base stocks that are searched for one member. */
export interface BaseStockRange {
  readonly least: number;
  readonly most: number;
}

/**
 * A range for each retailer, then one for the distributor.
 * At `most`, a member is never short, whatever the review periods. At `least`, its level is never above zero.
 * A retailer's range also spans the distributor's cycle, as it may be cheapest for the distributor to hold nothing.
 */
export function baseStockRanges({ distributor, retailers }: Chain): BaseStockRange[] {
  const longestReview = retailers.reduce((most, { maxReviewPeriod }) => Math.max(most, maxReviewPeriod), 1);
  const allDemand = addedUp(retailers.map(({ demand }) => demand));
  const allForecasts = addedUp(retailers.map(({ forecast = [] }) => forecast));
  const rises = retailers.reduce((total, retailer) => total + largestRise(retailer), 0);
  return [
    ...retailers.map((retailer) =>
      range(largestCover(retailer, retailer.forecast), peak(retailer.demand, cycle(retailer) + cycle(distributor))),
    ),
    range(largestCover(distributor, allForecasts), peak(allDemand, cycle(distributor) + longestReview) + rises),
  ];
}

function range(cover: number, most: number): BaseStockRange {
  return { least: 0 - Math.min(cover, chainLimits.baseStock), most: Math.min(most, chainLimits.baseStock) };
}

function cycle({ maxReviewPeriod, leadTime }: Member): number {
  return maxReviewPeriod + leadTime;
}

/** The largest sum of so many periods in a row. */
function peak(demand: readonly number[], periods: number): number {
  let [running, most] = [0, 0];
  for (let index = 0; index < demand.length; index++) {
    running += demand[index] - (index < periods ? 0 : demand[index - periods]);
    most = Math.max(most, running);
  }
  return most;
}

/** The most that a forecast adds to a member's level. */
function largestCover(member: Member, forecast: readonly number[] = []): number {
  return Math.ceil((cycle(member) - 1) * forecast.reduce((most, value) => Math.max(most, value), 0));
}

/** The most that a retailer orders beyond its demand, because its level rises. */
function largestRise(retailer: Retailer): number {
  if (retailer.forecast === undefined) return 0;
  const lowest = retailer.forecast.reduce((least, value) => Math.min(least, value));
  return largestCover(retailer, retailer.forecast) - Math.floor((cycle(retailer) - 1) * lowest);
}

function addedUp(lists: readonly (readonly number[])[]): number[] {
  const totals = lists[0].map(() => 0);
  for (const list of lists) for (let index = 0; index < list.length; index++) totals[index] += list[index];
  return totals;
}
