import { createRandom, uniformDemand } from "@rationer/core-model";
import { forAll } from "@rationer/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { smoothing, withForecasts } from "./index.js";

const member = { holdingCost: 1, orderCost: 1, leadTime: 2, maxReviewPeriod: 4 };
const chainOf = (demand) => ({ distributor: member, retailers: [{ ...member, name: "A", backlogCost: 5, demand }] });

test("opens at the warm-up's mean, and moves by alpha of each error", () => {
  const { retailers } = withForecasts(chainOf([4, 12, 0, 10]), smoothing, { alpha: 0.5, warmUp: 2 });
  expect(retailers[0].forecast).toEqual([8, 6, 9, 4.5, 7.25]);
});

test("past the warm-up, no forecast depends on later demand", () => {
  const demand = fc.array(fc.nat(100), { minLength: 3 });
  return forAll(fc.tuple(demand, demand), 100, ([past, future]) => {
    const parameters = { alpha: 0.3, warmUp: 3 };
    const early = smoothing.forecast([...past, ...future], parameters).slice(0, past.length + 1);
    expect(early).toEqual(smoothing.forecast(past, parameters));
  });
});

test("follows drifting demand closely, and steady demand slowly", () => {
  const noise = uniformDemand({ periods: 400, max: 40 }, createRandom(1));
  const drifting = noise.map((units, period) => units + Math.round(200 + 200 * Math.sin(period / 20)));
  expect(smoothing.fit(chainOf(noise)).alpha).toBeLessThanOrEqual(0.05);
  expect(smoothing.fit(chainOf(drifting)).alpha).toBeGreaterThanOrEqual(0.3);
});

test("fits a history of one period", () => {
  expect(smoothing.forecast([7], smoothing.fit(chainOf([7])))).toEqual([7, 7]);
});

test.each([{ alpha: 2, warmUp: 1 }, { alpha: 0.1, warmUp: 0 }, {}])("refuses the parameters %j", (parameters) => {
  expect(() => smoothing.forecast([1], parameters)).toThrow(/Give an alpha from 0 to 1/);
});
