import { InputError, nearestName } from "@rationer/core-model";
import type { PolicyEntry } from "../../input/policy-file.js";
import { counted } from "../../terminal/text.js";

export interface Matches {
  /** A policy for each SKU that has one, with the SKU's place in the catalogue. */
  readonly pairs: readonly { readonly index: number; readonly entry: PolicyEntry }[];
  readonly notes: readonly string[];
}

/** Pairs SKUs with policies by name. A single policy fits whatever the name, where either side has none. */
export function matchPolicies(
  skus: readonly (string | null)[],
  entries: readonly PolicyEntry[],
  path: string,
): Matches {
  if (entries.length === 0) throw new InputError(`${path} holds no policy. Give a result with at least one item.`);
  if (entries.length === 1 && (entries[0].sku === null || skus[0] === null)) {
    const notes = skus.length > 1 ? [`${path} names no SKU, so its policy is run on each of the ${skus.length}.`] : [];
    return { pairs: skus.map((_, index) => ({ index, entry: entries[0] })), notes };
  }
  const bySku = new Map<string | null, PolicyEntry>();
  for (const entry of entries) {
    if (bySku.has(entry.sku))
      throw new InputError(`${path} has two policies for SKU ${JSON.stringify(entry.sku)}. Keep one.`);
    bySku.set(entry.sku, entry);
  }
  const pairs = skus.flatMap((sku, index) => {
    const entry = bySku.get(sku);
    return entry ? [{ index, entry }] : [];
  });
  if (pairs.length === 0) {
    const named = entries.map(({ sku }) => sku ?? "");
    const cause =
      skus[0] === null
        ? `has policies for ${counted(entries.length, "SKU")}, and the demand names none`
        : `has no policy for SKU ${JSON.stringify(skus[0])}; its nearest is ${JSON.stringify(nearestName(skus[0], named))}`;
    throw new InputError(`${path} ${cause}. Give the sales file that it was made from.`);
  }
  const known = new Set(skus);
  const leftOut = (names: readonly (string | null)[], why: string): string[] =>
    names.length === 0 ? [] : [`Left out ${counted(names.length, "SKU")} ${why}, such as ${JSON.stringify(names[0])}.`];
  const noPolicy = skus.filter((sku) => !bySku.has(sku));
  const noDemand = [...bySku.keys()].filter((sku) => !known.has(sku));
  return { pairs, notes: [...leftOut(noPolicy, `with no policy in ${path}`), ...leftOut(noDemand, "with no sales")] };
}
