import { execFileSync } from "node:child_process";
import { program, race, type Suite } from "../suite.js";

const node = (...args: string[]): string => execFileSync(process.execPath, args, { encoding: "utf8" });

export const suite: Suite = {
  async *run() {
    if (!/optimize.*worker/s.test(node(program, "--help"))) throw new Error("--help does not list the commands.");
    const [help, bare] = await race(
      21,
      () => node(program, "--help"),
      () => node("-e", "0"),
    );
    const detail = `${Math.round(1000 * help)} ms against ${Math.round(1000 * bare)} ms`;
    yield { what: "`rationer --help` against `node -e 0`", value: help / bare, unit: "x", atMost: 3, detail };
  },
};
