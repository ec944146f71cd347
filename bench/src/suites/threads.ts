import { checkedOptimizer, generateCatalogue, rounds, type Timed } from "../catalogue-runs.js";
import { median, type Suite } from "../suite.js";

export const suite: Suite = {
  async *run() {
    const catalogue = generateCatalogue(200, 10);
    try {
      const optimize = checkedOptimizer(catalogue);
      const runs: [Timed[], Timed[]] = [[], []];
      for (const _ of rounds()) {
        for (const threads of [1, 2]) runs[threads - 1].push(await optimize("--threads", String(threads)));
      }
      const [one, two] = runs.map((timed) => median(timed.map(({ seconds }) => seconds)));
      const solving = median(runs[0].map(({ solvingSeconds }) => solvingSeconds));
      yield {
        what: "Two threads against one, 200 SKUs x 10 stores x 730 days, whole command",
        value: one / two,
        unit: "x",
        atLeast: 1.7,
        detail: `${one.toFixed(1)} s, of which ${solving.toFixed(1)} s solving, against ${two.toFixed(1)} s; equal answers`,
      };
      const peak = Math.max(...runs[1].map(({ peakMegabytes }) => peakMegabytes));
      yield { what: "Peak memory with two threads", value: peak, unit: " MB", atMost: 500 };
    } finally {
      catalogue.remove();
    }
  },
};
