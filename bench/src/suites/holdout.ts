import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Chain, createRandom, parseChain, periodsOf, simulate } from "@rationer/core-model";
import { pfr } from "@rationer/pfr-policy";
import { auto, textbook } from "@rationer/policy-search";
import { readSales } from "@rationer/sales-files";
import { type Figure, mean, program, type Suite } from "../suite.js";

const folder = fileURLToPath(new URL("../../../../shared/sales/", import.meta.url));
const chainFile = (name: string): string => fileURLToPath(new URL(`../../chains/${name}.chain.json`, import.meta.url));

const FILES = [
  { file: "store-item.csv", costs: "daily", block: 28, fixed: -10, moving: -30 },
  { file: "m5-wide.csv", costs: "daily", block: 28, moving: -15 },
  { file: "oj-weekly.csv", costs: "weekly", block: 4 },
];
const RESAMPLED_PERIODS = 4000;

interface Costs {
  readonly totalCost: number;
  readonly textbookCost: number;
}

const percent = (cost: number, textbookCost: number): number => 100 * (cost / textbookCost - 1);

function againstTextbook(what: string, skus: readonly Costs[], atMost?: number): Figure {
  const value = percent(
    mean(skus.map(({ totalCost }) => totalCost)),
    mean(skus.map(({ textbookCost }) => textbookCost)),
  );
  const each = skus.map(({ totalCost, textbookCost }) => `${percent(totalCost, textbookCost).toFixed(0)}%`);
  return { what, value, unit: "%", atMost, detail: `by SKU: ${each.join(", ")}` };
}

function heldOut(sales: string, chain: string, ...flags: string[]): Costs[] {
  const args = [program, "optimize", sales, "--chain", chain, "--holdout", "0.25", "--json", ...flags];
  const output = execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  return (JSON.parse(output) as { items: { holdout: Costs }[] }).items.map(({ holdout }) => holdout);
}

function withPeriods(chain: Chain, pick: (demand: readonly number[]) => number[]): Chain {
  return { ...chain, retailers: chain.retailers.map((retailer) => ({ ...retailer, demand: pick(retailer.demand) })) };
}

/** A long history of blocks drawn from a short one. All stores share the draws, so a promotion still hits them together. */
function resampled(chain: Chain, block: number, seed: number): Chain {
  const random = createRandom(seed);
  const periods = periodsOf(chain);
  const starts = Array.from({ length: Math.ceil(RESAMPLED_PERIODS / block) }, () => Math.floor(random() * periods));
  const drawn = starts.flatMap((start) => Array.from({ length: block }, (_, step) => (start + step) % periods));
  return withPeriods(chain, (demand) => drawn.map((index) => demand[index]));
}

async function heldOutAfterResampling(chain: Chain, block: number): Promise<Costs> {
  const fitted = periodsOf(chain) - Math.round(periodsOf(chain) / 4);
  const past = withPeriods(chain, (demand) => demand.slice(0, fitted));
  const future = withPeriods(chain, (demand) => demand.slice(fitted));
  const costs: number[] = [];
  for (const seed of [1, 2, 3]) {
    costs.push(simulate(future, (await auto().solve(resampled(past, block, seed), pfr)).policy, pfr).totalCost);
  }
  return {
    totalCost: mean(costs),
    textbookCost: simulate(future, (await textbook().solve(past, pfr)).policy, pfr).totalCost,
  };
}

export const suite: Suite = {
  async *run() {
    for (const { file, costs, block, fixed, moving } of FILES) {
      const path = folder + file;
      if (!existsSync(path)) {
        console.error(`Skipped, as ${path} is not there. docs/benchmarks.md says where it comes from.`);
        continue;
      }
      const chain = chainFile(costs);
      yield againstTextbook(`${file}, fixed levels`, heldOut(path, chain), fixed);
      yield againstTextbook(`${file}, following a forecast`, heldOut(path, chain, "--forecast", "smoothing"), moving);
      const settings = JSON.parse(readFileSync(chain, "utf8"));
      const sales = await readSales(path, {});
      const skus: Costs[] = [];
      for (const sku of sales.skus) {
        const retailers = Array.from(sales.demandOf(sku), ([name, demand]) => ({ name, demand }));
        skus.push(await heldOutAfterResampling(parseChain({ ...settings, retailers }), block));
      }
      yield againstTextbook(`${file}, fixed levels fitted on resampled blocks of ${block}`, skus);
    }
  },
};
