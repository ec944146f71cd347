// The yardstick: papaparse, with its default settings, streams a file in chunks, and nothing is done with the rows.
import { createReadStream } from "node:fs";
import Papa from "papaparse";

let rows = 0;
Papa.parse<string[]>(createReadStream(process.argv[2], "utf8"), {
  chunk: ({ data }) => {
    rows += data.length;
  },
  complete: () => console.log(JSON.stringify({ rows })),
});
