import { simulate } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { chainsWithPolicies, forAll, plainSimulate } from "@rationer/test-kit";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { renderReport } from "../index.js";
import { dateOf } from "./calendar.js";
import { costCurve } from "./cost-curve.js";
import { stockHistory } from "./stock-history.js";

const member = { holdingCost: 1, orderCost: 5, leadTime: 1, maxReviewPeriod: 5 };
const sum = (values) => values.reduce((total, value) => total + value, 0);

function chainOf({ retailers = 2, periods = 8, name = (place) => `R${place}`, ...more } = {}) {
  return {
    distributor: member,
    retailers: Array.from({ length: retailers }, (_, place) => ({
      ...member,
      name: name(place),
      backlogCost: 4 + 5 * place,
      demand: Array.from({ length: periods }, (_, period) => (period * period + 3 * place) % 11),
      ...more,
    })),
  };
}

const policyFor = ({ retailers }) => ({
  distributor: { reviewPeriod: 2, baseStock: 3 * retailers.length },
  retailers: retailers.map(() => ({ reviewPeriod: 1, baseStock: 7 })),
});

function itemOf(chain, more = {}, policy = policyFor(chain)) {
  return { sku: null, solver: "descent", rule: "pfr", lowerBound: null, ...simulate(chain, policy, pfr), ...more };
}

const render = (chain, items, more) =>
  renderReport({ periods: chain.retailers[0].demand.length, items, ...more }, () => ({ chain, rule: pfr }));

async function read(chain, items, more) {
  const { document } = parseHTML(await render(chain, items, more));
  const texts = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
  return { texts, warnings: texts(".warning").join("\n") };
}

describe("what is charted", () => {
  const pairs = fc
    .tuple(fc.boolean(), fc.boolean())
    .chain(([lostSales, movingLevels]) => chainsWithPolicies({ lostSales, movingLevels }));

  test("stock and shortage over time add up to the costs that a plain simulator finds", async () => {
    await forAll(pairs, 200, ([drawn, policy]) => {
      const shortage = drawn.shortage === "lost" ? { lostSaleCost: 1 } : { backlogCost: 1 };
      const chain = { ...drawn, retailers: drawn.retailers.map((own) => ({ ...own, ...shortage })) };
      const { retailersShort, retailersOnHand, distributorOnHand } = stockHistory(itemOf(chain, {}, policy), {
        chain,
        rule: pfr,
      });
      const plain = plainSimulate(chain, policy);
      expect(sum(retailersShort)).toBe(plain.cost.lostSales ?? plain.cost.backlog);
      expect(sum(retailersOnHand)).toBe(sum(plain.retailerNetStock.flat().filter((net) => net > 0)));
      expect(distributorOnHand).toEqual(plain.distributorOnHand);
    });
  });

  test("a period is rationed when there is some stock, but too little", () => {
    const chain = chainOf({ retailers: 1, demand: [2, 2, 2, 0, 0] });
    const policy = { ...policyFor(chain), distributor: { reviewPeriod: 4, baseStock: 3 } };
    const { rationed, distributorOwed } = stockHistory(itemOf(chain, {}, policy), { chain, rule: pfr });
    expect(distributorOwed).toEqual([0, 1, 3, 3, 0]);
    expect(rationed).toEqual([false, true, false, false, false]);
  });

  test("the cost curve is a plain simulator's, and passes through the plan", async () => {
    await forAll(pairs, 60, ([chain, policy]) => {
      const points = costCurve(itemOf(chain, {}, policy), { chain, rule: pfr });
      expect(points.map(({ baseStock }) => baseStock)).toContain(policy.distributor.baseStock);
      for (const { baseStock, cost } of [points[0], points.at(-1)]) {
        const moved = { ...policy, distributor: { ...policy.distributor, baseStock } };
        expect(cost).toBeCloseTo(plainSimulate(chain, moved).totalCost, 6);
      }
    });
  });

  test("dates follow the calendar, through short months", () => {
    const day = (index, period, firstDate) => dateOf(index, { period, firstDate }).toISOString().slice(0, 10);
    expect(day(1, "month", "2024-01-31")).toBe("2024-02-01");
    expect(day(9, "week", "2024-01-01")).toBe("2024-03-04");
    expect(day(366, "day", "2024-01-01")).toBe("2025-01-01");
  });

  test.each([
    ["one period", chainOf({ periods: 1 })],
    ["no demand", chainOf({ demand: [0, 0, 0] })],
    ["huge demand", chainOf({ demand: [1e12, 0, 3e12] })],
  ])("%s draws no nonsense", async (_, chain) => {
    const markup = await render(chain, [itemOf(chain)], {
      period: "day",
      firstDate: "2024-01-01",
      lastDate: "2024-01-03",
    });
    expect(markup.match(/<svg/g)).toHaveLength(5);
    expect(markup).not.toMatch(/NaN|Infinity|undefined|\d [AP]M/);
  });
});

