import { barChart } from "../charts/bars.js";
import { lineChart } from "../charts/lines.js";
import { shortened } from "../page/format.js";
import { type Html, html } from "../page/html.js";
import { list } from "../page/list.js";
import { page } from "../page/page.js";
import { table } from "../page/table.js";
import type { Study, StudyBlock, StudySection, Table } from "./study.js";

const TABLE_BYTES = 1_500_000;
const CELL_CHARACTERS = 300;

export function studyPage({ title, subtitle, sections }: Study): string {
  return page(title, subtitle, sections.map(section));
}

function section({ heading, blocks }: StudySection): Html {
  const isChart = (index: number): boolean => ["lines", "bars"].includes(blocks[index]?.kind);
  const content = blocks.map((entry, index) => [
    isChart(index) && !isChart(index - 1) && html`<div class="charts">`,
    block(entry),
    isChart(index) && !isChart(index + 1) && html`</div>`,
  ]);
  return html`<section>${heading && html`<h2>${shortened(heading, CELL_CHARACTERS)}</h2>`}\n${content}</section>\n`;
}

function block(entry: StudyBlock): Html {
  switch (entry.kind) {
    case "paragraph":
      return html`<p${entry.warning && html` class="warning"`}>${entry.text}</p>\n`;
    case "list":
      return list(entry.entries);
    case "table":
      return textTable(entry);
    case "lines":
      return lineChart(entry);
    case "bars":
      return barChart(entry);
  }
}

function textTable({ caption, header, rows, textColumns = 1 }: Table): Html {
  const columns = header.map((heading, column) => ({
    heading,
    text: column < textColumns,
    cell: (row: readonly string[]) => shortened(row[column] ?? "", CELL_CHARACTERS),
  }));
  return table(rows, columns, { caption, bytes: TABLE_BYTES });
}
