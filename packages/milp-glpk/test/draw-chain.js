import { createRandom } from "@rationer/core-model";

/**
 * A seeded chain of exactly this size. Stock is dear at the distributor and its lead time often long, so that the best
 * plans run short and the priority list binds: test-kit's chains seldom do that.
 */
export function drawChain(seed, { retailers, periods, demand, reviewPeriod = 2 }) {
  const random = createRandom(`chain ${seed}`);
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  const member = () => ({ orderCost: between(0, 2 * demand), maxReviewPeriod: between(1, reviewPeriod) });
  return {
    distributor: { ...member(), holdingCost: between(1, 9), leadTime: [1, 2, 3, 3][seed % 4] },
    retailers: Array.from({ length: retailers }, (_, place) => ({
      name: `R${place + 1}`,
      ...member(),
      holdingCost: between(0, 8) / 2,
      backlogCost: between(1, 9),
      leadTime: between(1, 2),
      demand: Array.from({ length: periods }, () => between(0, 1) * between(0, demand) + between(0, 1)),
    })),
    chargeEmptyOrders: seed % 3 > 0,
  };
}
