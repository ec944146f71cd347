import { BacklogEngine } from "./backlog-engine.js";
import { allowedUnserved, type Chain, shortageCostOf } from "./chain.js";
import type { Engine } from "./engine.js";
import { LostSalesEngine } from "./lost-sales-engine.js";
import { parseChain } from "./parse-chain.js";
import type { PolicyVector } from "./policy.js";
import type { Rule } from "./rule.js";

/** The tuned path for searches: any chain, any rule, no allocation. It trusts the policy to be whole and in range. */
export interface Evaluator {
  /** The total cost (eq 1). */
  cost(policy: PolicyVector): number;
  /** How many units a retailer is short of its fill-rate target, under the policy last costed. */
  missedUnits(retailer: number): number;
}

export function createEngine(chain: Chain, rule: Rule): Engine {
  return chain.shortage === "lost" ? new LostSalesEngine(chain, rule) : new BacklogEngine(chain, rule);
}

export function createEvaluator(chain: Chain, rule: Rule): Evaluator {
  return new EngineEvaluator(parseChain(chain), rule);
}

class EngineEvaluator implements Evaluator {
  private readonly chain: Chain;
  private readonly engine: Engine;
  private readonly shortageCosts: Float64Array;
  private readonly allowed: Float64Array;

  constructor(chain: Chain, rule: Rule) {
    this.chain = chain;
    this.engine = createEngine(chain, rule);
    this.shortageCosts = Float64Array.from(chain.retailers, (retailer) => shortageCostOf(chain, retailer));
    this.allowed = Float64Array.from(chain.retailers, allowedUnserved);
  }

  cost(policy: PolicyVector): number {
    const { distributor, retailers } = this.chain;
    const { ledger, held, short, ordersCharged } = this.engine;
    this.engine.run(policy);
    let cost = distributor.holdingCost * ledger.held + distributor.orderCost * ledger.ordersCharged;
    for (let place = 0; place < retailers.length; place++) {
      const { holdingCost, orderCost } = retailers[place];
      cost += holdingCost * held[place] + this.shortageCosts[place] * short[place] + orderCost * ordersCharged[place];
    }
    return cost;
  }

  missedUnits(retailer: number): number {
    const allowed = this.allowed[retailer];
    return allowed === Number.POSITIVE_INFINITY ? 0 : Math.max(0, this.engine.unserved(retailer) - allowed);
  }
}
