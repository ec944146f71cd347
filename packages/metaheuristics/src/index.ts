export { type Algorithm, type MinimizeOptions, type Minimum, minimize } from "./minimize.js";
export type { Parameters } from "./parameters.js";
export type { Bounds, Problem, StoppingRule } from "./problem.js";
export { ga, hgaPso, pso } from "./solvers.js";
