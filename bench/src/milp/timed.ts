import { fork } from "node:child_process";
import type { Chain } from "@rationer/core-model";
import type { MilpOptions } from "@rationer/milp-glpk";
import { solvedCases } from "../suite.js";

export interface Trial extends MilpOptions {
  readonly chain: Chain;
  readonly cpuLimit: number;
}

export interface Timed {
  /** All threads', from the start of the solve, so with the loading of GLPK. */
  readonly cpuSeconds: number;
  /** Absent if the CPU limit came first. */
  readonly provenCost?: number;
}

export function timed(trial: Trial): Promise<Timed> {
  return new Promise((resolve, reject) => {
    const child = fork(new URL("timed-process.js", import.meta.url));
    child.once("message", (answer: Timed) => resolve(answer));
    child.once("close", (status) => reject(new Error(`The solve ended with status ${status}.`)));
    child.send(trial);
  });
}

/** The first periods of the paper's setting A, B or C. */
export function paperSetting(setting: string, periods: number): Chain {
  const chain = solvedCases("paper-like").find(({ name }) => name === `${setting}1-400`)?.chain;
  if (chain === undefined) throw new Error(`There is no setting ${setting}.`);
  return { ...chain, retailers: chain.retailers.map((own) => ({ ...own, demand: own.demand.slice(0, periods) })) };
}
