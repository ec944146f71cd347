import { InputError, periodsOf } from "@rationer/core-model";
import type { Catalogue } from "./catalogue.js";
import { loadChainSettings, requireChain } from "./chain-settings.js";
import { type ChainFlags, givenSalesFlags, type SalesFlags } from "./flags.js";
import { calendarOf, loadSales } from "./load-sales.js";

/** A chain for each SKU of `sales` or, with none, the chain file's own. Prints nothing: the notes are the caller's. */
export async function loadCatalogue(sales: string | undefined, flags: SalesFlags & ChainFlags): Promise<Catalogue> {
  requireChain(flags, sales);
  return sales === undefined ? fromChainFile(flags) : fromSales(sales, flags);
}

async function fromChainFile(flags: SalesFlags & ChainFlags): Promise<Catalogue> {
  const [stray] = givenSalesFlags(flags);
  if (stray)
    throw new InputError(`${stray} says how to read a sales file, but none is given. Add one, or drop ${stray}.`);
  const settings = await loadChainSettings(flags);
  const listed = settings.file.retailers ?? [];
  if (listed.length === 0) {
    throw new InputError(
      `${settings.path} lists no retailers, so there is no demand. Name a sales file after the command, ` +
        'or add retailers, each with a name and a list such as "demand: [12, 0, 31]".',
    );
  }
  const chain = settings.chainFor(null, new Map(listed.map(({ name, demand = [] }) => [name, demand])));
  const names = listed.map(({ name }) => name);
  return {
    skus: [null],
    chainOf: () => chain,
    calendar: { periods: periodsOf(chain) },
    notes: [...settings.notes, ...settings.notesOnUnusedCosts([], names)],
  };
}

async function fromSales(path: string, flags: SalesFlags & ChainFlags): Promise<Catalogue> {
  // The small file first, so that a slip in it does not wait for the sales to be read.
  const chainOnly = await loadChainSettings({ chain: flags.chain });
  const own = chainOnly.file.retailers?.find(({ demand, forecast }) => demand !== undefined || forecast !== undefined);
  if (own) {
    throw new InputError(
      `${chainOnly.path}: ${JSON.stringify(own.name)} has its own ${own.demand ? "demand" : "forecast"}, and ${path} ` +
        "gives demand too. Remove those lists from the chain file, or leave out the sales file.",
    );
  }
  const sales = await loadSales(path, flags);
  const settings = flags.costs === undefined ? chainOnly : await loadChainSettings(flags, sales.inFile.locations);
  settings.checkListed(sales.inFile.locations, path);
  const unused = settings.notesOnUnusedCosts(sales.inFile.skus, sales.inFile.locations);
  settings.checkComplete(sales.locations);
  const skus = sales.skus.length === 0 ? [null] : sales.skus;
  return {
    skus,
    chainOf: (index) => settings.chainFor(skus[index], sales.demandOf(skus[index])),
    calendar: calendarOf(sales),
    notes: [...sales.notes, ...settings.notes, ...unused],
  };
}
