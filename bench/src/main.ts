import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import type { Figure, Suite } from "./suite.js";

const folder = new URL("suites/", import.meta.url);
const known = readdirSync(folder).flatMap((file) => (file.endsWith(".js") ? [file.slice(0, -3)] : []));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${known.join(", ")}.`);
  process.exit(2);
}

function row({ what, value, unit = "", atMost, atLeast, detail = "" }: Figure): string {
  const met = value <= (atMost ?? value) && value >= (atLeast ?? value);
  const bound = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const target = (atMost ?? atLeast) === undefined ? "" : `${bound}${unit}: ${met ? "met" : "MISSED"}`;
  return `| ${what} | ${Number(value.toPrecision(3))}${unit} | ${target} | ${detail} |`;
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : known) {
  const { suite }: { suite: Suite } = await import(new URL(`${name}.js`, folder).href);
  if (suite.slow && asked.length === 0) {
    console.log(`\n## ${name}\nLeft out, as it takes ${suite.slow}. Run it with: npm run bench -- ${name}`);
    continue;
  }
  console.log(`\n## ${name}\n| Measure | Figure | Target | Detail |\n|---|---|---|---|`);
  for await (const figure of suite.run()) console.log(row(figure));
}
