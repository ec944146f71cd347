import { forAll } from "@rationer/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { select } from "./select.js";

test("selects what sorting would, whatever the spread of the values", () => {
  const value = fc.oneof(
    fc.integer({ min: -5, max: 5 }),
    fc.nat(300),
    fc.bigInt(-(10n ** 14n), 10n ** 14n).map(Number),
  );
  const lists = fc.oneof(
    ...[value, fc.nat(40), fc.nat(400)].map((item) => fc.array(item, { minLength: 1, maxLength: 150, size: "max" })),
  );
  return forAll(lists, 200, (values) => {
    const selected = values.map((_, index) => select(Float64Array.from(values), index + 1));
    expect(selected).toEqual(values.toSorted((a, b) => a - b));
  });
});
