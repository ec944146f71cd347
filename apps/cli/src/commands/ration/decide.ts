import { type Chain, priorityList, type Rule } from "@rationer/core-model";
import type { SkuOrders } from "../../input/orders.js";
import { formatNumber, formatShare } from "../../terminal/text.js";

export interface Shipment {
  readonly sku: string | null;
  readonly location: string;
  readonly quantity: number;
  readonly owed: number;
  readonly overdue: number;
  /** The location's place in the priority list, from 1. */
  readonly priority: number;
  readonly reason: string;
}

type Decided = Omit<Shipment, "reason">;

/** One SKU's shipments, in the order of its rows. `chain` has a retailer for each of them. */
export function decide({ sku, stock, orders }: SkuOrders, chain: Chain, rule: Rule): Shipment[] {
  const places = new Map(chain.retailers.map(({ name }, place) => [name, place]));
  const placed = orders.map((order) => ({ ...order, place: places.get(order.location) as number }));
  const [owed, overdue, quantities, ranks] = [0, 1, 2, 3].map(() => new Float64Array(orders.length));
  for (const order of placed) {
    owed[order.place] = order.owed;
    overdue[order.place] = order.overdue;
  }
  for (const [rank, place] of priorityList(chain).entries()) ranks[place] = rank + 1;
  const totals = { stock, owed: sum(owed), overdue: sum(overdue) };
  if (stock >= totals.owed) quantities.set(owed);
  else if (stock > 0) {
    const unknown = { reviewPeriods: new Int32Array(), baseStocks: new Float64Array(), orderedBy: () => Number.NaN };
    rule.prepare(chain)({ period: 1, stock, owed, overdue, ...unknown }, quantities);
  }
  return placed.map(({ location, owed, overdue, place }) => {
    const decided = { sku, location, quantity: quantities[place], owed, overdue, priority: ranks[place] };
    return { ...decided, reason: reasonFor(decided, totals, rule.name) };
  });
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

interface Totals {
  readonly stock: number;
  readonly owed: number;
  readonly overdue: number;
}

function reasonFor(shipment: Decided, all: Totals, rule: string): string {
  const { quantity, owed } = shipment;
  if (owed === 0) return "nothing is owed";
  if (all.stock >= all.owed) return "there is enough for all";
  if (all.stock === 0) return "there is no stock";
  if (rule === "pfr") return pfrReason(shipment, all);
  if (rule === "priority") return byPriority(quantity, owed, "that is owed");
  if (rule === "proportional") return `everyone gets about ${formatShare(all.stock / all.owed)} of what is owed`;
  return `its share under the rule ${rule}`;
}

function pfrReason({ quantity, owed, overdue }: Decided, all: Totals): string {
  if (all.stock <= all.overdue) {
    return overdue === 0 ? "all stock goes to overdue orders" : byPriority(quantity, overdue, "that is overdue");
  }
  const part = formatShare((all.stock - all.overdue) / (all.owed - all.overdue));
  const share = `${formatNumber(quantity - overdue)} of ${formatNumber(owed - overdue)}`;
  if (overdue === 0) return `${share}, as newer orders get about ${part}`;
  const first = `${formatNumber(overdue)} overdue first`;
  return overdue === owed ? first : `${first}, then ${share}, as newer orders get about ${part}`;
}

function byPriority(quantity: number, wanted: number, what: string): string {
  if (quantity === wanted) return `all ${what}, by its priority`;
  return quantity === 0
    ? "the stock ran out higher up the priority list"
    : "what was left at its place in the priority list";
}
