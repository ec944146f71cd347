import { fold } from "../names.js";

const LANGUAGES = "de de-AT fr es pt it nl pl cs sk sv da nb fi hu ro tr el ru uk".split(" ");
const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");
/** Words that stand in dates and say nothing: "5th of May", "5 de mayo de 2024 г.". */
const FILLERS = "of de del den st nd rd th er o r g г р 年 月 日 년 월 일".split(" ");

/** A month from 1, or 0 for a weekday or a filler. */
type Words = Map<string, number>;

const english: Words = new Map([
  ...[...FILLERS, ...WEEKDAYS, ...WEEKDAYS.map((name) => name.slice(0, 3))].map((word) => [word, 0] as const),
  ...MONTHS.flatMap((name, index) => [name, name.slice(0, 3)].map((word) => [word, index + 1] as const)),
  ["sept", 9],
]);
let european: Words | undefined;

/** The month that a folded word names, 0 if the word says nothing, and undefined if it has no place in a date. */
export function monthOfWord(word: string): number | undefined {
  if (english.has(word)) return english.get(word);
  european ??= europeanWords();
  return european.get(word);
}

function europeanWords(): Words {
  const months = new Map<string, Set<number>>([["mrz", new Set([3])]]);
  const words: Words = new Map();
  for (const language of LANGUAGES) {
    for (const style of ["long", "short"] as const) {
      // Alone and beside a day, as Slavic languages and Finnish decline the name.
      for (const parts of [{ month: style }, { month: style, day: "numeric", weekday: style }] as const) {
        const format = new Intl.DateTimeFormat(language, { ...parts, timeZone: "UTC" });
        for (let month = 1; month <= 12; month++) {
          // The first Monday of January, Tuesday of February, and so on.
          const first = new Date(Date.UTC(2024, month - 1, 1));
          const date = first.setUTCDate(1 + ((month + 7 - first.getUTCDay()) % 7));
          for (const { type, value } of format.formatToParts(date)) {
            for (const word of fold(value).match(/\p{L}+/gu) ?? []) {
              if (type === "weekday") words.set(word, 0);
              if (type !== "month") continue;
              for (const form of [word, word.slice(0, 3)]) months.set(form, (months.get(form) ?? new Set()).add(month));
            }
          }
        }
      }
    }
  }
  // A word that languages disagree on, such as "jui", is left unknown.
  for (const [word, meanings] of months) if (meanings.size === 1) words.set(word, [...meanings][0]);
  return words;
}
