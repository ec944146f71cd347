import { join } from "node:path";
import { policyCsvPieces } from "@rationer/report";
import type { Catalogue } from "../input/catalogue.js";
import type { Result } from "../result.js";
import { jsonPieces } from "./json.js";
import { prepareFolder, writeWhole } from "./write-file.js";

/** What `optimize --out` leaves in its folder. */
export async function writeOut(folder: string, result: Result, _catalogue: Catalogue): Promise<void> {
  await prepareFolder(folder);
  await writeWhole(join(folder, "result.json"), jsonPieces(result));
  await writeWhole(join(folder, "policy.csv"), policyCsvPieces(result.items));
}
