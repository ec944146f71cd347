import { InputError, nearestName } from "@rationer/core-model";

export type Keys = Readonly<Record<string, unknown>>;

export function refuse(place: string, value: unknown, wanted: string): never {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "missing");
  throw new InputError(`${place} is ${text.length > 60 ? `${text.slice(0, 57)}...` : text}. Give ${wanted}.`);
}

/** Keys and their values. With `known`, any other key is refused. */
export function keysOf(place: string, value: unknown, known?: readonly string[]): Keys {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    refuse(place, value, `keys and their values${known ? ` (${known.join(", ")})` : ""}`);
  }
  const unknown = known && Object.keys(value).find((key) => !known.includes(key));
  if (known && unknown !== undefined) {
    const nearest = nearestName(unknown, known);
    throw new InputError(`${place} has an unknown key ${JSON.stringify(unknown)}. Did you mean "${nearest}"?`);
  }
  return value as Keys;
}

/** A list with at least one entry, none of them twice. A single entry needs no brackets. */
export function distinctList<Entry>(
  place: string,
  value: unknown,
  read: (place: string, entry: unknown) => Entry,
  nameOf: (entry: Entry) => string = String,
): Entry[] {
  if (!Array.isArray(value)) return [read(place, value)];
  if (value.length === 0) refuse(place, value, "at least one entry");
  const names = new Set<string>();
  return value.map((given, index) => {
    const entry = read(`${place}[${index}]`, given);
    const name = nameOf(entry);
    if (names.has(name)) throw new InputError(`${place} has ${JSON.stringify(name)} twice. Keep one.`);
    names.add(name);
    return entry;
  });
}

export function wholeOf(place: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(place, value, `a whole number from ${least} to ${most}`);
}

export function textOf(place: string, value: unknown): string {
  if ((typeof value === "string" && value !== "") || Number.isSafeInteger(value)) return String(value);
  return refuse(place, value, "some text");
}

export function oneOf<Name extends string>(place: string, value: unknown, names: readonly Name[]): Name {
  return names.find((name) => name === value) ?? refuse(place, value, `one of ${names.join(", ")}`);
}
