import type { Study, StudyBlock } from "@rationer/report";
import { formatTable } from "../../../terminal/table.js";
import { plain } from "../../../terminal/text.js";

type Table = Extract<StudyBlock, { kind: "table" }>;

interface Style {
  heading(text: string, level: number): string;
  text(text: string): string;
  table(table: Table): string;
}

/** The study without its charts, for the terminal. */
export function toText(study: Study): string {
  return written(study, {
    heading: (text, level) => `${plain(text)}\n${(level === 1 ? "=" : "-").repeat(Math.min(text.length, 100))}`,
    text: plain,
    table: ({ header, rows, textColumns }) => formatTable(header, rows, textColumns),
  });
}

/** The study without its charts, as GitHub's Markdown. */
export function toMarkdown(study: Study): string {
  const heading = (text: string, level: number): string => `${"#".repeat(level)} ${escaped(text)}`;
  return `${written(study, { heading, text: escaped, table: markdownTable })}\n`;
}

function written({ title, subtitle, sections }: Study, style: Style): string {
  const block = (entry: StudyBlock): string[] => {
    if (entry.kind === "paragraph") return [style.text(entry.text)];
    if (entry.kind === "list") return [entry.entries.map((text) => `- ${style.text(text)}`).join("\n")];
    if (entry.kind !== "table") return [];
    return [...(entry.caption ? [style.text(`${entry.caption}:`)] : []), style.table(entry)];
  };
  const body = sections.flatMap(({ heading, blocks }) => [
    ...(heading ? [style.heading(heading, 2)] : []),
    ...blocks.flatMap(block),
  ]);
  return [style.heading(title, 1), ...(subtitle ? [style.text(subtitle)] : []), ...body].join("\n\n");
}

function markdownTable({ header, rows, textColumns = 1 }: Table): string {
  const rule = header.map((_, column) => (column < textColumns ? "---" : "--:"));
  const lines = [header.map(escaped), rule, ...rows.map((row) => row.map(escaped))];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function escaped(text: string): string {
  return plain(text).replace(/[\\`*_[\]<>|&#~$]/g, "\\$&");
}
