import type { Chain } from "@rationer/core-model";
import { likeThePaper } from "../milp/draw.js";
import { paperSetting, timed } from "../milp/timed.js";
import type { Figure, Suite } from "../suite.js";

const cpuLimit = 30;

async function proofOf(what: string, chain: Chain): Promise<Figure & { readonly proven: boolean }> {
  const { provenCost, cpuSeconds } = await timed({ chain, cpuLimit });
  const proven = provenCost !== undefined;
  return { what, value: cpuSeconds, unit: " CPU s", detail: proven ? `proves ${provenCost}` : "not finished", proven };
}

/** Grows the paper's chain in one direction at a time, until a proof takes more than half a CPU minute. */
export const suite: Suite = {
  slow: "about three minutes",
  async *run(): AsyncGenerator<Figure> {
    for (const setting of ["A", "B", "C"]) {
      yield await proofOf(`Setting ${setting}, 400 periods`, paperSetting(setting, 400));
    }
    const ladders = [
      [1000, 2500, 5000].map((periods) => ({ retailers: 4, periods, leadTime: 1 })),
      [6, 8, 10, 12].map((retailers) => ({ retailers, periods: 40, leadTime: 1 })),
      [40, 100, 200, 400].map((periods) => ({ retailers: 4, periods, leadTime: 3 })),
    ];
    for (const ladder of ladders) {
      for (const size of ladder) {
        const what = `${size.retailers} retailers, ${size.periods} periods, lead time ${size.leadTime}`;
        const figure = await proofOf(what, likeThePaper(size));
        yield figure;
        if (!figure.proven) break;
      }
    }
  },
};
