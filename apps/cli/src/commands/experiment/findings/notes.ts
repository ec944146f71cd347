import { counted, formatNumber } from "../../../terminal/text.js";
import type { Run } from "../results.js";
import { grouped } from "../statistics.js";

/** What a reader must know before trusting the tables. */
export function notesOn(runs: readonly Run[]): string[] {
  const unfinished = runs.filter(({ answer, message }) => answer === undefined && message === undefined).length;
  const timedOut = runs.filter(({ answer }) => answer?.timedOut).length;
  return [
    unfinished > 0 &&
      `Stopped with ${formatNumber(runs.length - unfinished)} of ${counted(runs.length, "solve")} finished. ` +
        "A dash stands for a figure that needs the others.",
    timedOut > 0 &&
      `A time limit stopped ${counted(timedOut, "solve")}. Figures marked * use the best found by then, ` +
        "which is not proven and depends on the machine.",
    runs.some(({ answer }) => answer?.foresight) &&
      "The cost of milp needs foresight: it rations with all later demand in view, which no rule can.",
  ].filter((text) => text !== false);
}

/** One line for each contender and cause. */
export function failuresIn(runs: readonly Run[]): string[] {
  const failed = runs.filter(({ message }) => message !== undefined);
  const groups = grouped(failed, ({ contender, message }) => JSON.stringify([contender, message]));
  return Array.from(groups.values(), ({ 0: { contender, instance, message }, length }) => {
    const place = `setting ${JSON.stringify(instance.setting)}, stream ${instance.stream}, ${instance.periods} periods`;
    return `${contender} failed on ${place}${length > 1 ? ` and in ${counted(length - 1, "more solve")}` : ""}: ${message}`;
  });
}
