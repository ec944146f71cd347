import { type Chain, createShareOut, priorityList, type Ration, type Rule } from "@rationer/core-model";

/** Down the priority list, all that each is owed. */
export const priority: Rule = {
  name: "priority",
  needs: [],
  prepare(chain: Chain): Ration {
    const list = priorityList(chain);
    return ({ stock, owed }, shipments) => {
      let left = stock;
      for (let rank = 0; rank < list.length; rank++) {
        const retailer = list[rank];
        shipments[retailer] = Math.min(owed[retailer], left);
        left -= shipments[retailer];
      }
    };
  },
};

/** Everyone gets the same share of what it is owed. */
export const proportional: Rule = {
  name: "proportional",
  needs: [],
  prepare(chain: Chain): Ration {
    const shareOut = createShareOut(priorityList(chain));
    return ({ stock, owed }, shipments) => {
      shipments.fill(0);
      shareOut(stock, owed, shipments);
    };
  },
};
