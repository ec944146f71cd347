export { chains, chainsWithPolicies, forAll, policies } from "./arbitraries.js";
export { bruteForce } from "./brute-force.js";
export { cases, publicSales } from "./cases.js";
export { plainPfr, plainPfrRule, plainPriority } from "./plain-pfr.js";
export { plainSimulate } from "./plain-simulator.js";
