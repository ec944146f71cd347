// Solves one chain in a process of its own, so that its CPU time can be counted and capped.
import { simulate } from "@rationer/core-model";
import { milp } from "@rationer/milp-glpk";
import { pfr } from "@rationer/pfr-policy";
import { descent } from "@rationer/policy-search";
import type { Timed, Trial } from "./timed.js";

process.once("message", async ({ chain, formulation, cpuLimit }: Trial) => {
  const start = (await descent().solve(chain, pfr)).policy;
  const before = process.cpuUsage();
  const cpuSeconds = (): number => {
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  };
  const finish = (timed: Timed): void => void process.send?.(timed, () => process.exit());
  setInterval(() => cpuSeconds() > cpuLimit && finish({ cpuSeconds: cpuSeconds() }), 500);
  // The limit on the clock is never reached. It lifts the refusal of long runs.
  const { optimal, totalCost } = await milp({ formulation }).solve(chain, pfr, { start, timeLimit: 86_400 });
  if (!optimal || totalCost > simulate(chain, start, pfr).totalCost) throw new Error(`${totalCost} is not proven.`);
  finish({ cpuSeconds: cpuSeconds(), provenCost: totalCost });
});
