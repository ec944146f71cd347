import { constants } from "node:buffer";
import { gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod/mini";
import type { JobOutcome } from "./job.js";

const cost = z.object({ holding: z.number(), backlog: z.number(), ordering: z.number() });
const level = { reviewPeriod: z.int(), baseStock: z.int() };
const policy = z.object({ distributor: z.object(level), retailers: z.array(z.object(level)) });
const member = { totalCost: z.number(), cost, orderUpTo: z.number(), nextReviewIn: z.int() };

const answer = z.object({
  solver: z.string(),
  rule: z.string(),
  seed: z.int(),
  policy,
  totalCost: z.number(),
  cost,
  fillRate: z.number(),
  missedTargets: z.array(z.string()),
  distributor: z.object(member),
  retailers: z.array(z.object({ ...member, name: z.string(), fillRate: z.number(), totalDemand: z.number() })),
  optimal: z.boolean(),
  lowerBound: z.nullable(z.number()),
  evaluations: z.number(),
  seconds: z.number(),
  timedOut: z.boolean(),
  history: z.array(z.object({ evaluations: z.number(), cost: z.number() })),
  foresight: z.optional(z.object({ shipments: z.array(z.array(z.number())), costUnderRule: z.number() })),
  holdout: z.optional(
    z.object({
      policy,
      totalCost: z.number(),
      fillRate: z.number(),
      textbookCost: z.number(),
      textbookFillRate: z.number(),
    }),
  ),
});

const recordShape = z.object({
  key: z.string(),
  outcome: z.union([z.strictObject({ answer }), z.strictObject({ message: z.string(), badInput: z.literal(true) })]),
});

/** Gzip also carries a checksum, which shows a torn or damaged record. */
export function compress(json: string): Buffer {
  return gzipSync(json, { level: 1 });
}

/** Undefined where the bytes are damaged. */
export function decompress(bytes: Buffer): string | undefined {
  try {
    return gunzipSync(bytes, { maxOutputLength: constants.MAX_STRING_LENGTH }).toString();
  } catch {
    return undefined;
  }
}

/** A finished job, as Redis and the disk keep it. */
export function toRecord(key: string, outcome: JobOutcome): Buffer {
  return compress(JSON.stringify({ key, outcome }));
}

/** Undefined unless the record is whole, well formed and about this very job. */
export function fromRecord(key: string, bytes: Buffer): JobOutcome | undefined {
  try {
    const record = JSON.parse(decompress(bytes) ?? "");
    // The checked copy would put the keys in another order, and drop those that a solver added.
    return recordShape.parse(record).key === key ? record.outcome : undefined;
  } catch {
    return undefined;
  }
}
