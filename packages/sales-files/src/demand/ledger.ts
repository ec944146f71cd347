import type { Doubt } from "../values/numbers.js";

const PAGE = 16;
const BLOCK_BITS = 16;
const BLOCK = 2 ** BLOCK_BITS;

export type Visit = (location: number, date: number, quantity: number) => void;

/**
 * Every quantity of a file, in 12 bytes each, grouped by SKU as it is read. Each SKU has a linked list of small pages,
 * so nothing is ever copied or sorted. Locations take 14 bits and dates 16, which their limits allow.
 */
export class Ledger {
  size = 0;
  /** What the quantities of each Doubt are divided by, once the decimal mark is known. */
  divisors: readonly number[] = [1, 1, 1];
  readonly #quantities: Float64Array[] = [];
  readonly #keys: Uint32Array[] = [];
  readonly #nextPage: Int32Array[] = [];
  /** By SKU: the place of its first entry, and that after its last. */
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  #reserved = 0;

  add(sku: number, location: number, date: number, quantity: number, doubt: Doubt): void {
    while (this.#ends.length <= sku) {
      this.#starts.push(0);
      this.#ends.push(0);
    }
    let place = this.#ends[sku];
    if (place % PAGE === 0) place = this.#openPage(sku, place);
    this.#quantities[place >> BLOCK_BITS][place % BLOCK] = quantity;
    this.#keys[place >> BLOCK_BITS][place % BLOCK] = (date << 16) | (location << 2) | doubt;
    this.#ends[sku] = place + 1;
    this.size++;
  }

  #openPage(sku: number, end: number): number {
    const place = this.#reserved;
    this.#reserved += PAGE;
    if (place % BLOCK === 0) {
      this.#quantities.push(new Float64Array(BLOCK));
      this.#keys.push(new Uint32Array(BLOCK));
      this.#nextPage.push(new Int32Array(BLOCK / PAGE));
    }
    if (end === 0) this.#starts[sku] = place;
    else this.#nextPage[(end - 1) >> BLOCK_BITS][((end - PAGE) % BLOCK) / PAGE] = place;
    return place;
  }

  /** Visits a SKU's entries in the order of the file. */
  forEach(sku: number, visit: Visit): void {
    const end = this.#ends[sku] ?? 0;
    const { divisors } = this;
    for (let page = this.#starts[sku] ?? 0; page < end; ) {
      const block = page >> BLOCK_BITS;
      const offset = page % BLOCK;
      const quantities = this.#quantities[block];
      const keys = this.#keys[block];
      const stop = offset + Math.min(PAGE, end - page);
      for (let index = offset; index < stop; index++) {
        const key = keys[index];
        visit((key & 0xffff) >> 2, key >>> 16, quantities[index] / divisors[key & 3]);
      }
      page = end - page <= PAGE ? end : this.#nextPage[block][offset / PAGE];
    }
  }
}
