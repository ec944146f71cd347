export { type Claim, rationOneDay } from "./one-day.js";
export { pfr } from "./pfr.js";
