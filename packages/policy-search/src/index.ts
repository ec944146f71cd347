export { auto } from "./auto.js";
export { descent } from "./descent/descent.js";
export { textbook } from "./textbook/textbook.js";
