import { milp } from "@rationer/milp-glpk";
import { pfr } from "@rationer/pfr-policy";
import { smallChain } from "../milp/draw.js";
import { paperSetting, timed } from "../milp/timed.js";
import { type Figure, median, type Suite, solvedCases } from "../suite.js";

const cpuLimit = 600;

async function knownOptima(): Promise<Figure> {
  const known = solvedCases("paper-like").filter(({ milpCost }) => milpCost !== undefined);
  const seconds: number[] = [];
  for (const { name, chain, milpCost } of known) {
    const { provenCost, cpuSeconds } = await timed({ chain, cpuLimit });
    if (provenCost !== milpCost) throw new Error(`${name}: ${provenCost} is proven, but the optimum is ${milpCost}.`);
    seconds.push(cpuSeconds);
  }
  const detail = `${Math.min(...seconds).toFixed(1)} to ${Math.max(...seconds).toFixed(1)} CPU s each`;
  return { what: "Known optima of 40 periods proven", value: seconds.length, atLeast: known.length, detail };
}

async function sixtyPeriods(): Promise<Figure> {
  const runs = [];
  for (const setting of ["A", "B", "C"]) runs.push(await timed({ chain: paperSetting(setting, 60), cpuLimit }));
  return {
    what: "The paper's settings proven at 60 periods",
    value: runs.filter(({ provenCost }) => provenCost !== undefined).length,
    atLeast: runs.length,
    detail: `${runs.map(({ cpuSeconds }) => cpuSeconds.toFixed(1)).join(", ")} CPU s`,
  };
}

/** The whole process's memory, so GLPK's thread and heap too. Node takes about 2,000 solves to grow its heaps to size. */
async function memoryGrowth(): Promise<Figure> {
  const megabytes: number[] = [];
  for (let seed = -2000; seed < 5000; seed++) {
    const { optimal } = await milp().solve(smallChain(seed, 0, 10), pfr);
    if (!optimal) throw new Error(`Small chain ${seed} is not proven.`);
    if (seed >= 0) megabytes.push(process.memoryUsage.rss() / 2 ** 20);
  }
  const thousands = [0, 1, 2, 3, 4].map((nth) => median(megabytes.slice(1000 * nth, 1000 * (nth + 1))));
  return {
    what: "Memory in the fifth thousand of small MILPs against the first, after a warm-up",
    value: thousands[4] / thousands[0],
    unit: "x",
    atMost: 1.1,
    detail: `${thousands.map((size) => size.toFixed(0)).join(", ")} MB`,
  };
}

export const suite: Suite = {
  async *run(): AsyncGenerator<Figure> {
    yield await knownOptima();
    yield await sixtyPeriods();
    yield await memoryGrowth();
  },
};
