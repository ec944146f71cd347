import {
  defineSolver,
  type Finding,
  type Policy,
  type Search,
  type Solver,
  simulateWithTrace,
} from "@rationer/core-model";
import { replay } from "./plan.js";
import { type Ending, type FormulationName, now } from "./proof.js";
import { checkEffort, checkFormulation, checkModel, checkNumbers, refuseRule } from "./refusals.js";
import { Orders } from "./scope.js";
import { supervise } from "./supervise.js";

export interface MilpOptions {
  /** "printed" is the paper's eqs 1-59; "compact" has the same optimum, and is far quicker. Default: "compact". */
  readonly formulation?: FormulationName;
}

/** The cheapest policy and shipments when all demand is known ahead: a floor under the cost of every PFR policy. */
export function milp({ formulation = "compact" }: MilpOptions = {}): Solver {
  checkFormulation(formulation);
  return {
    name: "milp",
    async solve(chain, rule, options) {
      let ending: Ending | undefined;
      const solution = await defineSolver("milp", async (search) => {
        const finding = await prove(search, formulation);
        ending = finding.ending;
        return finding;
      }).solve(chain, rule, options);
      // GLPK is told to stop a little early, before the search's own clock runs out.
      return { ...solution, timedOut: ending === "timedOut" };
    },
  };
}

async function prove(search: Search, formulation: FormulationName): Promise<Finding & { ending: Ending }> {
  const { chain, rule } = search;
  checkModel(chain, formulation);
  if (rule.name !== "pfr") refuseRule(rule);
  const orders = new Orders(chain);
  checkNumbers(orders);
  if (!Number.isFinite(search.secondsLeft())) checkEffort(orders, formulation);
  const { policy, shipments } = simulateWithTrace(chain, search.start ?? neverShort(orders), rule);
  let best = replay(chain, policy, shipments) ?? refuseRule(rule);
  let floor = 0;
  search.record(best.cost);
  const task = { chain, formulation, start: best, deadline: now() + 1000 * search.secondsLeft() };
  const ending = search.outOfTime()
    ? "timedOut"
    : await supervise(task, (news) => {
        if ("floor" in news) floor = news.floor;
        if (!("plan" in news)) return;
        best = news.plan;
        search.record(best.cost);
      });
  return {
    ...best,
    ending,
    optimal: ending === "proven",
    lowerBound: floor > 0 ? Math.min(floor, best.cost) : undefined,
  };
}

/** The policy to fall back on when the caller has none: review every period, with stock for the peak. */
function neverShort(orders: Orders): Policy {
  const { distributor, retailers } = orders.chain;
  const peaks = retailers.map((_, place) => orders.peakDemand(place, distributor.leadTime));
  return {
    distributor: { reviewPeriod: 1, baseStock: peaks.reduce((sum, peak) => sum + peak, 0) },
    retailers: retailers.map(({ leadTime }, place) => ({
      reviewPeriod: 1,
      baseStock: orders.peakDemand(place, leadTime),
    })),
  };
}
