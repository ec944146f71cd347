export { auto } from "./auto.js";
export { descent } from "./descent/descent.js";
export { exact } from "./exact/exact.js";
export { textbook } from "./textbook/textbook.js";
