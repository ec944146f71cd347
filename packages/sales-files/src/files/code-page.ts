import { analyse } from "chardet";
import iconv from "iconv-lite";

const LATIN_PAGES = ["windows-1252", "windows-1250", "cp850", "macintosh"] as const;

/** What no name has: an undefined byte, a symbol inside a word, or a capital straight after a small letter. */
const ODDITY = /\ufffd|[¤¥¦¨¬¯±¹³¼½¾¶¸×÷ƒ†‡ˆ˜‰‚\u2500-\u25ff]|[£¢§¿¡„](?=\p{L})|\p{Ll}(?![A-Z])\p{Lu}/gu;

/** The likeliest code page of text that is not UTF-8. */
export function guessCodePage(sample: Buffer): string {
  const raw = sample.toString("latin1");
  const high = raw.replace(/[^\x80-\xff]/g, "").length;
  const inRuns = (raw.match(/[\x80-\xff]{3,}/g) ?? []).join("").length;
  // Whole words of high bytes mean another script. Among Latin pages, chardet needs more prose than a table has.
  if (inRuns > high / 2) {
    const words = Buffer.from((raw.match(/(?:[\x80-\xff][@-~]?)+/g) ?? []).join(" "), "latin1");
    const match = analyse(words).find(({ name }) => !/^(UTF|ASCII|ISO-2022)/.test(name) && iconv.encodingExists(name));
    if (match) return match.name;
  }
  const oddities = LATIN_PAGES.map((page) => iconv.decode(sample, page).match(ODDITY)?.length ?? 0);
  // The other pages must do far better, as a stray symbol is likelier than they are.
  const least = Math.min(...oddities);
  return oddities[0] <= high / 10 ? LATIN_PAGES[0] : LATIN_PAGES[oddities.indexOf(least)];
}
