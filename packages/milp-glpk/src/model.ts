import { type Amount, type Linear, minus, total } from "./linear.js";

export interface Range {
  readonly least: number;
  readonly most: number;
}

export interface Column extends Range {
  readonly name: string;
  readonly whole: boolean;
}

export type Relation = "<=" | "=" | ">=";

export interface Row {
  readonly name: string;
  readonly terms: Linear["terms"];
  readonly relation: Relation;
  readonly limit: number;
}

/** A mixed-integer program to minimise. */
export interface Model {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly cost: Linear;
}

/** A chain's model, and where its answer is read. Members are the retailers, then the distributor. */
export interface Formulation {
  readonly model: Model;
  readonly reviewPeriods: readonly Amount[];
  readonly baseStocks: readonly Amount[];
  /** One list for each retailer, from period 1. */
  readonly shipments: readonly (readonly Amount[])[];
}

export class ModelBuilder {
  private readonly columns: Column[] = [];
  private readonly rows: Row[] = [];
  private readonly costs: Amount[] = [];

  quantity(name: string, least = 0, most: number = Number.POSITIVE_INFINITY): Linear {
    return this.column({ name, least, most, whole: false });
  }

  whole(name: string, least = 0, most: number = Number.POSITIVE_INFINITY): Linear {
    return this.column({ name, least, most, whole: true });
  }

  binary(name: string): Linear {
    return this.whole(name, 0, 1);
  }

  /** Adds a row, unless the columns' own limits already imply it. */
  require(name: string, left: Amount, relation: Relation, right: Amount): void {
    const difference = minus(left, right);
    const { least, most } = this.rangeOf(difference);
    if ((relation === ">=" || most <= 0) && (relation === "<=" || least >= 0)) return;
    this.rows.push({ name, terms: difference.terms, relation, limit: -difference.constant });
  }

  charge(cost: Amount): void {
    this.costs.push(cost);
  }

  /** The least and most that an amount can be within its columns' limits. */
  rangeOf({ constant, terms }: Linear): Range {
    let least = constant;
    let most = constant;
    for (const [place, factor] of terms) {
      const column = this.columns[place];
      least += factor * (factor > 0 ? column.least : column.most);
      most += factor * (factor > 0 ? column.most : column.least);
    }
    return { least, most };
  }

  finish(): Model {
    return { columns: this.columns, rows: this.rows, cost: total(this.costs) };
  }

  private column(column: Column): Linear {
    return { constant: 0, terms: new Map([[this.columns.push(column) - 1, 1]]) };
  }
}
