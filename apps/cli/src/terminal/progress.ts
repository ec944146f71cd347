import { SingleBar } from "cli-progress";
import { counted, formatNumber, note } from "./text.js";

export interface ProgressBar {
  advance(): void;
  /** A note on a line of its own, above the bar. */
  note(text: string): void;
  stop(): void;
}

/** A bar on standard error, where that is a terminal. It leaves nothing behind. */
export function startProgress(total: number, noun: string): ProgressBar {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return { advance() {}, note, stop() {} };
  const bar = new SingleBar({
    stream: process.stderr,
    format: `[{bar}] {value} of ${counted(total, noun)}, {duration_formatted}`,
    formatValue: (value, _, type) => (type === "value" ? formatNumber(value) : String(value)),
    barsize: 30,
    clearOnComplete: true,
    // Otherwise it turns the terminal's wrapping off, and a killed run would leave it so.
    linewrap: true,
  });
  bar.start(total, 0);
  return {
    advance: () => bar.increment(),
    note(text) {
      process.stderr.clearLine(0);
      process.stderr.cursorTo(0);
      note(text);
    },
    stop: () => bar.stop(),
  };
}
