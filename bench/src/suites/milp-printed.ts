import { paperSetting, timed } from "../milp/timed.js";
import type { Figure, Suite } from "../suite.js";

const cpuLimit = 600;

/** Lengthens setting A by a period at a time, until the printed formulation needs more than ten CPU minutes. */
export const suite: Suite = {
  slow: "about 15 minutes",
  async *run(): AsyncGenerator<Figure> {
    let longest: Figure | undefined;
    for (let periods = 4; ; periods++) {
      const chain = paperSetting("A", periods);
      const printed = await timed({ chain, formulation: "printed", cpuLimit });
      const detail = printed.provenCost === undefined ? "not finished" : `proves ${printed.provenCost}`;
      yield { what: `Printed, ${periods} periods`, value: printed.cpuSeconds, unit: " CPU s", detail };
      if (printed.provenCost === undefined) break;
      const compact = await timed({ chain, formulation: "compact", cpuLimit });
      if (compact.provenCost !== printed.provenCost) throw new Error(`The formulations differ at ${periods} periods.`);
      longest = {
        what: `Compact against printed, ${periods} periods`,
        value: printed.cpuSeconds / compact.cpuSeconds,
        unit: "x",
        atLeast: 10,
        detail: `${compact.cpuSeconds.toFixed(2)} and ${printed.cpuSeconds.toFixed(0)} CPU s`,
      };
    }
    if (longest) yield longest;
  },
};
