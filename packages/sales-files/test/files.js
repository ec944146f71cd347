import { join } from "node:path";
import { folderWith } from "@rationer/test-kit/program";
import { strToU8, zipSync } from "fflate";

/** A file for one test. A list is taken as its lines. */
export function fileOf(content) {
  return join(folderWith({ "sales.csv": Array.isArray(content) ? `${content.join("\n")}\n` : content }), "sales.csv");
}

/** { sku: { location: demand } }; the SKU of a file with none is "". */
export function demandIn(sales) {
  const skus = sales.skus.length === 0 ? [null] : sales.skus;
  return Object.fromEntries(skus.map((sku) => [sku ?? "", Object.fromEntries(sales.demandOf(sku))]));
}

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** An xlsx file of { name: rows }. A cell is text, a number, { date: ISO } or { xml }. Style 2 is the format 000. */
export function workbookOf(sheets, { from1904 = false, hidden = [], parts = {} } = {}) {
  const texts = [];
  const cellOf = (cell, address) => {
    if (cell === "") return "";
    if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
    if (typeof cell === "string") return `<c r="${address}" t="s"><v>${texts.push(cell) - 1}</v></c>`;
    if (cell.xml) return cell.xml;
    const serial = (Date.parse(cell.date) - Date.parse(from1904 ? "1904-01-01" : "1899-12-30")) / 86_400_000;
    return `<c r="${address}" s="1"><v>${serial}</v></c>`;
  };
  const letters = (column) =>
    (column < 26 ? "" : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
  const rowOf = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, column) => cellOf(cell, letters(column) + (index + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const tabs = names.map(
    (name, index) =>
      `<sheet name="${escaped(name)}" state="${hidden.includes(name) ? "hidden" : "visible"}" r:id="r${index}"/>`,
  );
  const relations = names.map(
    (_, index) => `<Relationship Id="r${index}" Type="${RELATIONS}/worksheet" Target="worksheets/${index}.xml"/>`,
  );
  const all = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(from1904)}"/><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relations.join("")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
  };
  for (const [index, name] of names.entries()) {
    all[`xl/worksheets/${index}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(rowOf).join("")}</sheetData></worksheet>`;
  }
  all["xl/sharedStrings.xml"] = `<sst>${texts.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`;
  const files = Object.entries({ ...all, ...parts }).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { mtime: "2024-01-01" });
}
