import { expect, test } from "vitest";
import { compactFormulation } from "./compact.js";
import { Glpk } from "./glpk.js";
import { replay } from "./plan.js";
import { printedFormulation } from "./printed.js";
import { Proof } from "./proof.js";

const member = { holdingCost: 1, orderCost: 0, leadTime: 1, maxReviewPeriod: 1 };
const chain = {
  distributor: { ...member, leadTime: 2 },
  retailers: [
    { name: "Low", ...member, backlogCost: 2, demand: [2, 2, 0, 0] },
    { name: "High", ...member, backlogCost: 5, demand: [1, 2, 0, 0] },
  ],
};
const empty = { reviewPeriod: 1, baseStock: 0 };
const policy = { distributor: empty, retailers: [empty, empty] };
const replayed = (low, high) => replay(chain, policy, [low, high]);
// Three units arrive in period 3, when all seven are overdue.
const start = replayed([0, 0, 0, 4], [0, 0, 3, 0]);

test("a replay costs shipments that follow the priority list, and no others", () => {
  expect(start.cost).toBe(2 * (2 + 4 + 4 + 4) + 5 * (1 + 3 + 3));
  expect(replayed([0, 0, 1, 3], [0, 0, 2, 1]), "out of turn").toBeUndefined();
  expect(replayed([0, 0, 0, 4], [0, 0, 2, 1]), "stock kept back").toBeUndefined();
  expect(replayed([1, 0, 0, 3], [0, 0, 3, 0]), "stock that is not there").toBeUndefined();
});

const glpk = await Glpk.load();

function prove(solver, { formulationOf = printedFormulation, from = start, ...options } = {}) {
  const proof = new Proof({ chain, start: from, deadline: Number.POSITIVE_INFINITY }, solver, () => {});
  const formulation = formulationOf(proof.orders, proof.orders.wholeScope());
  return { ending: proof.solve(formulation, options), best: proof.best };
}

const answering = (answer) => ({ solve: answer, settle: (_, values) => values });

test("an answer that does not replay to its cost is not proven", () => {
  const understated = answering((model, options) => {
    const { values } = glpk.solve(model, options);
    return {
      finished: true,
      values: values.map((value, place) => (/_EI_/.test(model.columns[place].name) ? 0 : value)),
    };
  });
  expect(prove(glpk).ending).toBe("proven");
  expect(prove(understated).ending).toBe("doubtful");
});

test("an optimum dearer than a known plan is not proven, nor is a failure", () => {
  const { best } = prove(glpk);
  expect(prove(glpk, { from: { ...best, cost: best.cost - 1 } }).ending).toBe("doubtful");
  expect(prove(answering(() => ({ finished: true }))).ending).toBe("doubtful");
  expect(
    prove(
      answering(() => ({ finished: false })),
      { cutOff: 100 },
    ).ending,
  ).toBe("doubtful");
});

test("a cut-off below the optimum leaves no answer", () => {
  const cutOff = prove(glpk).best.cost - 0.5;
  expect(prove(glpk, { formulationOf: compactFormulation, cutOff })).toEqual({ ending: "proven", best: start });
});

test("GLPK's progress gives a floor", () => {
  const floors = [];
  const { best } = prove(glpk, { onFloor: (floor) => floors.push(floor) });
  expect(floors.length).toBeGreaterThan(0);
  expect(Math.max(...floors)).toBeGreaterThan(0);
  expect(Math.max(...floors)).toBeLessThanOrEqual(best.cost);
});
