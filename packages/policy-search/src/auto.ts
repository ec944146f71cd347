import type { Solver } from "@rationer/core-model";
import { descent } from "./descent/descent.js";
import { hasShortcut } from "./shortcut/shortcut.js";
import { localSearch } from "./true-model/local-search.js";

/** The best quick solver that suits the model. The solution's `solver` is "descent" where that was it. */
export function auto(): Solver {
  return {
    name: "auto",
    solve: (chain, rule, options) => (hasShortcut(chain, rule) ? descent() : localSearch()).solve(chain, rule, options),
  };
}
