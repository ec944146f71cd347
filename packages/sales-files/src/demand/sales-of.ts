import { InputError, nearestName } from "@rationer/core-model";
import type { Layout } from "../layout/layout.js";
import type { Sales, SalesOptions } from "../sales.js";
import { readDateColumn } from "../values/date-column.js";
import { counted, figure, quote } from "../wording.js";
import { notesOnAbsences } from "./absences.js";
import type { RowReader } from "./row-reader.js";
import { netSales, wholeUnits } from "./series.js";
import { checkSize, type Selection, Survey } from "./survey.js";
import { timelineOf } from "./timeline.js";
import { findTotalNames } from "./total-names.js";

/** Makes periods and demand of the rows that have been read. */
export function salesOf(place: string, layout: Layout, reader: RowReader, options: SalesOptions): Sales {
  const rowNotes = reader.finish();
  const dates = readDateColumn(reader.dates.texts, { place, dateFormat: options.dateFormat, unit: layout.unit });
  const timeline = timelineOf(place, reader.dates.texts, dates, options);
  const totals = findTotalNames(reader, options.only === undefined);
  const hasSkus = layout.sku !== undefined;
  const allLocations = reader.locations.sorted().filter((id) => !totals.locations.has(id));
  const allSkus = reader.skus.sorted().filter((id) => !totals.skus.has(id));
  const locationNames = reader.locations.names();
  const skuNames = reader.skus.names();
  const skuName = (id: number): string => skuNames[id];
  const { periodOf, periods } = timeline;
  const isTotal = Uint8Array.from(locationNames, (_, id) => Number(totals.locations.has(id)));
  const selection: Selection = {
    place,
    timeline,
    locationNames,
    skuName: (id) => (hasSkus ? skuName(id) : undefined),
    forEach: (sku, visit) =>
      reader.ledger.forEach(sku, (location, date, quantity) => {
        if (periodOf[date] >= 0 && isTotal[location] === 0) visit(location, periodOf[date], quantity);
      }),
  };

  const inFile = { locations: allLocations.map((id) => locationNames[id]), skus: hasSkus ? allSkus.map(skuName) : [] };
  const only = options.only && wantedSkus(place, reader, options.only, inFile.skus);
  const survey = new Survey(selection);
  const wanted = only ? allSkus.filter((id) => only.has(id)) : allSkus;
  for (const sku of wanted) survey.add(sku);
  const isWindowed = periodOf.includes(-1);
  const skus =
    hasSkus && isWindowed && !only && survey.selling.size > 0 ? wanted.filter((id) => survey.selling.has(id)) : wanted;
  // With no SKUs, every location is in the one chain. A SKU that sells nowhere still needs a chain of its own.
  const idleAt = (sku: number): number[] => {
    if (!hasSkus) return allLocations;
    return survey.selling.has(sku) ? [] : [isTotal[reader.listedAt[sku]] ? allLocations[0] : reader.listedAt[sku]];
  };
  const idle = new Set(skus.flatMap(idleAt));
  const locations =
    only || isWindowed ? allLocations.filter((id) => survey.activity[id] || idle.has(id)) : allLocations;
  if (!hasSkus) checkSize(() => place, locations.length, periods);

  const unsold = survey.selling.size * locations.length - survey.pairs;
  const { description } = layout;
  const notes = [
    `Date: ${description.date}. Location: ${description.location}. SKU: ${description.sku}. Quantity: ${description.quantity}.`,
    ...layout.notes,
    ...rowNotes,
    ...totals.notes,
    ...dates.notes,
    ...(reader.dates.hasTimeZones
      ? ["Times and time zones are ignored: a sale belongs to the date that is written."]
      : []),
    ...timeline.notes,
    ...survey.notes(),
    ...notesOnAbsences(
      locations.map((id) => ({ name: locationNames[id], activity: survey.activity[id] })),
      timeline,
    ),
  ];
  if (hasSkus && unsold > 0) {
    notes.push(
      `A location that never sells a SKU is not in that SKU's chain: ${figure(unsold)} of ${counted(unsold + survey.pairs, "pair")}.`,
    );
  }
  if (hasSkus && survey.selling.size < wanted.length) {
    const fate = skus.length < wanted.length ? "left out" : "given a chain of one location with no demand";
    notes.push(
      `${counted(wanted.length - survey.selling.size, "SKU")} with no sales ${wanted.length - survey.selling.size === 1 ? "is" : "are"} ${fate}.`,
    );
  }
  const placeOf = new Map(allLocations.map((id, index) => [id, index]));
  const chosen = new Set(skus);
  return {
    rows: reader.rows - totals.rows,
    columns: description,
    periods,
    period: timeline.period,
    firstDate: timeline.firstDate,
    lastDate: timeline.lastDate,
    locations: locations.map((id) => locationNames[id]),
    skus: hasSkus ? skus.map(skuName) : [],
    inFile,
    totalQuantity: survey.total,
    notes,
    demandOf(name) {
      const sku = hasSkus ? reader.skus.idOf(name ?? "") : name === null ? 0 : undefined;
      if (sku === undefined || !chosen.has(sku))
        throw new InputError(
          `${place} has no SKU ${JSON.stringify(name)}. Give one of skus, or null where there are none.`,
        );
      const series = [...netSales(selection, sku, idleAt(sku))].sort(
        ([a], [b]) => (placeOf.get(a) ?? 0) - (placeOf.get(b) ?? 0),
      );
      return new Map(series.map(([location, net]) => [locationNames[location], wholeUnits(net)]));
    },
  };
}

function wantedSkus(place: string, reader: RowReader, only: readonly string[], known: readonly string[]): Set<number> {
  if (only.length === 0) throw new InputError("--only names no SKU. Give one or more, with commas between them.");
  return new Set(
    only.map((name) => {
      const id = reader.skus.idOf(name);
      if (id !== undefined) return id;
      throw new InputError(
        `${place} has no SKU ${quote(name)} for --only. Did you mean ${quote(nearestName(name, known) ?? "")}?`,
      );
    }),
  );
}
