import { parentPort } from "node:worker_threads";
import { proveCompact } from "./branch.js";
import { Glpk } from "./glpk.js";
import { printedFormulation } from "./printed.js";
import { type Ending, type News, Proof, type Task } from "./proof.js";

const glpk = await Glpk.load();

function report(news: News): void {
  parentPort?.postMessage(news);
}

function provePrinted(proof: Proof): Ending {
  return proof.solve(printedFormulation(proof.orders), { onFloor: (floor) => proof.raiseFloor(floor) });
}

parentPort?.on("message", (task: Task) => {
  const prove = task.formulation === "printed" ? provePrinted : proveCompact;
  report({ ending: prove(new Proof(task, glpk, report)) });
});
