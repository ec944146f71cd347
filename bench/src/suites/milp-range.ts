import { milp } from "@rationer/milp-glpk";
import { pfr } from "@rationer/pfr-policy";
import { exact } from "@rationer/policy-search";
import { smallChain } from "../milp/draw.js";
import type { Figure, Suite } from "../suite.js";

const chains = 500;

/**
 * Tries GLPK at the edge of the quantities and costs that `milp` takes. Every reported plan has been replayed, so it
 * is real: a proof or a floor above the cheapest of them is wrong.
 */
export const suite: Suite = {
  slow: "about two minutes",
  async *run(): AsyncGenerator<Figure> {
    let wrong = 0;
    const proven = { compact: 0, printed: 0 };
    for (let seed = 0; seed < chains; seed++) {
      const chain = smallChain(seed, 50_000, seed % 2 === 0 ? 100_000 : 10);
      const underPfr = await exact().solve(chain, pfr, { timeLimit: 0.1 });
      const compact = await milp().solve(chain, pfr, { timeLimit: 10 });
      const started = await milp().solve(chain, pfr, { timeLimit: 10, start: underPfr.policy });
      const printed = await milp({ formulation: "printed" }).solve(chain, pfr, { timeLimit: 2 });
      const cheapest = Math.min(...[underPfr, compact, started, printed].map(({ totalCost }) => totalCost));
      wrong += [compact, started, printed].filter(({ lowerBound }) => (lowerBound ?? 0) > cheapest * (1 + 1e-7)).length;
      proven.compact += Number(compact.optimal);
      proven.printed += Number(printed.optimal);
    }
    const detail = `of ${chains} chains, compact proves ${proven.compact} and printed ${proven.printed}`;
    yield { what: "Wrong optima or floors at the edge of the range", value: wrong, atMost: 0, detail };
  },
};
