import type { Member } from "@rationer/core-model";
import { type Amount, minus, plus, times, total } from "./linear.js";
import { type Formulation, ModelBuilder, type Relation } from "./model.js";
import { countTo, type Orders } from "./scope.js";

/** Eqs 1-59 of John et al. (2022), misprints corrected. Columns have the paper's names, and rows its numbers. */
export function printedFormulation(orders: Orders): Formulation {
  const builder = new ModelBuilder();
  const { chain } = orders;
  const retailers = chain.retailers.map((retailer, place) => {
    const mostOrdered = orders.peakDemand(place, retailer.maxReviewPeriod);
    const allDemand = orders.demandSoFar[place][orders.periods];
    return new Installation(builder, orders, retailer, `r${place + 1}`, mostOrdered, allDemand);
  });
  const distributor = new Installation(builder, orders, chain.distributor, "d", orders.mostOpen(), orders.mostOpen());
  for (const t of countTo(orders.periods)) {
    for (const [place, retailer] of retailers.entries()) {
      const { demand, backlogCost = 0 } = chain.retailers[place];
      runRetailer(retailer, demand[t - 1], t);
      builder.charge(times(backlogCost, retailer.at("B", t))); // eq 1
    }
    runDistributor(distributor, retailers, t);
    const listed = orders.priority.map((place) => retailers[place]);
    shipToRetailers(distributor, listed, t);
  }
  const members = [...retailers, distributor];
  return {
    model: builder.finish(),
    reviewPeriods: members.map(({ reviews }) => total(reviews.map((taken, index) => times(index + 1, taken)))),
    baseStocks: members.map(({ baseStock }) => baseStock),
    shipments: retailers.map((retailer) => countTo(orders.periods).map((t) => retailer.at("QSS", t))),
  };
}

const binaries = new Set(["delta", "alpha", "lambda", "gamma", "paid"]);

/** The paper's word for a member: its variables by symbol and period, made when first named. */
class Installation {
  readonly leadTime: number;
  readonly bigM: number;
  readonly baseStock: Amount;
  /** The capital deltas, from a review period of 1. */
  readonly reviews: readonly Amount[];
  private readonly builder: ModelBuilder;
  private readonly member: Member;
  private readonly chargeEmptyOrders: boolean;
  private readonly label: string;
  private readonly variables: Map<string, Amount> = new Map();

  constructor(builder: ModelBuilder, orders: Orders, member: Member, label: string, bigM: number, mostStock: number) {
    this.builder = builder;
    this.member = member;
    this.chargeEmptyOrders = orders.chain.chargeEmptyOrders ?? true;
    this.label = label;
    this.leadTime = member.leadTime;
    this.bigM = bigM;
    this.baseStock = builder.whole(`S_${label}`, 0, mostStock);
    this.reviews = orders.reviewsOf(member).map((review) => builder.binary(`DELTA_${label}_${review}`));
    builder.require(`${label}_eq${label === "d" ? 14 : 2}`, total(this.reviews), "=", 1);
  }

  at(symbol: string, t: number): Amount {
    if (t < 1) return symbol === "EI" ? this.baseStock : 0; // eqs 46-55
    // An LP file must not start a name with "E", which can be read as an exponent.
    const name = `${this.label}_${symbol}_t${t}`;
    const kind = binaries.has(symbol) ? "binary" : symbol === "QSS" ? "whole" : "quantity"; // eqs 56-59
    const variable = this.variables.get(name) ?? this.builder[kind](name);
    this.variables.set(name, variable);
    return variable;
  }

  equation(number: number, t: number, left: Amount, relation: Relation, right: Amount): void {
    this.builder.require(`${this.label}_eq${number}_t${t}`, left, relation, right);
  }

  /** Two equations in a row that let `first` be above 0 when `binary` is 1, and `second` when it is 0. */
  either(number: number, t: number, first: Amount, second: Amount, binary: Amount, bigM: number = this.bigM): void {
    this.equation(number, t, first, "<=", times(bigM, binary));
    this.equation(number + 1, t, second, "<=", times(bigM, minus(1, binary)));
  }

  /** Eqs 3-5 and 15-17, which are the same for both kinds of member. */
  receive(first: number, t: number, arrival: Amount): void {
    const reviewsNow = total(this.reviews.filter((_, index) => t % (index + 1) === 0));
    this.equation(first, t, this.at("delta", t), "=", reviewsNow);
    this.equation(first + 1, t, this.at("BOI", t), "=", minus(this.at("EOI", t - 1), arrival));
    this.equation(first + 2, t, this.at("BI", t), "=", plus(this.at("EI", t - 1), arrival));
  }

