import { type ChainFile, InputError, nearestName, parseChainFile } from "@rationer/core-model";
import { nameKey, readTable, type Table } from "@rationer/sales-files";
import { isInputError } from "../errors.js";

const MEMBER_KEYS = ["holdingCost", "orderCost", "leadTime", "maxReviewPeriod"];
const RETAILER_KEYS = [...MEMBER_KEYS, "backlogCost", "lostSaleCost", "fillRate"];
const DISTRIBUTOR = "distributor";
const VALUE_COLUMNS = [...RETAILER_KEYS, ...MEMBER_KEYS.map((key) => `${DISTRIBUTOR}.${key}`)];

/** Columns for people to read. Any other that is unknown may be a mistyped key. */
const REMARKS = /(remarks?|comments?|notes?|description)$/i;

export type Values = Record<string, number>;

/** One row of --costs. An empty `sku` or `location` stands for all of them. */
export interface CostRow {
  readonly number: number;
  readonly sku: string;
  readonly location: string;
  readonly retailer: Values;
  readonly distributor: Values;
}

/** Reads and checks --costs. The location "distributor" is the distributor, unless it is one of `locations`. */
export async function readCosts(
  path: string,
  locations: readonly string[],
): Promise<{ rows: CostRow[]; notes: string[] }> {
  const table = await readTable(path, { columns: ["sku", "location", ...VALUE_COLUMNS] });
  const [skuColumn, locationColumn] = [table.column("sku"), table.column("location")];
  const given = VALUE_COLUMNS.flatMap((key) => {
    const column = table.column(key);
    return column === undefined
      ? []
      : [{ key, column, values: table.numbers(column, { percent: key === "fillRate", money: key.endsWith("Cost") }) }];
  });
  refuseUnknownColumns(path, table, [skuColumn, locationColumn, ...given.map(({ column }) => column)]);
  if (given.length === 0) {
    throw new InputError(`${path} has no column of values. Add one or more of ${RETAILER_KEYS.join(", ")}.`);
  }
  if (table.rows.length === 0) throw new InputError(`${path} has a header and no rows. Add some, or drop --costs.`);
  const nameIsTaken = locations.some((location) => nameKey(location) === DISTRIBUTOR);
  const rows = table.rows.map(({ number, cells }, index): CostRow => {
    const location = cells[locationColumn ?? -1] ?? "";
    const isDistributor = !nameIsTaken && nameKey(location) === DISTRIBUTOR;
    const retailer: Values = {};
    const distributor: Values = {};
    for (const { key, values } of given) {
      const value = values[index];
      if (value === undefined) continue;
      const ownKey = key.replace(`${DISTRIBUTOR}.`, "");
      if (isDistributor && !MEMBER_KEYS.includes(ownKey)) {
        throw new InputError(`${path}, row ${number}: the distributor has no ${key}. Leave that cell empty.`);
      }
      if (ownKey !== key && location !== "" && !isDistributor) {
        throw new InputError(`${path}, row ${number}: ${key} cannot differ by location. Set it in a row with none.`);
      }
      (isDistributor || ownKey !== key ? distributor : retailer)[ownKey] = value;
    }
    checkValues(`${path}, row ${number}`, retailer, distributor);
    return {
      number,
      sku: cells[skuColumn ?? -1] ?? "",
      location: isDistributor ? "" : location,
      retailer,
      distributor,
    };
  });
  return { rows, notes: table.notes.map((note) => `${path}: ${note}`) };
}

function refuseUnknownColumns(path: string, table: Table, known: readonly (number | undefined)[]): void {
  const unknown = table.header.find(
    (title, column) =>
      !known.includes(column) && !REMARKS.test(title) && table.rows.some(({ cells }) => cells[column] !== ""),
  );
  if (unknown === undefined) return;
  const nearest = nearestName(unknown, ["sku", "location", ...VALUE_COLUMNS]);
  throw new InputError(
    `${path} has an unknown column ${JSON.stringify(unknown)}. Did you mean "${nearest}"? Rename or remove it.`,
  );
}

const SOUND_MEMBER: ChainFile["distributor"] = { holdingCost: 1, orderCost: 1, leadTime: 1, maxReviewPeriod: 1 };

function checkValues(place: string, retailer: Values, distributor: Values): void {
  try {
    parseChainFile({ distributor: { ...SOUND_MEMBER, ...distributor }, retailerDefaults: retailer });
  } catch (error) {
    if (isInputError(error)) error.message = `${place}: ${error.message.replace(/^retailerDefaults\./, "")}`;
    throw error;
  }
}
