/** A range of the distributor's base stock in equal cells, with a floor under the cost in each. */
export class Cells {
  readonly floors: Float64Array;
  low = 0;
  high = 0;
  width = 1;
  count = 0;

  // The function being built is `value` + `rise` x (top - S), plus the bends inside the cells.
  private top = 0;
  private value = 0;
  private rise = 0;
  private readonly rises: Float64Array;
  private readonly gains: Float64Array;
  private readonly dips: Float64Array;

  constructor(capacity: number) {
    this.floors = new Float64Array(capacity);
    this.rises = new Float64Array(capacity);
    this.gains = new Float64Array(capacity);
    this.dips = new Float64Array(capacity);
  }

  cover(low: number, high: number): this {
    this.low = low;
    this.high = high;
    this.width = Math.ceil((high - low + 1) / this.floors.length);
    this.count = Math.ceil((high - low + 1) / this.width);
    this.top = low + this.count * this.width;
    this.floors.fill(Number.NEGATIVE_INFINITY);
    return this;
  }

  first(cell: number): number {
    return this.low + cell * this.width;
  }

  last(cell: number): number {
    return Math.min(this.high, this.first(cell + 1) - 1);
  }

  /** Adds `rise` x max(0, `at` - S) to the function being built. */
  bend(at: number, rise: number): void {
    if (at >= this.top) {
      this.value += rise * (at - this.top);
      this.rise += rise;
    } else if (at > this.low) {
      const cell = Math.min(this.count - 1, ((at - this.low) / this.width) | 0);
      const gain = rise * (at - this.first(cell));
      this.rises[cell] += rise;
      this.gains[cell] += gain;
      this.dips[cell] += Math.min(0, gain);
    }
  }

  /**
   * Raises the floors to the bends so far plus `constant` + `slope` x S, with `bonus` more in cells that end by
   * `bonusUpTo`, and starts a new function.
   */
  raise(constant: number, slope: number, bonus: number, bonusUpTo: number): void {
    const { floors, rises, gains, dips, width } = this;
    let value = this.value + constant + slope * this.top;
    let rise = this.rise - slope;
    for (let cell = this.count - 1; cell >= 0; cell--) {
      const straight = value + rise * width;
      // Without its upward bends the function is concave in the cell, and so is least at one end.
      const least = width === 1 ? straight + gains[cell] : Math.min(value, straight + dips[cell]);
      floors[cell] = Math.max(floors[cell], this.last(cell) <= bonusUpTo ? least + bonus : least);
      value = straight + gains[cell];
      rise += rises[cell];
      rises[cell] = gains[cell] = dips[cell] = 0;
    }
    this.value = this.rise = 0;
  }
}
