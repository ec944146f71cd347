import { plainSimulate } from "@rationer/test-kit";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const from = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const combinations = (lists) => lists.reduce((heads, list) => heads.flatMap((h) => list.map((x) => [...h, x])), [[]]);

/** Every whole way to ship the stock on a short day that sends overdue units first, down the priority list. */
export function allowedShipments({ stock, owed, overdue, priority }) {
  const first = owed.map(() => 0);
  for (const retailer of priority) first[retailer] = Math.min(overdue[retailer], stock - sum(first));
  const share = (retailer, left) => {
    if (retailer === owed.length) return left === 0 ? [[]] : [];
    const room = (place) => owed[place] - first[place];
    const later = sum(from(retailer + 1, owed.length - 1).map(room));
    return from(Math.max(0, left - later), Math.min(left, room(retailer))).flatMap((extra) =>
      share(retailer + 1, left - extra).map((rest) => [first[retailer] + extra, ...rest]),
    );
  };
  return share(0, stock - sum(first));
}

/** Runs the plain simulator once for each sequence of choices on short days. */
function* everyRun(chain, policy, allowed) {
  const choices = [];
  do {
    let day = 0;
    yield plainSimulate(chain, policy, (shortDay) => {
      choices[day] ??= allowed(shortDay);
      return choices[day++][0];
    });
    while (choices.at(-1)?.length === 1) choices.pop();
    choices.at(-1)?.shift();
  } while (choices.length > 0);
}

/** A retailer's base stock only shifts its net stock, and the cost bends only where some period ends at zero. */
function leastStockCost({ holdingCost, backlogCost }, netStock) {
  const costAt = (level) =>
    sum(netStock.map((net) => Math.max(holdingCost * (level + net), -backlogCost * (level + net))));
  return Math.min(...[0, ...netStock].map((net) => costAt(Math.max(0, -net))));
}

/** The MILP's optimum, by trying every review period, distributor's base stock and shipment. For tiny chains. */
export function bruteForceShipments(chain, allowed = allowedShipments) {
  const { distributor, retailers } = chain;
  const reviews = combinations([distributor, ...retailers].map(({ maxReviewPeriod }) => from(1, maxReviewPeriod)));
  let best = Infinity;
  for (const [reviewPeriod, ...own] of reviews) {
    for (const baseStock of from(0, sum(retailers.flatMap(({ demand }) => demand)))) {
      const policy = {
        distributor: { reviewPeriod, baseStock },
        retailers: own.map((review) => ({ reviewPeriod: review, baseStock: 0 })),
      };
      for (const run of everyRun(chain, policy, allowed)) {
        const atRetailers = retailers.map((retailer, place) => leastStockCost(retailer, run.retailerNetStock[place]));
        best = Math.min(
          best,
          run.cost.ordering + distributor.holdingCost * sum(run.distributorOnHand) + sum(atRetailers),
        );
      }
    }
  }
  return best;
}
