import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { renderStudy } from "../index.js";

const pageOf = async (...blocks) => parseHTML(await renderStudy({ title: "T", sections: [{ blocks }] })).document;
const lines = (points, more) => ({
  kind: "lines",
  title: "Search",
  xLabel: "x",
  yLabel: "y",
  series: [{ name: "a", points }],
  ...more,
});
const cornersOf = (document) =>
  Array.from(
    document
      .querySelector('[aria-label="line"] path')
      .getAttribute("d")
      .matchAll(/([\d.]+),([\d.]+)/g),
  ).map(([, x, y]) => ({ x: Number(x), y: Number(y) }));

test("every string stays text", async () => {
  const name = '"></title></svg><img src=x>&amp;';
  const chart = { title: name, note: name };
  const blocks = [
    { kind: "paragraph", text: name },
    { kind: "list", entries: [name] },
    { kind: "table", caption: name, header: [name], rows: [[name]] },
    { kind: "lines", ...chart, xLabel: name, yLabel: name, series: [{ name, points: [{ x: 1, y: 1 }] }] },
    { kind: "bars", ...chart, valueLabel: name, parts: [name], bars: [{ name: "<img src=x>", values: [1] }] },
  ];
  const markup = await renderStudy({ title: name, subtitle: name, sections: [{ heading: name, blocks }] });
  expect(markup).not.toContain("<img");
  const { document } = parseHTML(markup);
  for (const place of ["h1", "h2", "section > p", "li", "th", "td", "figcaption b", ".legend span"]) {
    expect(document.querySelector(place).textContent, place).toBe(name);
  }
  expect(document.querySelectorAll(".charts")).toHaveLength(1);
  expect(document.querySelectorAll(".charts svg")).toHaveLength(2);
});

test("a log axis spaces powers evenly, and says what it leaves out", async () => {
  const points = [0, 1, 10, 100].map((x) => ({ x, y: x }));
  const document = await pageOf(lines(points, { logX: true }));
  const [a, b, c] = cornersOf(document);
  expect(b.x - a.x).toBeCloseTo(c.x - b.x, 0);
  expect(document.querySelector("figcaption").textContent).toContain("Not drawn: 1 point");
});

test("a long line is thinned, and keeps its peak", async () => {
  const points = Array.from({ length: 200_000 }, (_, x) => ({ x, y: x === 77_777 ? 5 : 1 }));
  const corners = cornersOf(await pageOf(lines(points)));
  expect(corners.length).toBeLessThanOrEqual(200);
  expect(corners.filter(({ y }) => y < corners[0].y)).toHaveLength(1);
});

test("charts with little or nothing in them are still drawn", async () => {
  const document = await pageOf(
    lines([], { logX: true, logY: true }),
    lines([{ x: 0, y: 0 }]),
    { kind: "bars", title: "None", valueLabel: "Cost", bars: [] },
    { kind: "bars", title: "Zero", valueLabel: "Cost", bars: [{ name: "a", values: [0] }] },
  );
  expect(document.querySelectorAll("svg")).toHaveLength(4);
  expect(document.toString()).not.toMatch(/NaN|Infinity|undefined/);
});
