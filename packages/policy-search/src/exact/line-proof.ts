import { Cells } from "./cells.js";
import type { Problem } from "./problem.js";
import type { TargetFloors } from "./retailer-orders.js";
import { Tangent } from "./tangent.js";

const CELLS = 32;
/** After so many tangents in a row that rule nothing out, cells are split, or base stocks simply tried. */
const PATIENCE = 2;
const DONE = Number.POSITIVE_INFINITY;

/** Settles one vector of review periods: each base stock of the distributor is either tried or ruled out by a floor. */
export class LineProof {
  private readonly problem: Problem;
  private readonly tangent: Tangent;
  private readonly levels: { cells: Cells; probed: Uint8Array }[] = [];
  private reviewPeriods: Int32Array = new Int32Array(0);

  constructor(problem: Problem, targets: TargetFloors) {
    this.problem = problem;
    this.tangent = new Tangent(problem, targets);
  }

  /** Returns false if it was stopped first. */
  settle(reviewPeriods: Int32Array, low: number, high: number): boolean {
    this.reviewPeriods = reviewPeriods;
    this.tangent.load(reviewPeriods);
    const top = Math.min(high, this.tangent.ample);
    return low > top || this.settleRange(low, top, 0);
  }

  private settleRange(low: number, high: number, depth: number): boolean {
    const { problem, tangent, reviewPeriods } = this;
    this.levels[depth] ??= { cells: new Cells(CELLS), probed: new Uint8Array(CELLS) };
    const { cells, probed } = this.levels[depth];
    const { floors, width, count } = cells.cover(low, high);
    probed.fill(0);

    for (let cell = count >> 2, idle = 0, left = count; cell >= 0 && idle < PATIENCE; ) {
      if (problem.mustStop()) return false;
      problem.cost(reviewPeriods, cells.last(cell));
      probed[cell] = 1;
      if (cells.first(cell) === cells.last(cell)) floors[cell] = DONE;
      tangent.raise(cells);
      const { hopelessAbove } = problem;
      const before = width === 1 ? left - 1 : left;
      left = 0;
      cell = -1;
      for (let other = 0; other < count; other++) {
        if (floors[other] > hopelessAbove) continue;
        left++;
        if (!probed[other] && (cell < 0 || floors[other] < floors[cell])) cell = other;
      }
      if (left === 0) return true;
      idle = left < before ? 0 : idle + 1;
    }

    // The most promising cell comes first, as a better policy rules out more.
    for (;;) {
      let cell = 0;
      for (let other = 1; other < count; other++) if (floors[other] < floors[cell]) cell = other;
      if (floors[cell] === DONE || floors[cell] > problem.hopelessAbove) return true;
      if (problem.mustStop()) return false;
      floors[cell] = DONE;
      if (width === 1) problem.cost(reviewPeriods, cells.first(cell));
      else if (!this.settleRange(cells.first(cell), cells.last(cell) - probed[cell], depth + 1)) return false;
    }
  }
}
