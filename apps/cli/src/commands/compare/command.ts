import { type Command, InvalidArgumentError } from "commander";
import { addChainFlags, addSalesFlags, type ChainFlags, type SalesFlags } from "../../input/flags.js";
import { addRunFlags, type RunFlags } from "../../jobs/flags.js";
import { ruleNames } from "../../registry.js";
import { addSearchFlags, type SearchFlags } from "../../search-flags.js";

export interface CompareFlags extends SalesFlags, ChainFlags, RunFlags, SearchFlags {
  /** Default: every rule. */
  readonly rules?: readonly string[];
  readonly out?: string;
  readonly json?: boolean;
}

function rulesFlag(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  const unknown = names.find((name) => !ruleNames.includes(name));
  if (unknown === undefined) return [...new Set([...earlier, ...names])];
  throw new InvalidArgumentError(`There is no rule ${JSON.stringify(unknown)}. Choose from ${ruleNames.join(", ")}.`);
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("give every rationing rule its own best policy, and show cost and fill rates side by side")
    .argument("[sales]", "a sales export; without one, the chain file carries the demand");
  addSearchFlags(addChainFlags(command))
    .option(
      "--rules <names>",
      `the rules to compare, with commas between (default: ${ruleNames.join(", ")})`,
      rulesFlag,
    )
    .option(
      "--out <dir>",
      "write result.json, compare.csv, policy.csv and report.html; a stopped run resumes from there",
    )
    .option("--json", "print the result as JSON");
  addSalesFlags(addRunFlags(command)).action(async (sales: string | undefined, flags: CompareFlags) => {
    await (await import("./run.js")).compare(sales, flags);
  });
}
