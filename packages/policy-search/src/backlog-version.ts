import { type Chain, createShareOut, priorityList, type Rule } from "@rationer/core-model";

/** The same chain with backlogs: a sale that would be lost costs as much for each period that it waits. */
export function withBacklogs(chain: Chain): Chain {
  if (chain.shortage !== "lost") return chain;
  const retailers = chain.retailers.map((retailer) => ({ ...retailer, backlogCost: retailer.lostSaleCost ?? 0 }));
  return { ...chain, retailers, shortage: "backlog" };
}

/** The rule itself, or proportional shares in place of one that reads base stocks. */
export function withoutBaseStocks(rule: Rule): Rule {
  if (!rule.needs.includes("baseStocks")) return rule;
  return {
    name: rule.name,
    needs: [],
    prepare(chain) {
      const shareOut = createShareOut(priorityList(chain));
      return ({ stock, owed }, shipments) => shareOut(stock, owed, shipments);
    },
  };
}
