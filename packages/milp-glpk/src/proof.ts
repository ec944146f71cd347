import type { Chain } from "@rationer/core-model";
import type { Glpk, GlpkOptions } from "./glpk.js";
import { roundingIn, valueAt } from "./linear.js";
import type { Formulation } from "./model.js";
import { type Plan, readPlan } from "./plan.js";
import { Orders } from "./scope.js";

export type FormulationName = "compact" | "printed";

/** What the solving thread is asked. */
export interface Task {
  readonly chain: Chain;
  readonly formulation: FormulationName;
  readonly start: Plan;
  /** In milliseconds, on the clock of `now`. Infinity with no time limit. */
  readonly deadline: number;
}

/** "doubtful": GLPK failed, or gave an answer that did not replay to its cost. */
export type Ending = "proven" | "doubtful" | "timedOut";

/** What the solving thread reports as it goes, so that nothing is lost if it has to be stopped. */
export type News = { readonly plan: Plan } | { readonly floor: number } | { readonly ending: Ending };

/** A clock that all threads share, and that is never set back. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

interface ModelOptions extends Omit<GlpkOptions, "seconds"> {
  /** Of the time left. Default: 0.9, as GLPK overruns, and its best answer is lost if the thread has to be stopped. */
  readonly shareOfTime?: number;
}

/** Costs this close, as a share, are the same to GLPK. */
const costTolerance = 1e-7;

/** A proof under way: the best plan so far, and the solving of models that may hold a better one. */
export class Proof {
  readonly orders: Orders;
  best: Plan;
  private readonly glpk: Glpk;
  private readonly deadline: number;
  private readonly report: (news: News) => void;
  private floor = 0;

  constructor({ chain, start, deadline }: Task, glpk: Glpk, report: (news: News) => void) {
    this.orders = new Orders(chain);
    this.best = start;
    this.glpk = glpk;
    this.deadline = deadline;
    this.report = report;
  }

  secondsLeft(): number {
    return (this.deadline - now()) / 1000;
  }

  raiseFloor(floor: number): void {
    if (!(floor > this.floor)) return;
    this.floor = floor;
    this.report({ floor });
  }

  /**
   * "proven" means that nothing in the model is cheaper than `best`, which the model may just have improved. Give a
   * cut-off unless the model holds a plan as cheap as `best`.
   */
  solve(formulation: Formulation, { shareOfTime = 0.9, ...options }: ModelOptions): Ending {
    const { model } = formulation;
    const seconds = shareOfTime * this.secondsLeft();
    const stop = now() + 1000 * seconds;
    const { finished, values } = this.glpk.solve(model, { ...options, seconds });
    const unfinished = now() > stop - 20 ? "timedOut" : "doubtful";
    if (values === undefined) {
      // Every model has an answer, so only a cut-off can leave none.
      return finished && options.cutOff !== undefined ? "proven" : unfinished;
    }
    const claimed = valueAt(model.cost, values);
    const rounding = roundingIn(model.cost, values);
    const matches = (cost: number): boolean => Math.abs(cost - claimed) <= costTolerance * cost + rounding;
    if (claimed < this.best.cost - rounding) {
      const plan = this.adopt(formulation, values);
      if (plan === undefined || !matches(plan.cost)) {
        this.adopt(formulation, this.glpk.settle(model, values, this.secondsLeft()));
      }
    }
    if (!finished) return unfinished;
    if (matches(this.best.cost)) return "proven";
    return options.cutOff !== undefined && claimed > this.best.cost ? "proven" : "doubtful";
  }

  private adopt(formulation: Formulation, values: readonly number[] | undefined): Plan | undefined {
    const plan = values && readPlan(this.orders.chain, formulation, values);
    if (plan !== undefined && plan.cost < this.best.cost) {
      this.best = plan;
      this.report({ plan });
    }
    return plan;
  }
}
