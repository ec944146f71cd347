import { readFileSync } from "node:fs";
import { join } from "node:path";
import { publicSales } from "@rationer/test-kit";
import { folderWith, rationer, rationerJson } from "@rationer/test-kit/program";
import { expect, test } from "vitest";

const files = { "sales.csv": "Datum;Filiale;Menge\n13.01.2024 23:30;Zug;1,5\n15.01.2024 00:10;Ärla\x1b[31m;2\n" };

test("says how the file was read, the same in any time zone and locale", async () => {
  const cwd = folderWith(files);
  const env = { ...process.env, TZ: "Pacific/Kiritimati", LC_ALL: "de_DE.UTF-8" };
  expect(await rationerJson(["inspect", "sales.csv"], { cwd, env })).toMatchObject({
    rows: 2,
    periods: 3,
    period: "day",
    firstDate: "2024-01-13",
    lastDate: "2024-01-15",
    locations: ["Zug", "Ärla\x1b[31m"],
    skus: [],
    totalQuantity: 3.5,
  });
  const { stdout } = await rationer(["inspect", "sales.csv"], { cwd });
  expect(stdout).toMatch(/3 days, 2024-01-13 to 2024-01-15.*Location: "Filiale".*day first/s);
  expect(stdout).not.toContain("\x1b");
});

test.skipIf(!publicSales)("the public sales files give the figures of their manifest", async () => {
  const flagsOf = {
    "anp-semicolon.csv": ["--date", "ANO,MÊS", "--location", "UNIDADE DA FEDERAÇÃO"],
    "supermarket.xlsx": ["--location", "分店", "--sku", "产品类型", "--quantity", "数量"],
  };
  for (const known of JSON.parse(readFileSync(join(publicSales, "manifest.json"), "utf8"))) {
    const read = await rationerJson(["inspect", known.file, ...(flagsOf[known.file] ?? [])], { cwd: publicSales });
    const dates = known.dateFormat === "d_<n>" ? [null, null] : [known.firstDate, known.lastDate];
    expect([
      read.rows,
      read.locations.length,
      read.skus.length || 1,
      read.period,
      read.firstDate,
      read.lastDate,
    ]).toEqual([known.rows, known.locations, known.skus, known.period, ...dates]);
    expect(read.totalQuantity).toBeCloseTo(known.totalQuantity, 5);
  }
});
