import { expect, test } from "vitest";
import * as operators from "./operators.js";
import { settingsFor } from "./parameters.js";

const scripted =
  (...draws) =>
  () =>
    draws.shift() ?? expect.unreachable("one draw too many");
const context = (random, parameters = {}, lower = [0, 0, 0], upper = [200, 200, 200]) => ({
  lower,
  upper,
  random,
  settings: settingsFor(lower.length, parameters),
});
const costing = (...costs) => costs.map((cost, place) => ({ cost, genes: [place, 10 + place, 20 + place] }));
const costsOf = (individuals) => individuals.map(({ cost }) => cost);

test("first genes reach both bounds", () => {
  const genes = new Float64Array(3);
  operators.drawGenes(genes, context(scripted(0, 0.5, 0.999), {}, [-2, 1, 1], [5, 5, 5]));
  expect([...genes]).toEqual([-2, 3, 5]);
});

test("first velocities lie between -4 and 4", () => {
  const velocity = new Float64Array(3);
  operators.drawVelocity(velocity, context(scripted(0, 0.5, 0.875)));
  expect([...velocity]).toEqual([-4, 0, 3]);
});

test.each([
  [
    [0, 1, 3, Infinity],
    [4 / 7, 2 / 7, 1 / 7, 0],
  ],
  [
    [Infinity, Infinity],
    [0.5, 0.5],
  ],
])("the roulette picks among costs %j in proportion to 1 / (1 + cost)", (costs, chances) => {
  const wheel = operators.rouletteWheel(costing(...costs));
  const picks = costs.map(() => 0);
  for (let draw = 0; draw < 1000; draw++) picks[operators.spin(wheel, () => draw / 1000)] += 1 / 1000;
  expect(picks).toEqual(chances.map((chance) => expect.closeTo(chance, 2)));
});

test("crossover takes each gene from a parent of its own", () => {
  const parents = costing(1, 1, 1);
  const genes = new Float64Array(3);
  operators.crossOver(genes, parents, operators.rouletteWheel(parents), scripted(0.9, 0.1, 0.5));
  expect([...genes]).toEqual([2, 10, 21]);
});

test.each([
  [50, [25, 15, 10]],
  [25, [13, 7, 5]],
])("a brood of %d is split %j between the mutation strengths", (size, counts) => {
  const strengths = Array.from({ length: size }, (_, place) => operators.mutationStrength(place, size, settingsFor(1)));
  expect(strengths).toEqual([0.05, 0.1, 0.2].flatMap((strength, part) => Array(counts[part]).fill(strength)));
});

test("mutation follows eq 64 for one gene in ten, within the bounds", () => {
  const genes = Float64Array.of(100, 100, 190);
  // 100 x 0.8 + 100 x 2 x 0.27 x 0.2 = 90.8; the second gene is spared; the third would pass its bound.
  operators.mutate(genes, 0.2, context(scripted(0.099, 0.27, 0.1, 0, 0.99)));
  expect([...genes]).toEqual([91, 100, 200]);
});

test.each([0, 0.9999])("mutation with a draw of %d moves a 3 but never a 1 or a 2", (draw) => {
  const genes = Float64Array.of(1, 2, 3);
  operators.mutate(genes, 0.2, context(scripted(0, draw, 0, draw, 0, draw)));
  expect([...genes]).toEqual([1, 2, draw === 0 ? 2 : 4]);
});

test("inertia is damped in every tenth generation, and that does not compound", () => {
  const weights = [9, 10, 11, 20].map((generation) => operators.drawInertia(generation, context(scripted(0.5))));
  expect(weights).toEqual([0.75, 0.75 * 0.925, 0.75, 0.75 * 0.925]);
});

test.each([
  [false, [-9, 101, 1], [41, 200, 51]],
  [true, [-4, 4, 1], [46, 154, 51]],
])("a particle flies by eqs 62-63, with limitVelocity %s", (limitVelocity, velocity, genes) => {
  const particle = { genes: [50, 150, 50], velocity: [2, 2, 2], ownBest: [60, 150, 50] };
  // The first gene: 0.5 x 2 + 2 x 0.25 x 10 + 3 x 0.25 x -20 = -9.
  const random = scripted(0.25, 0.25, 0.5, 2 / 3, 0.5, 0.5);
  operators.fly(particle, [30, 200, 50], 0.5, context(random, { limitVelocity, swarmPull: 3 }));
  expect(particle).toMatchObject({ velocity, genes });
});

test("selection keeps the cheapest of parents and brood", () => {
  const parents = costing(5, 9, 3);
  const [survivors, losers] = operators.select(parents, costing(5, 1, 7));
  expect([costsOf(survivors), costsOf(losers)]).toEqual([
    [1, 3, 5],
    [5, 7, 9],
  ]);
  expect(survivors[2]).toBe(parents[0]);
});

test("the hybrid gives the worse half to the GA", () => {
  expect(operators.separate(costing(2, 8, 1, 9, 5)).map(costsOf)).toEqual([
    [9, 8],
    [5, 2, 1],
  ]);
});
