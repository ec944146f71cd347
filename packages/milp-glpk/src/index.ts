export { toLpFile } from "./lp-file.js";
export { type MilpOptions, milp } from "./milp.js";
