export function plainPriority(chain) {
  const cost = (retailer) => (chain.shortage === "lost" ? retailer.lostSaleCost : retailer.backlogCost) ?? 0;
  const before = (a, b) => (cost(a) === 0 && cost(b) === 0 ? (b.fillRate ?? 0) - (a.fillRate ?? 0) : cost(b) - cost(a));
  return chain.retailers.toSorted(before).map((retailer) => chain.retailers.indexOf(retailer));
}

/** PFR as docs/model.md words it. */
export function plainPfr({ stock, owed, overdue, priority }) {
  const shipments = owed.map(() => 0);
  let left = stock;
  for (const retailer of priority) {
    shipments[retailer] = Math.min(left, overdue[retailer]);
    left -= shipments[retailer];
  }
  const rest = owed.map((units, retailer) => units - shipments[retailer]);
  let total = rest.reduce((a, b) => a + b, 0);
  if (left >= total) return [...owed];
  for (const retailer of priority.toSorted((a, b) => rest[b] - rest[a])) {
    if (rest[retailer] === 0) continue;
    const product = BigInt(rest[retailer]) * BigInt(left);
    const roundsUp = 2n * (product % BigInt(total)) >= BigInt(total);
    const share = Number(product / BigInt(total)) + (roundsUp ? 1 : 0);
    shipments[retailer] += share;
    left -= share;
    total -= rest[retailer];
  }
  return shipments;
}

/** The plain PFR behind the product's rule interface, for packages that cannot depend on the real one. */
export const plainPfrRule = {
  name: "pfr",
  needs: [],
  prepare(chain) {
    const priority = plainPriority(chain);
    return (day, shipments) =>
      shipments.set(plainPfr({ stock: day.stock, owed: [...day.owed], overdue: [...day.overdue], priority }));
  },
};
