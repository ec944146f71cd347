import { parseChain } from "@rationer/core-model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solveJob } from "../solve-job.js";
import { parseJob } from "./parse-job.js";
import { compress, fromRecord, toRecord } from "./record.js";

const member = { holdingCost: 1, orderCost: 5, leadTime: 1, maxReviewPeriod: 2 };
const demand = Array.from({ length: 40 }, (_, day) => (day * day) % 11);
const chain = parseChain({ distributor: member, retailers: [{ ...member, name: "A", backlogCost: 4, demand }] });
const job = { chain, solver: "auto", rule: "pfr", seed: 1 };

test.each([{}, { holdout: 0.25, forecast: "smoothing" }, { timeLimit: 0 }])(
  "an answer under %j comes back whole",
  async (more) => {
    const outcome = { answer: await solveJob(parseJob(JSON.stringify({ ...job, ...more }))) };
    expect(JSON.stringify(fromRecord("key", toRecord("key", outcome)))).toBe(JSON.stringify(outcome));
  },
);

test("a damaged record gives nothing, or else exactly what was kept", async () => {
  const outcome = { answer: await solveJob(job) };
  const record = toRecord("key", outcome);
  const place = fc.nat(record.length - 1);
  fc.assert(
    fc.property(place, place, fc.integer({ min: 1, max: 255 }), (cut, changed, bits) => {
      expect(fromRecord("key", record.subarray(0, cut))).toBeUndefined();
      const damaged = Buffer.from(record);
      damaged[changed] ^= bits;
      expect(fromRecord("key", damaged) ?? outcome).toEqual(outcome);
    }),
    { seed: 1 },
  );
});

test("a record of another job, or of another shape, gives nothing", async () => {
  const answer = await solveJob(job);
  expect(fromRecord("other", toRecord("key", { answer }))).toBeUndefined();
  expect(fromRecord("key", toRecord("key", { answer: { ...answer, totalCost: "12" } }))).toBeUndefined();
  expect(fromRecord("key", toRecord("key", { answer: { ...answer, policy: null } }))).toBeUndefined();
  expect(fromRecord("key", compress("null"))).toBeUndefined();
});

test.each([
  [{ seed: 1.5 }, "seed"],
  [{ holdout: 1 }, "holdout"],
  [{ script: "x" }, "keys"],
  [{ chain: { ...chain, retailers: [{ ...chain.retailers[0], demand: [-1] }] } }, "demand[0]"],
])("a job with bad data is refused (%#)", (change, place) => {
  expect(() => parseJob(JSON.stringify({ ...job, ...change }))).toThrow(place);
});
