import { type Chain, parseChain } from "@rationer/core-model";
import { compactFormulation } from "./compact.js";
import type { MilpOptions } from "./milp.js";
import type { Column, Model, Row } from "./model.js";
import { printedFormulation } from "./printed.js";
import { checkFileSize, checkFormulation, checkModel } from "./refusals.js";
import { Orders } from "./scope.js";

/** The chain's whole model in CPLEX LP format, for any MILP solver. Its optimum is the cost that `milp` proves. */
export function toLpFile(input: Chain, { formulation = "compact" }: MilpOptions = {}): string {
  checkFormulation(formulation);
  const chain = parseChain(input);
  checkModel(chain, formulation);
  checkFileSize(chain);
  const orders = new Orders(chain);
  const { model } =
    formulation === "printed" ? printedFormulation(orders) : compactFormulation(orders, orders.wholeScope());
  return [
    `\\ Rationer: the ${formulation} formulation. d is the distributor, and t1 the first period.`,
    ...chain.retailers.map(({ name }, place) => `\\ r${place + 1} is ${asComment(name)}`),
    ...sectionsOf(model),
    "",
  ].join("\n");
}

/** A name as a short, quoted line of ASCII, which no reader can take for anything but a comment. */
function asComment(name: string): string {
  const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(name.length > 36 ? `${name.slice(0, 36)}...` : name).replace(/[^ -~]/g, escaped);
}

function sectionsOf({ columns: own, rows, cost }: Model): string[] {
  // Not every reader takes a constant in the objective, or a model with no row.
  const columns: Column[] = [...own, { name: "one", least: 0, most: Number.POSITIVE_INFINITY, whole: false }];
  const one: Row = { name: "constant", terms: new Map([[own.length, 1]]), relation: "=", limit: 1 };
  const written = (terms: Iterable<[number, number]>): string[] =>
    Array.from(terms, ([place, factor]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${columns[place].name}`);
  return [
    "Minimize",
    wrapped(["cost:", ...written([...cost.terms, [own.length, cost.constant]])]),
    "Subject To",
    ...[one, ...rows].map((row) => wrapped([`${row.name}:`, ...written(row.terms), `${row.relation} ${row.limit}`])),
    "Bounds",
    ...columns.flatMap(({ name, least, most }) => (Number.isFinite(most) ? [` ${least} <= ${name} <= ${most}`] : [])),
    "Generals",
    wrapped(columns.flatMap(({ name, whole }) => (whole ? [name] : []))),
    "End",
  ];
}

/** Some readers stop at 255 characters a line. */
function wrapped(words: readonly string[]): string {
  const lines = [""];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length > 100) lines.push("  ");
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join("\n");
}
