import { forAll } from "@rationer/test-kit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  allowedUnserved,
  createRandom,
  InputError,
  parseChain,
  parsePolicy,
  priorityList,
  uniformDemand,
} from "./index.js";

const member = { holdingCost: 1, orderCost: 5, leadTime: 1, maxReviewPeriod: 3 };
const chainOf = (retailers, top = {}) => ({
  distributor: member,
  retailerDefaults: member,
  retailers: retailers.map((own, place) => ({ name: "ABCD"[place], demand: [1, 2], ...own })),
  ...top,
});

describe("a chain", () => {
  test("takes retailerDefaults where a retailer says nothing, and parses again unchanged", () => {
    const chain = parseChain(chainOf([{ name: 12, backlogCost: 4, leadTime: 2, orderCost: undefined }]));
    expect(chain.retailers).toEqual([{ ...member, name: "12", backlogCost: 4, leadTime: 2, demand: [1, 2] }]);
    expect(parseChain(chain)).toEqual(chain);
  });

  test.each([
    [{ backlogCost: "4" }, {}, 'retailers[0] ("A").backlogCost is "4". Give a number'],
    [{ backlogCost: Number.NaN }, {}, "backlogCost is NaN"],
    [{ backlogcost: 4 }, {}, 'unknown key "backlogcost". Did you mean "backlogCost"?'],
    [{ backlogCost: 0, 3: null }, {}, "decimal point"],
    [{ backlogCost: 4 }, { formatVersion: 1 }, "The keys are distributor, "],
    [{ fillRate: 98 }, {}, "0.98 for 98%"],
    [{}, {}, "no backlogCost and no fillRate"],
    [{ backlogCost: 4 }, { shortage: "lost" }, "no lostSaleCost and no fillRate"],
    [{ backlogCost: 4, lostSaleCost: 9 }, {}, 'Add "shortage: lost"'],
    [{ backlogCost: 4, demand: [1, 2.5] }, {}, 'retailers[0] ("A").demand[1] is 2.5'],
    [{ backlogCost: 4, demand: [1, null] }, {}, "demand[1] is empty"],
    [{ backlogCost: 4, demand: [] }, {}, "has no demand"],
    [{ backlogCost: 4, demand: [1e14, 1] }, {}, "more than 10^14"],
    [{ backlogCost: 4, demand: Array(20_001).fill(0) }, {}, "20001 periods"],
    [{ backlogCost: 4, forecast: [1, 2] }, {}, "forecast of 3 entries"],
    [{ backlogCost: 4 }, { retailerDefaults: undefined }, "has no holdingCost"],
    [{ backlogCost: 4 }, { distributor: undefined }, "distributor is missing"],
    [{ backlogCost: 4 }, { shortage: "lose" }, '"backlog" or "lost"'],
    [{ backlogCost: 4 }, { retailer: [] }, 'Did you mean "retailers"?'],
  ])("case %# is refused with its place and cure", (own, top, message) => {
    expect(() => parseChain(chainOf([own], top))).toThrow(message);
  });

  test("of any shape is taken or refused, and never crashes the check", () =>
    forAll(fc.tuple(fc.anything(), fc.constantFrom("name", "demand", "leadTime", "forecast")), 300, ([junk, key]) => {
      for (const input of [junk, chainOf([], { retailers: [junk] }), chainOf([{ backlogCost: 1, [key]: junk }])]) {
        try {
          expect(parseChain(input).retailers).toHaveLength(1);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }
    }));
});

describe("a policy", () => {
  const chain = parseChain(chainOf([{ backlogCost: 1 }, { backlogCost: 2 }]));
  const own = { reviewPeriod: 1, baseStock: 3 };

  test("is matched by name, whatever its order", () => {
    const retailers = [
      { ...own, name: "B", baseStock: 9 },
      { ...own, name: "A" },
    ];
    expect(parsePolicy({ distributor: own, retailers }, chain).retailers).toEqual(retailers.toReversed());
  });

  test.each([
    [[own], "1 entries in the policy and 2 in the chain"],
    [[{ ...own, name: "A" }], 'no policy for "B"'],
    [[{ ...own, name: "A" }, own], "Name every retailer, or none"],
    [
      [
        { ...own, name: "A" },
        { ...own, name: "A" },
      ],
      "twice",
    ],
    [[{ ...own, name: "b" }], 'Did you mean "B"?'],
    [[own, { ...own, reviewPeriod: 4 }], 'retailers[1] ("B").reviewPeriod is 4, above its maxReviewPeriod of 3'],
    [[own, { ...own, baseStock: 0.5 }], "baseStock is 0.5"],
  ])("case %# is refused", (retailers, message) => {
    expect(() => parsePolicy({ distributor: own, retailers }, chain)).toThrow(message);
  });
});

test.each([
  [
    "backlog cost, ties as listed",
    [{ backlogCost: 2 }, { backlogCost: 9, fillRate: 0.5 }, { backlogCost: 2, fillRate: 1 }],
    {},
    [1, 0, 2],
  ],
  ["target, with no costs", [{ fillRate: 0.9 }, { fillRate: 0.99 }, { fillRate: 0.95 }], {}, [1, 2, 0]],
  ["lost-sale cost", [{ backlogCost: 9, lostSaleCost: 1 }, { lostSaleCost: 2 }], { shortage: "lost" }, [1, 0]],
])("the priority list goes by %s", (_, retailers, top, expected) => {
  expect([...priorityList(parseChain(chainOf(retailers, top)))]).toEqual(expected);
});

test("a target allows exactly the units that keep the fill rate at or above it", () => {
  for (let percent = 0; percent <= 100; percent++) {
    for (const demand of [0, 7, 10, 100, 1000]) {
      const allowed = allowedUnserved({ demand: [demand], fillRate: percent / 100 });
      expect(allowed).toBe(Math.floor((demand * (100 - percent)) / 100));
    }
  }
});

test("seeded demand repeats, and reaches both ends of its range", () => {
  const draw = (seed) => uniformDemand({ periods: 200, min: 2, max: 5 }, createRandom(seed));
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
  expect([...new Set(draw(1))].sort()).toEqual([2, 3, 4, 5]);
  expect(() => uniformDemand({ periods: 0, max: 1 }, createRandom(1))).toThrow(InputError);
});
