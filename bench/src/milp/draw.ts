import { type Chain, createRandom, type Member, uniformDemand } from "@rationer/core-model";

export interface Size {
  readonly retailers: number;
  readonly periods: number;
  /** The distributor's. Default: 1. */
  readonly leadTime?: number;
}

/** The paper's setting A at any size: its costs, with the four backlog costs repeated, and demand from 0 to 80. */
export function likeThePaper({ retailers, periods, leadTime = 1 }: Size): Chain {
  const member = { orderCost: 160, leadTime: 1, maxReviewPeriod: 5 };
  return {
    distributor: { ...member, holdingCost: 1, leadTime },
    retailers: Array.from({ length: retailers }, (_, place) => ({
      name: `R${place + 1}`,
      ...member,
      holdingCost: 2,
      backlogCost: 10 - 2 * (place % 4),
      demand: uniformDemand({ periods, max: 80 }, createRandom(place)),
    })),
  };
}

/** A small chain that mixes the extremes: a few units beside `open` on order at once, and costs of 1 beside `ratio`. */
export function smallChain(seed: number, open: number, ratio: number): Chain {
  const random = createRandom(seed);
  const between = (least: number, most: number): number => least + Math.floor(random() * (most - least + 1));
  const unitCost = (): number => [1, ratio, ratio ** random(), ratio ** random()][between(0, 3)];
  const member = (): Member => ({
    holdingCost: between(0, 19) === 0 ? 0 : unitCost(),
    orderCost: Math.min(1e9, unitCost() * [10, between(0, open / 3)][between(0, 1)]),
    leadTime: between(1, 3),
    maxReviewPeriod: between(1, 3),
  });
  const periods = between(3, 6);
  const weights = Array.from({ length: between(1, 3) }, (_, place) => {
    const often = [1, 0.2, 0][between(0, place === 0 ? 1 : 2)];
    return Array.from({ length: periods }, () => (random() < often ? random() : 0));
  });
  const allWeight = weights.flat().reduce((sum, weight) => sum + weight, 0);
  const large = Math.max(0, open - 9 * periods * weights.length);
  return {
    distributor: member(),
    retailers: weights.map((own, place) => ({
      name: `R${place + 1}`,
      ...member(),
      backlogCost: unitCost(),
      demand: own.map((weight) => between(0, 9) + (weight > 0 ? Math.floor((large * weight) / allWeight) : 0)),
    })),
    chargeEmptyOrders: random() < 0.7,
  };
}
