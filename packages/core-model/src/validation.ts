import * as z from "zod/mini";
import { InputError, nearestName } from "./errors.js";

/** A value as a message shows it: short, and with text in quotes. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "a set of keys";
  if (value === null || value === undefined) return "empty";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** A check whose failure says what was found and what to write instead. */
export function field<Value>(accepts: (value: unknown) => boolean, wanted: string): z.ZodMiniType<Value> {
  return z.custom<Value>(accepts, { error: (issue) => complaint(issue.input, wanted) });
}

export function complaint(found: unknown, wanted: string): string {
  return `is ${found === undefined ? "missing" : show(found)}. Give ${wanted}.`;
}

export function wholeBetween(least: number, most: number): (value: unknown) => boolean {
  return (value) => Number.isInteger(value) && numberBetween(least, most)(value);
}

export function numberBetween(least: number, most: number): (value: unknown) => boolean {
  return (value) => typeof value === "number" && value >= least && value <= most;
}

/** An object that refuses keys it does not know, and suggests the nearest that it does. */
export function keys<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `has an unknown key ${show(issue.keys[0])}. ${cureForKey(issue.keys[0], known)}`
        : complaint(issue.input, `keys and their values (${known.join(", ")})`),
  });
}

function cureForKey(key: string, known: readonly string[]): string {
  // In YAML's braces, "holdingCost: 0,03" ends at the comma.
  if (/^\d+$/.test(key)) return "Write numbers with a decimal point and no commas, such as 1200 or 0.03.";
  const nearest = nearestName(key, known, Math.ceil(key.length / 2));
  return nearest === undefined ? `The keys are ${known.join(", ")}.` : `Did you mean "${nearest}"?`;
}

export function listOf<Item extends z.ZodMiniType>(item: Item, wanted: string): z.ZodMiniArray<Item> {
  return z.array(item, { error: (issue) => complaint(issue.input, wanted) });
}

/** YAML reads a store called 12 as a number. */
export const nameField = z.pipe(
  field<string | number>(
    (value) => (typeof value === "string" && value !== "") || Number.isSafeInteger(value),
    "the retailer's name as text",
  ),
  z.transform(String),
);

export function retailerPlace(index: number, name: unknown): string {
  const named = typeof name === "string" || typeof name === "number";
  return `retailers[${index}]${named ? ` (${show(name)})` : ""}`;
}

function placeOf(path: readonly PropertyKey[], input: unknown, whole: string): string {
  const [first, index, ...rest] = path;
  if (first === undefined) return whole;
  if (first !== "retailers" || typeof index !== "number") return path.join(".");
  const retailer = (input as { retailers: ({ name?: unknown } | null)[] }).retailers[index];
  return [retailerPlace(index, retailer?.name), ...rest].join(".");
}

/** Returns the checked copy of `input`, or throws an InputError about its first fault. */
export function check<Output>(schema: z.ZodMiniType<Output>, input: unknown, whole: string): Output {
  const outcome = schema.safeParse(input);
  if (outcome.success) return outcome.data;
  const { issues } = outcome.error;
  // A mistyped key also leaves the right one missing; the slip is the cause.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  throw new InputError(`${placeOf(issue.path, input, whole)} ${issue.message}`);
}
