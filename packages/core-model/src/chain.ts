/** What the distributor and the retailers have in common. Costs and times are per period. */
export interface Member {
  /** Per unit on hand at the end of a period. */
  readonly holdingCost: number;
  /** Per review. */
  readonly orderCost: number;
  /** Periods from shipment to arrival; 1 means "there for the next period". */
  readonly leadTime: number;
  /** The longest review period that a policy may give this member. */
  readonly maxReviewPeriod: number;
}

export interface Retailer extends Member {
  readonly name: string;
  /** Per unit owed to customers at the end of a period. May be left out beside `fillRate`. */
  readonly backlogCost?: number;
  /** Per unit lost, under `shortage: "lost"`. May be left out beside `fillRate`. */
  readonly lostSaleCost?: number;
  /** The least share of demand to serve in the period it arose. */
  readonly fillRate?: number;
  /** Whole units, one figure a period. */
  readonly demand: readonly number[];
  /**
   * Makes levels move. Entry t is the demand per period that is expected after period t, so there is one more entry
   * than in `demand`. Either every retailer has it or none.
   */
  readonly forecast?: readonly number[];
}

/** One item, one distributor and its retailers. */
export interface Chain {
  readonly distributor: Member;
  readonly retailers: readonly Retailer[];
  /** Whether a review that orders nothing pays the order cost. Default: true, as in the paper. */
  readonly chargeEmptyOrders?: boolean;
  /** What becomes of demand that a retailer cannot serve. Default: "backlog", as in the paper. */
  readonly shortage?: "backlog" | "lost";
}

/** A chain file as written: retailers may lean on `retailerDefaults`, and take their demand from elsewhere. */
export interface ChainFile extends Omit<Chain, "retailers"> {
  readonly retailerDefaults?: Partial<Omit<Retailer, "name" | "demand" | "forecast">>;
  readonly retailers?: readonly (Partial<Retailer> & { readonly name: string })[];
}

export function periodsOf(chain: Chain): number {
  return chain.retailers[0].demand.length;
}

export function hasMovingLevels(chain: Chain): boolean {
  return chain.retailers[0].forecast !== undefined;
}

/** The cost of being short that this chain's kind of shortage charges the retailer. */
export function shortageCostOf(chain: Chain, retailer: Retailer): number {
  return (chain.shortage === "lost" ? retailer.lostSaleCost : retailer.backlogCost) ?? 0;
}

/** Retailers' places by falling cost of shortage. Those with no such cost go by fill-rate target; ties stay as listed. */
export function priorityList(chain: Chain): Int32Array {
  const costs = chain.retailers.map((retailer) => shortageCostOf(chain, retailer));
  const targets = chain.retailers.map((retailer, place) => (costs[place] === 0 ? (retailer.fillRate ?? 0) : 0));
  return Int32Array.from(costs.keys()).sort((a, b) => costs[b] - costs[a] || targets[b] - targets[a] || a - b);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function fillRateOf(demand: number, unserved: number): number {
  return demand === 0 ? 1 : (demand - unserved) / demand;
}

/** The most units that a retailer may fail to serve on time and still meet its target; Infinity with no target. */
export function allowedUnserved(retailer: Retailer): number {
  const target = retailer.fillRate;
  if (target === undefined) return Number.POSITIVE_INFINITY;
  const demand = sum(retailer.demand);
  // The product can round either way, so the figure that is reported has the last word.
  let units = Math.min(demand, Math.floor(demand * (1 - target)) + 1);
  while (fillRateOf(demand, units) < target) units--;
  return units;
}

/** How far a moving level stands above the base stock: the forecast over the R + L - 1 periods that it must cover. */
export function forecastCover(member: Member, reviewPeriod: number, forecast: number): number {
  return Math.round((reviewPeriod + member.leadTime - 1) * forecast);
}
