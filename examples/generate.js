// Writes generated-sales.csv: a year of made-up daily sales, with a weekly rhythm, a season and noise.
import { writeFileSync } from "node:fs";
import { createRandom } from "../packages/core-model/dist/index.js";

const stores = { North: 1.4, Harbour: 1, "Old Town": 0.7, Airport: 0.45 };
const skus = { coffee: { level: 40, season: -0.15 }, lemonade: { level: 22, season: 0.35 } };
const weekdays = [0.7, 0.9, 0.9, 0.95, 1, 1.2, 1.35];
const random = createRandom(1);

const rows = ["date,store,sku,units"];
for (let day = 0; day < 365; day++) {
  const date = new Date(Date.UTC(2025, 0, 1 + day));
  for (const [store, size] of Object.entries(stores)) {
    for (const [sku, { level, season }] of Object.entries(skus)) {
      const mean = size * level * weekdays[date.getUTCDay()] * (1 - season * Math.cos((2 * Math.PI * day) / 365));
      rows.push([date.toISOString().slice(0, 10), store, sku, Math.round(mean * (0.4 + 0.6 * (random() + random())))]);
    }
  }
}
writeFileSync(new URL("generated-sales.csv", import.meta.url), `${rows.join("\n")}\n`);
