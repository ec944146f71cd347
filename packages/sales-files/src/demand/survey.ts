import { InputError } from "@rationer/core-model";
import { limits } from "../limits.js";
import { counted, figure, listed, quote } from "../wording.js";
import type { Visit } from "./ledger.js";
import type { Timeline } from "./timeline.js";

/** The sales that are asked for. Here the second argument of a visit is a period, not a date. */
export interface Selection {
  readonly place: string;
  readonly timeline: Timeline;
  /** Names by id. */
  readonly locationNames: readonly string[];
  skuName(sku: number): string | undefined;
  forEach(sku: number, visit: Visit): void;
}

/** Rounding moves a period by up to a unit, which is a fifth or more of such a mean. */
const COARSE_MEAN = 5;
/** What is left of 0.1 + 0.2 - 0.3. */
export const DUST = 1e-7;

/** One pass over all SKUs, for the total and for the notes on what making demand of them will change. */
export class Survey {
  /** The SKUs with any sales, and the count of their locations. */
  readonly selling = new Set<number>();
  pairs = 0;
  /** For each location with sales, a bit for each period. */
  readonly activity: (Uint8Array | undefined)[];
  readonly #sums = { whole: 0, fractions: 0, magnitude: 0, returned: 0 };
  #negativePeriods = 0;
  #negativeUnits = 0;
  #fractionalSeries = 0;
  #coarseSeries = 0;
  readonly #coarseExamples: string[] = [];
  readonly #slots: Int32Array;
  #net = new Float64Array(0);

  constructor(private readonly selection: Selection) {
    this.activity = selection.locationNames.map(() => undefined);
    this.#slots = new Int32Array(selection.locationNames.length).fill(-1);
  }

  add(sku: number): void {
    const { place, timeline, forEach, skuName } = this.selection;
    const [slots, activity] = [this.#slots, this.activity];
    const locations: number[] = [];
    const sums = this.#sums;
    const earlier = sums.magnitude;
    let isPlain = true;
    forEach(sku, (location, period, quantity) => {
      if (slots[location] < 0) slots[location] = locations.push(location) - 1;
      activity[location] ??= new Uint8Array((timeline.periods + 7) >> 3);
      activity[location][period >> 3] |= 1 << (period & 7);
      // Whole parts add up exactly, and the fractions stay too small to lose digits.
      const units = Math.trunc(quantity);
      sums.whole += units;
      sums.magnitude += Math.abs(quantity);
      if (units === quantity && quantity > 0) return;
      sums.fractions += quantity - units;
      if (quantity < 0) sums.returned -= quantity;
      isPlain = false;
    });
    const subject = (name = skuName(sku)): string => (name === undefined ? place : `${place}: the SKU ${quote(name)}`);
    if (sums.magnitude - earlier > limits.quantity || sums.magnitude > Number.MAX_SAFE_INTEGER) {
      throw new InputError(
        `${subject()} takes the sales past the limit of 10^14 units a SKU, or 9 x 10^15 in all. Count in a larger unit.`,
      );
    }
    checkSize(subject, locations.length, timeline.periods);
    if (!isPlain) this.#lookAtPeriods(sku, locations);
    if (locations.length > 0) this.selling.add(sku);
    this.pairs += locations.length;
    for (const location of locations) slots[location] = -1;
  }

  /** Touches only the periods that have an entry: a catalogue is mostly empty. */
  #lookAtPeriods(sku: number, locations: readonly number[]): void {
    const { timeline, forEach, locationNames, skuName } = this.selection;
    const { periods } = timeline;
    if (this.#net.length < locations.length * periods) {
      this.#net = new Float64Array(Math.min(2 * locations.length * periods, limits.locationPeriods));
    }
    const [net, slots] = [this.#net, this.#slots];
    const series = locations.map(() => ({ units: 0, periods: 0, isFractional: false }));
    forEach(sku, (location, period, quantity) => {
      net[slots[location] * periods + period] += quantity;
    });
    forEach(sku, (location, period) => {
      const units = net[slots[location] * periods + period];
      net[slots[location] * periods + period] = 0;
      if (units < -DUST) {
        this.#negativePeriods++;
        this.#negativeUnits -= units;
      } else if (units > DUST) {
        const own = series[slots[location]];
        own.units += units;
        own.periods++;
        own.isFractional ||= Math.abs(units - Math.round(units)) > DUST;
      }
    });
    for (const [slot, own] of series.entries()) {
      if (!own.isFractional) continue;
      this.#fractionalSeries++;
      if (own.units / own.periods >= COARSE_MEAN || this.#coarseSeries++ >= 3) continue;
      this.#coarseExamples.push([skuName(sku) ?? [], locationNames[locations[slot]]].flat().map(quote).join(" at "));
    }
  }

  get total(): number {
    const total = this.#sums.whole + this.#sums.fractions;
    return this.#sums.fractions === 0
      ? total
      : Number(total.toFixed(Math.max(0, Math.min(9, 14 - Math.floor(Math.log10(Math.abs(total) + 1))))));
  }

  notes(): string[] {
    const notes: string[] = [];
    if (this.#sums.returned > 0)
      notes.push(`Returns of ${counted(this.#sums.returned, "unit")} are netted against the sales of their period.`);
    if (this.#negativePeriods > 0) {
      notes.push(
        `Returns exceed sales in ${counted(this.#negativePeriods, "period")} of a location. Demand there counts as zero, ` +
          `not negative, which leaves out returns of ${counted(this.#negativeUnits, "unit")}.`,
      );
    }
    if (this.#fractionalSeries > 0)
      notes.push("Fractions are made whole by rounding each location's running total, so that none is lost.");
    if (this.#coarseSeries > 0) {
      notes.push(
        `Rounding is coarse for ${listed(this.#coarseExamples, 3, this.#coarseSeries)}, with under ${COARSE_MEAN} units a period. ` +
          "Count in a smaller unit, or choose a longer --period.",
      );
    }
    return notes;
  }
}

export function checkSize(subject: () => string, locations: number, periods: number): void {
  if (locations * periods <= limits.locationPeriods) return;
  throw new InputError(
    `${subject()} has ${counted(locations, "location")} over ${counted(periods, "period")}, and the limit is ` +
      `${figure(limits.locationPeriods)} for the two multiplied. Use --from and --to, or a longer --period.`,
  );
}
