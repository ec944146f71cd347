import type { Outcome, Policy, Solution } from "@rationer/core-model";
import type { ReportHoldout } from "@rationer/report";

export const FORMAT_VERSION = 1;

/** How a policy's levels move: enough to make its forecasts again. */
export interface ForecastSetting {
  readonly method: string;
  readonly parameters: Readonly<Record<string, number>>;
}

export interface StoredPolicy extends Policy {
  readonly forecast?: ForecastSetting;
}

export interface Holdout extends ReportHoldout {
  /** The policy that was fitted on the first part, and judged here. */
  readonly policy: StoredPolicy;
}

/** What one job finds for one chain. */
export interface Answer extends Solution {
  readonly policy: StoredPolicy;
  readonly seed: number;
  readonly holdout?: Holdout;
}

export interface Item extends Answer {
  readonly sku: string | null;
}

export interface SimulatedItem extends Outcome {
  readonly sku: string | null;
  readonly rule: string;
  readonly policy: StoredPolicy;
}

/** When the history ran. A chain file with its own demand says only how many periods it has. */
export interface Calendar {
  readonly periods: number;
  readonly period?: "day" | "week" | "month";
  /** ISO. */
  readonly firstDate?: string;
  readonly lastDate?: string;
}

export interface Result<Entry = Item> extends Calendar {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly items: readonly Entry[];
  /** SKUs with no answer, and why. */
  readonly failures?: readonly { readonly sku: string | null; readonly message: string }[];
  /** Ctrl-C came before every SKU was finished. */
  readonly interrupted?: true;
  /** What was assumed in reading the input. */
  readonly notes: readonly string[];
}
