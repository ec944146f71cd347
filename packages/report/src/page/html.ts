/** Markup that is safe to write as it is. Every other string in a page is text, and is escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const CONTROL_CHARACTERS = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** A template whose values are escaped. Put attributes in double quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(values[index])).join(""));
}

function markupOf(content: Content): string {
  if (!content) return "";
  if (content instanceof Html) return content.markup;
  if (typeof content !== "string") return content.map(markupOf).join("");
  return visible(content).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Control characters spelled out, so that a name can neither hide them nor reorder the text around it. */
export function visible(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Markup for as many of the entries as fit in `bytes`, which is what keeps a page's size bounded. */
export function fitting<Entry>(entries: readonly Entry[], bytes: number, render: (entry: Entry) => Html): Html[] {
  const encoder = new TextEncoder();
  const kept: Html[] = [];
  let left = bytes;
  for (const entry of entries) {
    const rendered = render(entry);
    left -= encoder.encode(rendered.markup).length;
    if (left < 0) break;
    kept.push(rendered);
  }
  return kept;
}