describe("what is said", () => {
  const chain = chainOf();
  const holdout = { fittedPeriods: 6, heldOutPeriods: 2, totalCost: 110, fillRate: 0.9, textbookFillRate: 0.95 };

  test("where textbook wins it is said plainly, for fixed and moving levels apart", async () => {
    const moving = { ...holdout, textbookCost: 220, movingTextbookCost: 100, movingTextbookFillRate: 0.97 };
    const { warnings, texts } = await read(chain, [itemOf(chain, { holdout: moving })]);
    expect(warnings).toMatch(/^Moving textbook wins on cost.*10.0% more.*90.0% against 97.0%.$/);
    expect(texts("#holdout p")[0]).toContain("50.0% less than fixed textbook");
  });

  test("a SKU that textbook wins is not hidden by the total, in which fill rates count by demand", async () => {
    const chains = {
      a: chainOf({ demand: [9, 9, 9, 9, 9, 9, 1, 0] }),
      b: chainOf({ demand: [0, 0, 0, 0, 0, 0, 1, 2] }),
    };
    const items = [
      itemOf(chains.a, { sku: "a", holdout: { ...holdout, fillRate: 0, textbookCost: 100 } }),
      itemOf(chains.b, { sku: "b", holdout: { ...holdout, fillRate: 1, textbookCost: 340 } }),
    ];
    const markup = await renderReport({ periods: 8, items }, ({ sku }) => ({ chain: chains[sku], rule: pfr }));
    expect(markup).toContain("50.0% less than textbook, with a fill rate of 75.0% against 95.0%");
    expect(markup).toContain("Textbook was cheaper for 1 of 2 SKUs");
  });

  test("missed targets, failures, an interruption and the notes are all there", async () => {
    const demanding = chainOf({ fillRate: 0.9995 });
    const more = { interrupted: true, failures: [{ sku: "x", message: "Too large." }], notes: ["Weeks."] };
    const { warnings, texts } = await read(demanding, [itemOf(demanding, { timedOut: true })], more);
    expect(warnings).toMatch(/interrupted.*No policy for 1 SKU.*2 fill-rate targets missed.*time limit/s);
    expect(texts("td")).toContain("99.95%");
    expect(texts("li")).toEqual(
      expect.arrayContaining(["x: Too large.", "Weeks.", expect.stringContaining("not proven")]),
    );
    expect((await read(chain, [], more)).texts("li")).toEqual(["x: Too large.", "Weeks."]);
  });

  test("a cost that needs foresight says so, and its own shipments are traced", async () => {
    const short = chainOf({ demand: [4, 1] });
    const policy = { ...policyFor(short), retailers: [0, 1].map(() => ({ reviewPeriod: 1, baseStock: 2 })) };
    const lopsided = itemOf(
      short,
      {
        foresight: {
          shipments: [
            [4, 0],
            [2, 0],
          ],
          costUnderRule: 1234,
        },
      },
      policy,
    );
    expect(stockHistory(itemOf(short, {}, policy), { chain: short, rule: pfr }).retailersShort).toEqual([4, 0]);
    expect(stockHistory(lopsided, { chain: short, rule: pfr }).retailersShort).toEqual([4, 1]);
    expect((await read(short, [lopsided])).warnings).toMatch(/needs foresight.*the same policy costs 1,234/);
  });
});

describe("size", () => {
  const catalogue = (chain, count, name) => {
    const holdout = {
      fittedPeriods: 1,
      heldOutPeriods: 1,
      totalCost: 9,
      fillRate: 1,
      textbookCost: 8,
      textbookFillRate: 1,
    };
    const policy = { ...policyFor(chain), distributor: { reviewPeriod: 5, baseStock: 23 * chain.retailers.length } };
    const item = itemOf(chain, { holdout: { ...holdout, movingTextbookCost: 7, movingTextbookFillRate: 1 } }, policy);
    return Array.from({ length: count }, (_, index) => ({ ...item, sku: name(index), totalCost: 1e6 + index }));
  };

  test("2,000 SKUs with 200 stores, a year of days and long names are all listed in under 5 MB", async () => {
    const long = (index) => `${"超市".repeat(100)} ${index}`;
    const chain = chainOf({ retailers: 200, periods: 366, name: long, fillRate: 0.9 });
    const items = catalogue(chain, 2000, long).map((item) => ({
      ...item,
      holdout: { ...item.holdout, fittedPeriods: 365 },
    }));
    const markup = await render(chain, items, { period: "day", firstDate: "2024-01-01", lastDate: "2024-12-31" });
    expect(Buffer.byteLength(markup)).toBeLessThan(5_000_000);
    expect(markup.split('id="all"')[1].match(/<tr><td/g)).toHaveLength(2000);
    expect(markup.match(/id="sku-1".*/)[0]).toContain(" 1999<");
    expect(markup.match(/.*rows are shown/)?.[0]).toBeUndefined();
  });

  test("beyond that the page stays under 5 MB, and says what it leaves out", async () => {
    const long = (index) => `${'"'.repeat(130)}${index}`;
    const chain = chainOf({ retailers: 160, periods: 10, name: long });
    const failures = Array.from({ length: 500 }, (_, index) => ({ sku: long(index), message: long(index) }));
    const markup = await render(chain, catalogue(chain, 3000, long), {
      failures,
      notes: failures.map(({ sku }) => sku),
    });
    expect(Buffer.byteLength(markup)).toBeLessThan(5_000_000);
    expect(markup.match(/.*rows are shown.*/g).at(-1)).toContain("of 3,000 rows are shown; policy.csv has them all");
  });
});
