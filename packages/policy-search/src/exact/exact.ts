import { defineSolver, hasMovingLevels, InputError, periodsOf, type Solver } from "@rationer/core-model";
import { descend } from "../descent/descend.js";
import { hasShortcut, longestReview, Shortcut } from "../shortcut/shortcut.js";
import { enumerate } from "./enumerate.js";

/** Finds the best policy under the rule, and proves it. */
export function exact(): Solver {
  return defineSolver("exact", (search) => {
    const { chain, rule } = search;
    if (!hasShortcut(chain, rule) || hasMovingLevels(chain)) {
      const other = hasMovingLevels(chain) ? "moving levels" : `the rule "${rule.name}"`;
      const cause = chain.shortage === "lost" ? "lost sales" : other;
      throw new InputError(`The exact solver does not cover ${cause}. Use the solver "auto".`);
    }
    const shortcut = new Shortcut(search);
    const longest = Int32Array.from([...chain.retailers, chain.distributor], (member) => longestReview(chain, member));
    const vectors = longest.reduce((product, count) => product * count, 1);
    const work = vectors * shortcut.range(longest).high * longest.length * periodsOf(chain);
    if (search.timeLimit === undefined && work > 2e10) {
      throw new InputError('This chain is too large to prove. Give --time-limit, or use the solver "auto".');
    }
    descend(shortcut, shortcut, search.start);
    const optimal = enumerate(shortcut);
    return { policy: shortcut.bestPolicy(), optimal, lowerBound: 0 };
  });
}
