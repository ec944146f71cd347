import * as z from "zod/mini";
import { type Chain, type ChainFile, type Retailer, sum } from "./chain.js";
import { InputError } from "./errors.js";
import { chainLimits } from "./limits.js";
import {
  check,
  complaint,
  field,
  keys,
  listOf,
  nameField,
  numberBetween,
  retailerPlace,
  show,
  wholeBetween,
} from "./validation.js";

const cost = field<number>(numberBetween(0, chainLimits.cost), "a number from 0 to 10^15, such as 2 or 0.25");
const series = field<number[]>(Array.isArray, "a list with one number for each period, such as [12, 0, 31]");

const memberFields = {
  holdingCost: cost,
  orderCost: cost,
  leadTime: field<number>(
    wholeBetween(1, chainLimits.leadTime),
    `a whole number of periods from 1 to ${chainLimits.leadTime}; 1 means "there for the next period"`,
  ),
  maxReviewPeriod: field<number>(
    wholeBetween(1, chainLimits.reviewPeriod),
    `a whole number of periods from 1 to ${chainLimits.reviewPeriod}; 1 means a review in every period`,
  ),
};

const retailerFields = {
  holdingCost: z.optional(cost),
  orderCost: z.optional(cost),
  leadTime: z.optional(memberFields.leadTime),
  maxReviewPeriod: z.optional(memberFields.maxReviewPeriod),
  backlogCost: z.optional(cost),
  lostSaleCost: z.optional(cost),
  fillRate: z.optional(field<number>(numberBetween(0, 1), "a share from 0 to 1, such as 0.98 for 98%")),
};

const chainFile = keys({
  distributor: keys(memberFields),
  retailerDefaults: z.optional(keys(retailerFields)),
  retailers: z.optional(
    listOf(
      keys({ name: nameField, ...retailerFields, demand: z.optional(series), forecast: z.optional(series) }),
      "a list of retailers, each with a name",
    ),
  ),
  chargeEmptyOrders: z.optional(field<boolean>((value) => typeof value === "boolean", "true or false")),
  shortage: z.optional(
    field<"backlog" | "lost">((value) => value === "backlog" || value === "lost", '"backlog" or "lost"'),
  ),
});

/** Checks the keys and values of a chain file, without asking for demand or for every retailer to be complete. */
export function parseChainFile(input: unknown): ChainFile {
  const file: ChainFile = check(chainFile, input, "The chain");
  const names = new Set<string>();
  for (const [index, { name }] of (file.retailers ?? []).entries()) {
    if (names.has(name)) {
      throw new InputError(`retailers[${index}] is a second retailer named ${show(name)}. Give each its own name.`);
    }
    names.add(name);
  }
  return file;
}

/** Checks a whole chain and applies its `retailerDefaults`. Throws an InputError that names the key at fault. */
export function parseChain(input: unknown): Chain {
  const { retailerDefaults, retailers: listed = [], ...rest } = parseChainFile(input);
  if (listed.length === 0) throw new InputError("retailers is empty. List at least one, with its name and demand.");
  const retailers = listed.map((own, index) => {
    const given = Object.entries(own).filter(([, value]) => value !== undefined);
    const retailer: Partial<Retailer> = { ...retailerDefaults, ...Object.fromEntries(given) };
    return complete(retailer, rest.shortage, retailerPlace(index, own.name));
  });
  checkSize(retailers);
  for (const [index, retailer] of retailers.entries()) {
    checkSeries(retailer, retailers[0], retailerPlace(index, retailer.name));
  }
  if (sum(retailers.map(({ demand }) => sum(demand))) > chainLimits.totalDemand) {
    throw new InputError("The demand adds up to more than 10^14 units. Count it in a larger unit, such as cases.");
  }
  return { ...rest, retailers };
}

function complete(retailer: Partial<Retailer>, shortage: Chain["shortage"], place: string): Retailer {
  for (const key of Object.keys(memberFields) as (keyof typeof memberFields)[]) {
    if (retailer[key] === undefined)
      throw new InputError(`${place} has no ${key}. Set it there or in retailerDefaults.`);
  }
  if (shortage === undefined && retailer.lostSaleCost !== undefined) {
    throw new InputError(
      `${place} has a lostSaleCost, but the chain does not say what a shortage does. ` +
        'Add "shortage: lost" to use it, or "shortage: backlog" to leave it unused.',
    );
  }
  const costKey = shortage === "lost" ? "lostSaleCost" : "backlogCost";
  if (retailer[costKey] === undefined && retailer.fillRate === undefined) {
    throw new InputError(
      `${place} has no ${costKey} and no fillRate, so nothing speaks for holding stock. ` +
        "Set one of them there or in retailerDefaults.",
    );
  }
  if (retailer.demand === undefined || retailer.demand.length === 0) {
    throw new InputError(`${place} has no demand. Give it a list such as "demand: [12, 0, 31]", or use a sales file.`);
  }
  return retailer as Retailer;
}

function checkSize(retailers: readonly Retailer[]): void {
  const periods = retailers[0].demand.length;
  const sizes: [size: number, limit: number, of: string, cure: string][] = [
    [retailers.length, chainLimits.retailers, "retailers", "Split it by distributor or region"],
    [periods, chainLimits.periods, "periods of demand", "Use a shorter history or longer periods"],
    [retailers.length * periods, chainLimits.retailerPeriods, "retailer-periods", "Use fewer or longer periods"],
  ];
  for (const [size, limit, of, cure] of sizes) {
    if (size > limit) throw new InputError(`The chain has ${size} ${of}, and the limit is ${limit}. ${cure}.`);
  }
}

function checkSeries({ demand, forecast }: Retailer, first: Retailer, place: string): void {
  if (demand.length !== first.demand.length) {
    throw new InputError(
      `${place}.demand has ${demand.length} periods, but that of ${show(first.name)} has ${first.demand.length}. ` +
        "Give every retailer the same periods, with 0 where it sold nothing.",
    );
  }
  const badDemand = demand.findIndex((units) => !Number.isInteger(units) || units < 0);
  if (badDemand >= 0) {
    throw new InputError(`${place}.demand[${badDemand}] ${complaint(demand[badDemand], "whole units, 0 or more")}`);
  }
  if (forecast === undefined && first.forecast === undefined) return;
  if (forecast?.length !== demand.length + 1 || first.forecast === undefined) {
    throw new InputError(
      `${place}.forecast does not fit. Give every retailer a forecast of ${demand.length + 1} entries, or none.`,
    );
  }
  const isForecast = numberBetween(0, chainLimits.totalDemand);
  const badForecast = forecast.findIndex((units) => !isForecast(units));
  if (badForecast >= 0) {
    throw new InputError(`${place}.forecast[${badForecast}] ${complaint(forecast[badForecast], "units, 0 or more")}`);
  }
}
