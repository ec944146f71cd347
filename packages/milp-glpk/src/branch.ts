import TinyQueue from "tinyqueue";
import { compactFormulation } from "./compact.js";
import { type Bounded, PriceBound } from "./price-bound.js";
import type { Ending, Proof } from "./proof.js";
import type { Scope } from "./scope.js";
import { isSmall, partsOf, scopeOf } from "./split.js";

/** The queue's scopes may hold this many numbers. Beyond that, the search goes depth first, in constant memory. */
const queueRoom = 20_000_000;
const patience = { quick: 8, thorough: 40 };

/**
 * Branch and bound over review periods and the distributor's base stock, lowest floor first. Prices rule out most
 * scopes, and GLPK solves the compact model of each small one that is left.
 */
export function proveCompact(proof: Proof): Ending {
  return new Branching(proof).run();
}

class Branching {
  private readonly proof: Proof;
  private readonly queue: TinyQueue<Bounded> = new TinyQueue<Bounded>([], (a, b) => a.floor - b.floor);
  private readonly queueLimit: number;
  private readonly wholeCosts: boolean;
  private ending: Ending = "proven";

  constructor(proof: Proof) {
    const { chain, periods } = proof.orders;
    const members = [chain.distributor, ...chain.retailers];
    this.proof = proof;
    this.queueLimit = queueRoom / (periods + 2 * members.length + 100);
    this.wholeCosts =
      members.every(({ holdingCost, orderCost }) => Number.isInteger(holdingCost) && Number.isInteger(orderCost)) &&
      chain.retailers.every(({ backlogCost = 0 }) => Number.isInteger(backlogCost));
  }

  run(): Ending {
    const { proof, queue } = this;
    const whole = proof.orders.wholeScope();
    const prices = new Float32Array(proof.orders.periods + 1);
    const roots = whole.distributorReviews.map((review) => ({ ...whole, distributorReviews: [review] }));
    for (const root of this.bound(roots, { floor: 0, prices })) queue.push(root);
    proof.raiseFloor(Math.min(queue.peek()?.floor ?? 0, this.cutOff()));
    // The starting policy with its best shipments is a far better cut-off than its cost under the rule.
    if (queue.length > 0) {
      proof.solve(compactFormulation(proof.orders, scopeOf(proof.orders, proof.best.policy)), { shareOfTime: 0.5 });
    }
    for (let turn = 1, nextDive = 1; this.ending !== "timedOut"; turn++) {
      const lowest = queue.pop();
      if (lowest === undefined || lowest.floor >= this.cutOff()) break;
      if (this.ending === "proven") proof.raiseFloor(lowest.floor);
      // Now and then the best part is followed down to a plan, for the sake of the cut-off and of a time limit.
      const dive = turn === nextDive;
      if (dive) nextDive *= 4;
      this.explore(lowest, dive);
    }
    return this.ending;
  }

  private explore(first: Bounded, dive: boolean): void {
    const pending = [first];
    for (let next = pending.pop(); next !== undefined && this.ending !== "timedOut"; next = pending.pop()) {
      if (next.floor >= this.cutOff()) continue;
      if (this.proof.secondsLeft() <= 0) this.ending = "timedOut";
      else if (isSmall(this.proof.orders, next.scope)) this.finish(next, dive);
      else {
        const parts = this.bound(partsOf(this.proof.orders, next.scope), next).sort((a, b) => b.floor - a.floor);
        for (const part of parts) {
          if (this.queue.length > this.queueLimit || (dive && part === parts.at(-1))) pending.push(part);
          else this.queue.push(part);
        }
      }
    }
  }

  private bound(scopes: readonly Scope[], { floor, prices }: Omit<Bounded, "scope">): Bounded[] {
    return scopes.flatMap(
      (scope) =>
        new PriceBound(this.proof.orders, { scope, floor, prices }).narrow(this.cutOff(), patience.quick) ?? [],
    );
  }

  /** GLPK takes as long as thousands of price steps, so the prices get a longer try first. */
  private finish(small: Bounded, dive: boolean): void {
    const { proof } = this;
    if (!new PriceBound(proof.orders, small).narrow(this.cutOff(), patience.thorough)) return;
    // GLPK's cut-off is a row, with a row's tolerance, so it is kept clear of the costs that matter.
    const cutOff = proof.best.cost * (1 + 1e-5);
    // A dive must leave time to raise the floor, which is elsewhere.
    const shareOfTime = dive ? 0.25 : undefined;
    const ending = proof.solve(compactFormulation(proof.orders, small.scope), { cutOff, shareOfTime });
    if (ending === "timedOut" && dive) this.queue.push(small);
    else if (ending !== "proven") this.ending = ending;
  }

  /** A floor this high leaves no room for a cheaper plan. */
  private cutOff(): number {
    const { cost } = this.proof.best;
    return cost - Math.max(this.wholeCosts ? 0.9 : 0, 1e-9 * cost);
  }
}
