import createGlpk, { type GLPK, type LP } from "glpk.js/node";
import type { Column, Model, Row } from "./model.js";

export interface GlpkOptions {
  readonly seconds: number;
  /** Answers that cost more than this are of no interest. Default: none. */
  readonly cutOff?: number;
  /** Told each floor under the model's cost that GLPK reports while it works. */
  readonly onFloor?: (floor: number) => void;
}

export interface GlpkAnswer {
  /** Whether GLPK ended its search: `values` are then the best, or there are none within the cut-off. */
  readonly finished: boolean;
  readonly values?: readonly number[];
}

/** GLPK counts milliseconds in 32 bits. */
const mostSeconds = 2_000_000;

/** One instance of GLPK, reused, as each holds 16 MB. It blocks its thread, and takes over its console. */
export class Glpk {
  private readonly glpk: GLPK;
  private static onLine: ((line: string) => void) | undefined;

  private constructor(glpk: GLPK) {
    this.glpk = glpk;
  }

  static async load(): Promise<Glpk> {
    // glpk.js returns no bound. It is only in the progress lines, which go to the console.
    console.log = (line: unknown): void => Glpk.onLine?.(String(line));
    return new Glpk(await createGlpk());
  }

  solve(model: Model, { seconds, cutOff, onFloor }: GlpkOptions): GlpkAnswer {
    const { glpk } = this;
    // GLPK's tolerances are partly absolute, so the money unit is chosen to put the cheapest cost near 1.
    const factors = [...model.cost.terms.values()].map(Math.abs);
    const dearest = factors.reduce((most, factor) => Math.max(most, factor), 0);
    const cheapest = factors.reduce((least, factor) => Math.min(least, factor), dearest);
    const unit = dearest === 0 ? 1 : 2 ** Math.round(Math.log2(Math.max(cheapest, dearest * 1e-6)));
    const terms = new Map([...model.cost.terms].map(([column, factor]) => [column, factor / unit]));
    const rows = [...model.rows];
    if (cutOff !== undefined) {
      rows.push({ name: "cut_off", terms, relation: "<=", limit: (cutOff - model.cost.constant) / unit });
    }
    // GLPK prunes within a share of the objective, so it has to see the whole cost: the constant can be far below 0.
    const columns = [...model.columns];
    const objective = new Map(terms);
    if (model.cost.constant !== 0) {
      objective.set(columns.push({ name: "one", least: 1, most: 1, whole: false }) - 1, model.cost.constant / unit);
    }
    Glpk.onLine = (line: string): void => {
      const floor = Number(/^\+\s*\d+: .* >= +(\S+)/.exec(line)?.[1]);
      if (Number.isFinite(floor)) onFloor?.((floor - 1e-6 * Math.abs(floor)) * unit);
    };
    const { result } = glpk.solve(this.problem(columns, rows, objective), {
      msglev: onFloor ? glpk.GLP_MSG_ON : glpk.GLP_MSG_OFF,
      presol: true,
      tmlim: Math.min(mostSeconds, Math.max(0.001, seconds)),
    });
    const found = result.status === glpk.GLP_OPT || result.status === glpk.GLP_FEAS;
    return {
      finished: result.status === glpk.GLP_OPT || result.status === glpk.GLP_NOFEAS,
      values: found ? model.columns.map((_, place) => result.vars[nameOf(place)]) : undefined,
    };
  }

  /** Solves again with the whole columns fixed, which gives a corner: there every quantity is whole. */
  settle(model: Model, values: readonly number[], seconds: number): readonly number[] | undefined {
    const columns = model.columns.map((column, place) => {
      return column.whole ? { ...column, least: Math.round(values[place]), most: Math.round(values[place]) } : column;
    });
    return this.solve({ ...model, columns }, { seconds }).values;
  }

  private problem(columns: readonly Column[], rows: readonly Row[], cost: Row["terms"]): LP {
    const { glpk } = this;
    const types = { "<=": glpk.GLP_UP, "=": glpk.GLP_FX, ">=": glpk.GLP_LO };
    const vars = (terms: Row["terms"]): LP["objective"]["vars"] => {
      return Array.from(terms, ([place, coef]) => ({ name: nameOf(place), coef }));
    };
    return {
      name: "chain",
      objective: { name: "cost", direction: glpk.GLP_MIN, vars: vars(cost) },
      subjectTo: rows.map(({ terms, relation, limit }) => {
        return { name: "", vars: vars(terms), bnds: { type: types[relation], lb: limit, ub: limit } };
      }),
      bounds: columns.map(({ least, most }, place) => {
        const type = Number.isFinite(most) ? (least === most ? glpk.GLP_FX : glpk.GLP_DB) : glpk.GLP_LO;
        return { name: nameOf(place), type, lb: least, ub: most };
      }),
      generals: columns.flatMap(({ whole }, place) => (whole ? [nameOf(place)] : [])),
    };
  }
}

function nameOf(column: number): string {
  return String(column);
}
