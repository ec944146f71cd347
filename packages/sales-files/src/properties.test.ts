import { writeFileSync } from "node:fs";
import { forAll } from "@rationer/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { savedSales } from "../test/dialects.js";
import { demandIn, fileOf } from "../test/files.js";
import { readSales, readTable } from "./index.js";

const RUNS = 400;

test("random demand, saved in a random dialect, reads back the same", async () => {
  const path = fileOf("");
  await forAll(savedSales, RUNS, async ({ bytes, demand, calendar }) => {
    writeFileSync(path, bytes);
    const sales = await readSales(path);
    expect(demandIn(sales)).toEqual(demand);
    expect(sales).toMatchObject(calendar);
  });
});

const scrap = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc
    .constantFrom('"', "\n", "\r", ",", ";", "\0", "-", "9999", "1e999", "Total", "#REF!", "\ufeff")
    .map((text) => Buffer.from(text)),
);
const damage = fc.record({ at: fc.nat(9999), removed: fc.constantFrom(0, 1, 1, 5, 60, 1e6), scrap });

test("a damaged file gives sound demand or a refusal that names it", async () => {
  const path = fileOf("");
  const outcomes = { read: 0, refused: 0 };
  const refusal = (error) => {
    if (error.name !== "InputError") throw error;
    expect(error.message).toContain(path);
    expect(error.message).not.toMatch(/undefined|NaN|\n/);
    outcomes.refused++;
  };
  await forAll(
    fc.tuple(savedSales, fc.array(damage, { minLength: 1, maxLength: 3 })),
    RUNS,
    async ([{ bytes }, harms]) => {
      const damaged = harms.reduce((whole, { at, removed, scrap }) => {
        const cut = at % (whole.length + 1);
        return Buffer.concat([whole.subarray(0, cut), scrap, whole.subarray(cut + removed)]);
      }, Buffer.from(bytes));
      writeFileSync(path, damaged);
      await readTable(path)
        .then((table) => table.numbers(table.header.length - 1))
        .catch(refusal);
      const sales = await readSales(path).catch(refusal);
      if (!sales) return;
      outcomes.read++;
      const series = Object.values(demandIn(sales)).flatMap(Object.values);
      expect(series.length).toBeGreaterThan(0);
      expect(
        series.every(
          (demand) =>
            demand.length === sales.periods && demand.every((units) => Number.isSafeInteger(units) && units >= 0),
        ),
      ).toBe(true);
      expect(sales.notes.join()).not.toMatch(/undefined|NaN/);
    },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(RUNS / 20);
});
