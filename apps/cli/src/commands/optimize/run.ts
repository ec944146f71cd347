import { InputError } from "@rationer/core-model";
import type { Catalogue } from "../../input/catalogue.js";
import { loadCatalogue } from "../../input/load-catalogue.js";
import { type JobOutcome, runJobs } from "../../jobs/run-jobs.js";
import { printJson } from "../../output/json.js";
import { prepareFolder } from "../../output/write-file.js";
import { FORMAT_VERSION, type Result } from "../../result.js";
import { endRun, isWorthSaving, throwIfAllFailedAlike } from "../../run-ending.js";
import { printPolicies } from "../../terminal/policies.js";
import { note, printNotes } from "../../terminal/text.js";
import type { OptimizeFlags } from "./command.js";
import { notesOnShortHistory } from "./short-history.js";

export async function optimize(sales: string | undefined, flags: OptimizeFlags): Promise<void> {
  const { solver, rule, seed, timeLimit, holdout, forecast, formulation, out } = flags;
  if (formulation !== undefined && solver !== "milp" && flags.writeLp === undefined) {
    throw new InputError("--formulation chooses the MILP's model. Add --solver milp, or drop it.");
  }
  const catalogue = await loadCatalogue(sales, flags);
  if (flags.writeLp !== undefined) return (await import("./write-lp.js")).writeLp(flags.writeLp, catalogue, flags);
  const notes = [...catalogue.notes, ...notesOnShortHistory(catalogue, holdout)];
  if (out !== undefined) await prepareFolder(out);
  printNotes(notes);

  const settings = { solver, rule, seed, timeLimit, holdout, forecast, formulation };
  const { outcomes, interrupted } = await runJobs(
    { count: catalogue.skus.length, at: (index) => ({ chain: catalogue.chainOf(index), ...settings }) },
    { ...flags, noun: "SKU", resumeIn: out },
  );
  throwIfAllFailedAlike(outcomes);
  const result = resultOf({ ...catalogue, notes }, outcomes, interrupted);
  if (flags.json) await printJson(result);
  else printPolicies(result, catalogue);
  if (out !== undefined && isWorthSaving(result, out)) {
    await (await import("../../output/write-out.js")).writeOut(out, result, catalogue);
    note(`Wrote result.json, policy.csv and report.html to ${out}.`);
  }
  for (const { sku, message } of result.failures ?? []) note(`error: SKU ${JSON.stringify(sku)}: ${message}`);
  endRun(outcomes, "SKU", out !== undefined);
}

function resultOf(catalogue: Catalogue, outcomes: readonly (JobOutcome | undefined)[], interrupted: boolean): Result {
  const { skus, calendar, notes } = catalogue;
  const items = outcomes.flatMap((outcome, index) =>
    outcome && "answer" in outcome ? [{ sku: skus[index], ...outcome.answer }] : [],
  );
  const failures = outcomes.flatMap((outcome, index) =>
    outcome && "message" in outcome ? [{ sku: skus[index], message: outcome.message }] : [],
  );
  return {
    formatVersion: FORMAT_VERSION,
    ...calendar,
    items,
    ...(failures.length > 0 && { failures }),
    ...(interrupted && { interrupted }),
    notes,
  };
}
