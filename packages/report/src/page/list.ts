import { shortened, whole } from "./format.js";
import { fitting, type Html, html } from "./html.js";

const MOST_BYTES = 40_000;
const MOST_CHARACTERS = 1000;

/** Bullet points, as many as a reader could use. */
export function list(entries: readonly string[]): Html {
  const shown = fitting(entries, MOST_BYTES, (entry) => html`<li>${shortened(entry, MOST_CHARACTERS)}</li>\n`);
  const rest = entries.length - shown.length;
  return html`<ul>${shown}${rest > 0 && html`<li>And ${whole(rest)} more.</li>`}</ul>`;
}
