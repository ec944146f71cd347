import { type Chain, createShareOut, priorityList, type Ration, type Rule, type ShortDay } from "@rationer/core-model";

/** First come, first served: the oldest orders first, and those of one period in proportion. */
export const fcfs: Rule = {
  name: "fcfs",
  needs: ["orderHistory"],
  prepare(chain: Chain): Ration {
    const shareOut = createShareOut(priorityList(chain));
    const sent = new Float64Array(chain.retailers.length);
    const claims = new Float64Array(chain.retailers.length);
    return (day, shipments) => {
      for (let retailer = 0; retailer < sent.length; retailer++) {
        sent[retailer] = day.orderedBy(retailer, day.period) - day.owed[retailer];
      }
      const covered = lastCoveredPeriod(day, sent, claims);
      const left = day.stock - openOrders(day, covered, sent, shipments);
      openOrders(day, covered + 1, sent, claims);
      for (let retailer = 0; retailer < sent.length; retailer++) claims[retailer] -= shipments[retailer];
      shareOut(left, claims, shipments);
    };
  },
};

/** Writes what each retailer is still owed of its orders up to `period`, and returns the total. */
function openOrders(day: ShortDay, period: number, sent: Float64Array, into: Float64Array): number {
  let total = 0;
  for (let retailer = 0; retailer < sent.length; retailer++) {
    into[retailer] = Math.max(0, day.orderedBy(retailer, period) - sent[retailer]);
    total += into[retailer];
  }
  return total;
}

/** The last period whose orders the stock can fill. It is usually recent, so the search steps back from today. */
function lastCoveredPeriod(day: ShortDay, sent: Float64Array, scratch: Float64Array): number {
  let covered = 0;
  let uncovered = day.period;
  for (let step = 1; uncovered - covered > 1; step *= 2) {
    const period = Math.max(uncovered - step, (covered + uncovered) >> 1);
    if (openOrders(day, period, sent, scratch) <= day.stock) covered = period;
    else uncovered = period;
  }
  return covered;
}
