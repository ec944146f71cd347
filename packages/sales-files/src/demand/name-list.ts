import { InputError } from "@rationer/core-model";
import { type Cell, textOf } from "../files/sheet.js";
import { mentionsTotal, squash } from "../layout/column-names.js";
import { limits } from "../limits.js";
import { detached, nameKey, sortKey } from "../names.js";
import { counted, figure, listed, quote } from "../wording.js";

/** One way in which a name is written. */
export interface Spelling {
  /** The same for all spellings of a name. */
  readonly id: number;
  readonly text: string;
  rows: number;
}

/** Keeps the cache of cells bounded where every row pads a name differently. */
const SPELLINGS_PER_NAME = 3;
const MAX_CHARACTERS = 30_000_000;

/** Numbers the locations or the SKUs of a file, as they are met. */
export class NameList {
  /** By id. */
  readonly spellings: Spelling[][] = [];
  readonly #ids = new Map<string, number>();
  readonly #byCell = new Map<Cell | undefined, Spelling>();
  #lastCell: Cell | undefined | null = null;
  #last: Spelling | undefined;
  #characters = 0;

  constructor(
    private readonly place: string,
    private readonly noun: "location" | "SKU",
    private readonly limit: number,
  ) {}

  /** The spelling of a cell that has been added before. Files are mostly sorted, so the last is tried first. */
  known(cell: Cell | undefined): Spelling | undefined {
    if (cell === this.#lastCell) return this.#last;
    const spelling = this.#byCell.get(cell);
    if (spelling !== undefined) {
      this.#lastCell = cell;
      this.#last = spelling;
    }
    return spelling;
  }

  idOf(name: string): number | undefined {
    return this.#ids.get(nameKey(name));
  }

  add(cell: Cell, row: number): Spelling {
    const text = detached(textOf(cell).normalize());
    const key = nameKey(text);
    const id = this.#ids.get(key) ?? this.spellings.length;
    if (id === this.spellings.length) {
      this.#check(text, row);
      this.#ids.set(key, id);
      this.spellings.push([]);
    }
    const spellings = this.spellings[id];
    const spelling =
      spellings.find((other) => other.text === text) ?? (spellings.length < 20 ? { id, text, rows: 0 } : spellings[0]);
    if (!spellings.includes(spelling)) this.spellings[id] = [...spellings, spelling];
    // A cell that mentions a total is never cached, so that each of its rows is looked at.
    if (
      this.#byCell.size < SPELLINGS_PER_NAME * this.limit &&
      String(cell).length < 2 * limits.nameLength &&
      !mentionsTotal(text)
    ) {
      this.#byCell.set(cell === text ? text : typeof cell === "string" ? detached(cell) : cell, spelling);
    }
    return spelling;
  }

  #check(text: string, row: number): void {
    const at = `${this.place}, row ${row}`;
    if (this.spellings.length === this.limit) {
      throw new InputError(
        `${at}: there are more than ${figure(this.limit)} ${this.noun}s, the limit. ` +
          `Check that --${this.noun.toLowerCase()} is the right column, or split the file.`,
      );
    }
    if (/[\r\n].*\d[,;\t|]|[,;\t|]\d+[\r\n]/.test(text.slice(0, 1000))) {
      throw new InputError(
        `${at}: the ${this.noun} ${quote(text)} runs into the next rows. Remove the stray double quote.`,
      );
    }
    this.#characters += text.length;
    if (text.length > limits.nameLength || this.#characters > MAX_CHARACTERS) {
      throw new InputError(
        `${at}: the ${this.noun} ${quote(text)} is past the limit of ${limits.nameLength} characters a name, ` +
          `or ${figure(MAX_CHARACTERS)} for all. Use a column of codes.`,
      );
    }
  }

  /** The commonest spelling, so that the order of the rows does not matter. */
  nameOf(id: number): string {
    return this.spellings[id].reduce((best, other) =>
      (other.rows - best.rows || (other.text > best.text ? 1 : -1)) > 0 ? other : best,
    ).text;
  }

  rowsOf(id: number): number {
    return this.spellings[id].reduce((total, { rows }) => total + rows, 0);
  }

  /** The ids, by name. */
  sorted(): number[] {
    const keys = this.spellings.map((_, id) => sortKey(this.nameOf(id)));
    return [...keys.keys()].sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  }

  /** Two names that differ only in accents or punctuation. */
  #lookAlikes(): string[] | undefined {
    const seen = new Map<string, string>();
    for (const [{ text }] of this.spellings) {
      const twin = seen.get(squash(text));
      if (twin !== undefined && /\p{L}/u.test(text)) return [twin, text];
      seen.set(squash(text), text);
    }
    return undefined;
  }

  notes(): string[] {
    const merged = this.spellings.filter(({ length }) => length > 1);
    const notes: string[] = [];
    if (merged.length > 0) {
      const example = listed(merged[0].map(({ text }) => quote(text)));
      notes.push(
        `Names that differ only in letter case or spacing are one ${this.noun}, such as ${example} (${counted(merged.length, this.noun)}).`,
      );
    }
    const twins = this.noun === "location" ? this.#lookAlikes() : undefined;
    if (twins)
      notes.push(
        `${listed(twins.map(quote))} look alike, but are kept as two locations. If they are one, spell them alike.`,
      );
    const rounded = this.spellings.find(([{ text }]) => /^\d[.,]\d+E\+\d\d$/i.test(text));
    if (rounded) {
      notes.push(
        `The ${this.noun} ${quote(rounded[0].text)} looks like a long code that a spreadsheet has rounded, ` +
          `which can merge different ${this.noun}s. Export that column as text.`,
      );
    }
    return notes;
  }
}
