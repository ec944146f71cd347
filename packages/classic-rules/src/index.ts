export { fcfs } from "./fcfs.js";
export { appropriateShare, balancedStock, fairShare } from "./linear-rules.js";
export { priority, proportional } from "./one-day-rules.js";
