/** A walk downhill over whole numbers that is told one cost at a time, so that many can share an evaluation. */
export class Walker {
  /** The point whose cost is wanted. */
  next = 0;
  best = 0;
  done = false;
  private readonly least: number;
  private readonly lastStep: number | undefined;
  private bestCost = 0;
  private step = 1;
  private smallestStep = 1;
  private direction = 1;
  private failures = 0;
  private successes = 0;

  /** With no `lastStep`, a walk ends at an eighth of its first step. */
  constructor(least: number, lastStep?: number) {
    this.least = least;
    this.lastStep = lastStep;
  }

  start(from: number, step: number): void {
    this.best = this.next = Math.max(this.least, from);
    this.bestCost = Number.NaN;
    this.step = step;
    this.smallestStep = this.lastStep ?? Math.max(1, Math.floor(step / 8));
    this.direction = 1;
    this.failures = this.successes = 0;
    this.done = false;
  }

  report(cost: number): void {
    if (this.done) return;
    if (Number.isNaN(this.bestCost)) this.bestCost = cost;
    else if (cost < this.bestCost) {
      this.best = this.next;
      this.bestCost = cost;
      // The way back is known to be worse.
      this.failures = 1;
      if (++this.successes >= 2) this.step *= 2;
    } else {
      this.successes = 0;
      this.direction = -this.direction;
      if (++this.failures === 2) {
        this.failures = 0;
        this.step = Math.floor(this.step / 2);
        this.done = this.step < this.smallestStep;
      }
    }
    this.next = this.done ? this.best : Math.max(this.least, this.best + this.direction * this.step);
  }
}
