/** A constant plus multiples of a model's columns, which go by their place in it. */
export interface Linear {
  readonly constant: number;
  readonly terms: ReadonlyMap<number, number>;
}

export type Amount = Linear | number;

export function total(amounts: readonly Amount[]): Linear {
  const terms = new Map<number, number>();
  let constant = 0;
  for (const amount of amounts) {
    constant += typeof amount === "number" ? amount : amount.constant;
    if (typeof amount === "number") continue;
    for (const [column, factor] of amount.terms) {
      const merged = (terms.get(column) ?? 0) + factor;
      if (merged === 0) terms.delete(column);
      else terms.set(column, merged);
    }
  }
  return { constant, terms };
}

export function plus(...amounts: Amount[]): Linear {
  return total(amounts);
}

export function times(factor: number, amount: Amount): Amount {
  if (typeof amount === "number") return factor * amount;
  const terms = new Map<number, number>();
  for (const [column, own] of amount.terms) terms.set(column, factor * own);
  return { constant: factor * amount.constant, terms };
}

export function minus(amount: Amount, ...others: Amount[]): Linear {
  return total([amount, ...others.map((other) => times(-1, other))]);
}

/** What an amount comes to, given a value for each column. */
export function valueAt(amount: Amount, values: readonly number[]): number {
  if (typeof amount === "number") return amount;
  let value = amount.constant;
  for (const [column, factor] of amount.terms) value += factor * values[column];
  return value;
}

/** A generous limit on the rounding error in `valueAt`, whose terms may be large and cancel. */
export function roundingIn({ constant, terms }: Linear, values: readonly number[]): number {
  let size = Math.abs(constant);
  for (const [column, factor] of terms) size += Math.abs(factor) * (1 + Math.abs(values[column]));
  return 1e-13 * size;
}
