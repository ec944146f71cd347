import { whole } from "./format.js";
import { type Content, fitting, type Html, html } from "./html.js";

export interface Column<Row> {
  readonly heading: string;
  /** Set left, and free to wrap. Default: false, for a figure. */
  readonly text?: boolean;
  cell(row: Row): Content;
}

export interface TableOptions {
  readonly caption?: string;
  /** Rows beyond this size are left out, and counted under the table. */
  readonly bytes: number;
  /** The file that holds the rows left out. */
  readonly restIn?: string;
}

export function table<Row>(
  rows: readonly Row[],
  wanted: readonly (Column<Row> | false)[],
  { caption, bytes, restIn }: TableOptions,
): Html {
  const columns = wanted.filter((column) => column !== false);
  const align = ({ text }: Column<Row>): Content => text && html` class="t"`;
  const body = fitting(
    rows,
    bytes,
    (row) => html`<tr>${columns.map((column) => html`<td${align(column)}>${column.cell(row)}</td>`)}</tr>\n`,
  );
  const shown = `The first ${whole(body.length)} of ${whole(rows.length)} rows are shown`;
  return html`${caption && html`<p class="caption">${caption}</p>`}<div class="scroll" tabindex="0"><table>
<thead><tr>${columns.map((column) => html`<th scope="col"${align(column)}>${column.heading}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>
${body.length < rows.length && html`<p class="aside">${shown}${restIn && `; ${restIn} has them all`}.</p>`}`;
}
