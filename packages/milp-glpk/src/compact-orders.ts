import { type Amount, type Linear, minus, plus, times, total } from "./linear.js";
import type { ModelBuilder } from "./model.js";
import { countTo, lastReview, type Orders, type Scope } from "./scope.js";

/** One review period that a member may take, and what is 1 if it does. */
interface Choice {
  readonly review: number;
  readonly taken: Amount;
}

/** The compact model's review periods, with the orders and order costs that follow from them alone. */
export class OrderTerms {
  /** The retailers', then the distributor's. */
  readonly reviewPeriods: readonly Linear[];
  /** Each retailer's orders so far, by period from 0. */
  readonly ordered: readonly (readonly Linear[])[];
  /** The part of those that the distributor had seen at its last review: S_RP of eqs 39-42. */
  readonly reviewed: readonly (readonly Linear[])[];
  private readonly builder: ModelBuilder;
  private readonly orders: Orders;
  private readonly retailers: readonly Choice[][];
  private readonly distributor: readonly Choice[];

  constructor(builder: ModelBuilder, orders: Orders, scope: Scope) {
    this.builder = builder;
    this.orders = orders;
    this.retailers = scope.retailerReviews.map((reviews, place) => this.choose(`r${place + 1}`, reviews));
    this.distributor = this.choose("d", scope.distributorReviews);
    this.reviewPeriods = [...this.retailers, this.distributor].map((choices) => under(choices, (review) => review));
    const periods = [0, ...countTo(orders.periods)];
    // Demand less the part not yet ordered keeps the factors small, however long the horizon.
    this.ordered = orders.demandSoFar.map((demand, place) =>
      periods.map((period) => {
        const waiting = (review: number): number => demand[period] - demand[lastReview(period, review)];
        return minus(demand[period], under(this.retailers[place], waiting));
      }),
    );
    this.reviewed = this.retailers.map((_, place) => periods.map((period) => this.seenAtReview(place, period)));
    for (const [place, choices] of this.retailers.entries()) {
      builder.charge(under(choices, (review) => orders.orderingCost(place, review)));
    }
    for (const choice of this.distributor) this.chargeDistributor(choice);
  }

  /** The most that a retailer can order after one period and up to another. */
  mostOrdered(retailer: number, after: number, upTo: number): number {
    const demand = this.orders.demandSoFar[retailer];
    const between = ({ review }: Choice): number =>
      demand[lastReview(upTo, review)] - demand[lastReview(after, review)];
    return Math.max(...this.retailers[retailer].map(between));
  }

  /** The most that a retailer can have ordered by `upTo` and since the distributor's last review up to `period`. */
  mostSinceReview(retailer: number, period: number, upTo: number): number {
    const earliest = Math.min(...this.distributor.map(({ review }) => lastReview(period, review)));
    return this.mostOrdered(retailer, earliest, upTo);
  }

  private choose(member: string, reviews: readonly number[]): Choice[] {
    if (reviews.length === 1) return [{ review: reviews[0], taken: 1 }];
    const choices = reviews.map((review) => ({ review, taken: this.builder.binary(`every${review}_${member}`) }));
    this.builder.require(`one_review_period_${member}`, total(choices.map(({ taken }) => taken)), "=", 1); // eqs 2, 14
    return choices;
  }

  private seenAtReview(retailer: number, period: number): Linear {
    const { builder, distributor } = this;
    const ordered = this.ordered[retailer];
    const reviews = [...new Set(distributor.map(({ review }) => lastReview(period, review)))];
    if (reviews.length === 1) return ordered[reviews[0]];
    const place = `r${retailer + 1}_t${period}`;
    const most = this.mostSinceReview(retailer, period, period);
    const seen = minus(ordered[period], builder.quantity(`unseen_${place}`, 0, most));
    for (const last of reviews) {
      const chosen = under(distributor, (review) => Number(lastReview(period, review) === last));
      const slack = times(most, minus(1, chosen));
      builder.require(`seen_at_most_${place}_${last}`, seen, "<=", plus(ordered[last], slack));
      builder.require(`seen_at_least_${place}_${last}`, seen, ">=", minus(ordered[last], slack));
    }
    return seen;
  }

  private chargeDistributor({ review, taken }: Choice): void {
    const { builder, orders } = this;
    const { distributor, chargeEmptyOrders = true } = orders.chain;
    for (let period = review; period <= orders.periods; period += review) {
      if (chargeEmptyOrders) {
        builder.charge(times(distributor.orderCost, taken));
        continue;
      }
      const name = `every${review}_t${period}`;
      const paid = builder.quantity(`paid_${name}`, 0, 1);
      builder.charge(times(distributor.orderCost, paid));
      for (const [place, choices] of this.retailers.entries()) {
        const hasOrdered = under(choices, (own) => {
          const soFar = orders.soFar(place, own);
          return Number(soFar[period] > soFar[period - review]);
        });
        builder.require(`pays_${name}_r${place + 1}`, paid, ">=", plus(taken, hasOrdered, -1));
      }
    }
  }
}

/** A figure that depends on the review period chosen. */
function under(choices: readonly Choice[], figure: (review: number) => number): Linear {
  return total(choices.map(({ review, taken }) => times(figure(review), taken)));
}
