import { compactFormulation } from "./compact.js";
import type { Ending, Proof } from "./proof.js";

export function proveCompact(proof: Proof): Ending {
  const whole = proof.orders.wholeScope();
  let ending: Ending = "proven";
  for (const review of whole.distributorReviews) {
    const formulation = compactFormulation(proof.orders, { ...whole, distributorReviews: [review] });
    const own = proof.solve(formulation, { cutOff: proof.best.cost * (1 + 1e-6) });
    if (own === "timedOut") return own;
    if (own === "doubtful") ending = own;
  }
  return ending;
}
