import { InputError } from "@rationer/core-model";
import { type Cell, type Sheet, textOf } from "../files/sheet.js";
import type { Layout } from "../layout/layout.js";
import { parseNumber } from "../values/numbers.js";
import { quote, RowTally } from "../wording.js";

/** Looks into rows of sales with more or fewer cells than the header, as their columns may have slipped. */
export class RowShapes {
  /** The cells in the header. */
  width = 0;
  readonly #short = new RowTally();

  constructor(
    private readonly sheet: Sheet,
    private readonly layout: Layout,
  ) {}

  check(row: readonly Cell[], number: number): void {
    const { place, separator } = this.sheet;
    const { across, quantities, header } = this.layout;
    const extras = row.slice(this.width).map(textOf);
    // A workbook's cells cannot slip, so a remark beside the table does no harm there.
    const extra = extras.find((text) => (separator === undefined ? across && parseNumber(text) : text !== ""));
    if (extra !== undefined) throw extraCell(this.sheet, number, extra);
    if (separator === undefined || row.length >= header.cells.length) return;
    if (across === undefined && row.length <= (quantities[0] ?? 0)) {
      throw new InputError(
        `${place}, row ${number} has ${row.length} cells, but the header has ${header.cells.length}, so its quantity is missing. ` +
          "Complete or delete the row; the file may have been cut short.",
      );
    }
    this.#short.add(number);
  }

  notes(): string[] {
    return this.#short.note(
      (rows) => `There are fewer cells than in the header in ${rows}. The last ones are taken to be empty.`,
    );
  }
}

export function extraCell({ place, separator }: Sheet, row: number, text: string): InputError {
  const cure =
    separator === undefined
      ? "Give its column a title, or delete it"
      : `Put a name or number that contains ${quote(separator)} in double quotes, or give the column a title`;
  return new InputError(
    `${place}, row ${row} has more cells than the header: ${quote(text)} is under no title. ${cure}.`,
  );
}
