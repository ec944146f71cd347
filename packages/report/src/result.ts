import type { Chain, Rule, Solution } from "@rationer/core-model";

/** A policy fitted on the first part of the history and run on the rest, beside `textbook` treated the same way. */
export interface ReportHoldout {
  readonly fittedPeriods: number;
  readonly heldOutPeriods: number;
  readonly totalCost: number;
  readonly fillRate: number;
  /** The retailers whose fill rate fell below their target there. */
  readonly missedTargets?: readonly string[];
  /** With fixed levels. */
  readonly textbookCost: number;
  readonly textbookFillRate: number;
  /** With levels that follow a forecast. */
  readonly movingTextbookCost?: number;
  readonly movingTextbookFillRate?: number;
}

/** One SKU's solution. */
export interface ReportItem extends Solution {
  /** Null where the input has no SKUs. */
  readonly sku: string | null;
  /** `forecast` is there when the levels move. */
  readonly policy: Solution["policy"] & { readonly forecast?: { readonly method: string } };
  readonly holdout?: ReportHoldout;
}

export interface ReportResult<Item extends ReportItem = ReportItem> {
  readonly items: readonly Item[];
  readonly periods: number;
  readonly period?: "day" | "week" | "month";
  /** ISO. */
  readonly firstDate?: string;
  readonly lastDate?: string;
  /** SKUs with no answer, and why. */
  readonly failures?: readonly { readonly sku: string | null; readonly message: string }[];
  /** The run was stopped before every SKU was finished. */
  readonly interrupted?: boolean;
  /** What was assumed in reading the input. */
  readonly notes?: readonly string[];
}

/** What an item was solved on: its chain, with forecasts where the levels move, and its rule. */
export interface ReportModel {
  readonly chain: Chain;
  readonly rule: Rule;
}

/** Asked an item at a time, as all the chains of a catalogue may not fit in memory. */
export type ModelOf<Item extends ReportItem = ReportItem> = (item: Item) => ReportModel | Promise<ReportModel>;
