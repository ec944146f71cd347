import type { Rule, Solver } from "@rationer/core-model";

// A new rule or solver is one line here. Each loads when it is asked for.
type Shelf<Entry> = Readonly<Record<string, () => Promise<Entry>>>;

const rules: Shelf<Rule> = {
  pfr: async () => (await import("@rationer/pfr-policy")).pfr,
};

const solvers: Shelf<Solver> = {};

export const ruleNames: readonly string[] = Object.keys(rules);
export const solverNames: readonly string[] = Object.keys(solvers);

export const ruleNamed = (name: string): Promise<Rule> => take(rules, "rule", name);
export const solverNamed = (name: string): Promise<Solver> => take(solvers, "solver", name);

async function take<Entry>(shelf: Shelf<Entry>, kind: string, name: string): Promise<Entry> {
  if (Object.hasOwn(shelf, name)) return shelf[name]();
  const { InputError } = await import("@rationer/core-model");
  throw new InputError(`There is no ${kind} ${JSON.stringify(name)}. Choose from ${Object.keys(shelf).join(", ")}.`);
}
