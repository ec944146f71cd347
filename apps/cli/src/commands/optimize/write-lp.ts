import { InputError } from "@rationer/core-model";
import { toLpFile } from "@rationer/milp-glpk";
import type { Catalogue } from "../../input/catalogue.js";
import { writeWhole } from "../../output/write-file.js";
import { note, printNotes } from "../../terminal/text.js";
import type { OptimizeFlags } from "./command.js";

export async function writeLp(path: string, catalogue: Catalogue, { rule, formulation }: OptimizeFlags): Promise<void> {
  if (catalogue.skus.length > 1) {
    throw new InputError(
      `An LP file holds one SKU, and the sales have ${catalogue.skus.length}. Choose one with --only.`,
    );
  }
  if (rule !== "pfr") throw new InputError("The MILP is built on PFR's priority list. Drop --rule.");
  printNotes(catalogue.notes);
  await writeWhole(path, toLpFile(catalogue.chainOf(0), { formulation }));
  note(`Wrote ${path}.`);
}