  /** Eqs 6 and 27. */
  serve(number: number, t: number, demand: Amount): void {
    const net = minus(this.at("EI", t), this.at("B", t));
    this.equation(number, t, net, "=", minus(this.at("BI", t), this.at("B", t - 1), demand));
    this.builder.charge(times(this.member.holdingCost, this.at("EI", t))); // eq 1
  }

  /** Eqs 8-13 and 30-35. */
  order(first: number, t: number, demand: Amount): void {
    const [ordered, notOrdered] = [this.at("OQ", t), this.at("NOQ", t)];
    this.equation(first, t, this.at("SD", t), "=", plus(this.at("SD", t - 1), demand));
    this.equation(first + 1, t, plus(notOrdered, ordered), "=", minus(this.at("SD", t), this.at("SOQ", t - 1)));
    this.either(first + 2, t, ordered, notOrdered, this.at("delta", t));
    this.equation(first + 4, t, this.at("SOQ", t), "=", plus(this.at("SOQ", t - 1), ordered));
    this.equation(first + 5, t, this.at("EOI", t), "=", plus(this.at("BOI", t), ordered));
    const paid = this.at(this.chargeEmptyOrders ? "delta" : "paid", t);
    if (!this.chargeEmptyOrders)
      this.builder.require(`${this.label}_pays_t${t}`, ordered, "<=", times(this.bigM, paid));
    this.builder.charge(times(this.member.orderCost, paid)); // eq 1
  }
}

function runRetailer(r: Installation, demand: number, t: number): void {
  r.receive(3, t, r.at("QSS", t - r.leadTime));
  r.serve(6, t, demand);
  r.equation(7, t, r.at("QS", t), "=", minus(r.at("BI", t), r.at("EI", t)));
  r.order(8, t, demand);
}

function runDistributor(d: Installation, retailers: readonly Installation[], t: number): void {
  d.receive(15, t, d.at("QS", t - d.leadTime));
  d.equation(26, t, d.at("Dem", t), "=", total(retailers.map((r) => r.at("OQ", t))));
  d.serve(27, t, d.at("Dem", t));
  d.either(28, t, d.at("EI", t), d.at("B", t), d.at("alpha", t));
  d.order(30, t, d.at("Dem", t));
  d.equation(45, t, d.at("QS", t), "=", d.at("OQ", t));
}

function shipToRetailers(d: Installation, listed: readonly Installation[], t: number): void {
  const ifReview = times(d.bigM, d.at("delta", t));
  const unlessReview = minus(d.bigM, ifReview);
  let left = d.at("IBI", t);
  d.equation(18, t, left, "=", d.at("BI", t));
  for (const r of listed) {
    const [overdue, allocated, rationed] = [r.at("A_Q", t), r.at("A_QS", t), r.at("R_QS", t)];
    r.equation(19, t, minus(overdue, r.at("NA_Q", t)), "=", minus(r.at("S_RP", t - 1), r.at("SQS", t - 1)));
    r.either(20, t, overdue, r.at("NA_Q", t), r.at("lambda", t), d.bigM);
    r.equation(22, t, minus(r.at("IBI", t), r.at("NIBI", t)), "=", minus(left, overdue));
    r.equation(23, t, allocated, "=", minus(left, r.at("IBI", t)));
    r.either(24, t, r.at("IBI", t), r.at("NIBI", t), r.at("gamma", t), d.bigM);
    left = r.at("IBI", t);
    r.equation(36, t, rationed, "<=", minus(r.at("SOQ", t), r.at("SQS", t - 1), allocated));
    r.equation(37, t, r.at("QSS", t), "=", plus(rationed, allocated));
    r.equation(38, t, r.at("SQS", t), "=", plus(r.at("SQS", t - 1), r.at("QSS", t)));
    r.equation(39, t, r.at("S_RP", t), "<=", plus(r.at("S_RP", t - 1), ifReview));
    r.equation(40, t, r.at("S_RP", t), ">=", minus(r.at("S_RP", t - 1), ifReview));
    r.equation(41, t, r.at("S_RP", t), "<=", plus(r.at("SOQ", t), unlessReview));
    r.equation(42, t, r.at("S_RP", t), ">=", minus(r.at("SOQ", t), unlessReview));
  }
  d.equation(43, t, minus(d.at("BI", t), d.at("EI", t)), "=", total(listed.map((r) => r.at("QSS", t))));
  d.equation(44, t, total(listed.map((r) => r.at("R_QS", t))), "<=", left);
}
