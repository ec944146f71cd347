import stringWidth from "string-width";
import { plain } from "./text.js";

/** Aligned columns under a header. The first `textColumns` are set left, the others right. */
export function formatTable(header: readonly string[], rows: readonly (readonly string[])[], textColumns = 1): string {
  const cells = [header, ...rows].map((row) =>
    row.map(plain).map((text) => ({ text, width: /^[ -~]*$/.test(text) ? text.length : stringWidth(text) })),
  );
  const widths = header.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column]?.width ?? 0), 0));
  const lines = cells.map((row) =>
    row
      .map(({ text, width }, column) => {
        const padding = " ".repeat(widths[column] - width);
        return column < textColumns ? text + padding : padding + text;
      })
      .join("  ")
      .trimEnd(),
  );
  return lines.join("\n");
}
