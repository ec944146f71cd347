import { plainSimulate } from "./plain-simulator.js";

/**
 * The cheapest fixed policy that meets every target, by trying every R and every S up to all the demand that a member
 * can see. For chains of one or two retailers and a dozen units.
 */
export function bruteForce(chain, ration) {
  const totals = chain.retailers.map(({ demand }) => demand.reduce((a, b) => a + b, 0));
  const members = [chain.distributor, ...chain.retailers];
  const most = [totals.reduce((a, b) => a + b, 0), ...totals];
  let best = { totalCost: Infinity };
  const choose = (chosen) => {
    const place = chosen.length;
    if (place === members.length) {
      const policy = { distributor: chosen[0], retailers: chosen.slice(1) };
      const { totalCost, meetsTargets } = plainSimulate(chain, policy, ration);
      if (meetsTargets && totalCost < best.totalCost) best = { totalCost, policy };
      return;
    }
    for (let reviewPeriod = 1; reviewPeriod <= members[place].maxReviewPeriod; reviewPeriod++) {
      for (let baseStock = 0; baseStock <= most[place]; baseStock++) choose([...chosen, { reviewPeriod, baseStock }]);
    }
  };
  choose([]);
  return best;
}
