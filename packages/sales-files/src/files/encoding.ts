import { isAscii, isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { InputError } from "@rationer/core-model";
import { quote } from "../wording.js";
import type { Bytes } from "./bytes.js";

export interface Encoding {
  /** Set where the encoding is a guess. */
  readonly note?: string;
  decoder(): { write(chunk: Buffer): string; end(): string | undefined };
}

const UTF8: Encoding = { decoder: () => new StringDecoder("utf8") };
const MARKS = Object.entries({ fffe0000: "utf-32le", "0000feff": "utf-32be", fffe: "utf-16le", feff: "utf-16be" });
const NEWLINE = 10;
const MEGABYTE = 2 ** 20;

/** By the byte-order mark, then by `named`, then by the bytes of the whole file. */
export async function encodingOf(bytes: Bytes, named?: string): Promise<Encoding> {
  const start = bytes.head.toString("hex", 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const name = marked ?? (start.startsWith("efbbbf") ? "utf-8" : (named ?? unmarkedUtf16(bytes.head)));
  if (name !== undefined && !/^utf-?8$/i.test(name)) return byName(name);
  const { foreign, native } = await survey(bytes);
  if (foreign.length === 0) return UTF8;
  const sample = Buffer.concat(foreign);
  // A few bytes of a code page can pass for UTF-8 by chance.
  if (name !== undefined || native > foreign.length / 3) {
    throw new InputError(
      `${bytes.path}, line ${await lineOf(bytes, foreign[0])}: ${quote(foreign[0].toString().trim())} is not UTF-8, ` +
        `as the file ${name ? "is said to be" : "is elsewhere"}. Retype that line, or save the whole file in one encoding.`,
    );
  }
  const { guessCodePage } = await import("./code-page.js");
  const guess = guessCodePage(sample);
  const encoding = await byName(guess);
  const word = /[\p{L} ]{0,20}[^\0-\x7f]+[\p{L} ]*/u.exec(encoding.decoder().write(sample))?.[0].trim() ?? "";
  const note = `The file is not UTF-8. Read it as ${guess}, which gives ${quote(word)}. If that is wrong, use --encoding.`;
  return { ...encoding, note };
}

async function byName(name: string): Promise<Encoding> {
  // Node 20's own decoder gets the euro sign of windows-1252 wrong.
  const { default: iconv } = await import("iconv-lite");
  if (/^(base64|hex)$/i.test(name) || !iconv.encodingExists(name)) {
    throw new InputError(`--encoding ${quote(name)} is unknown. Give one such as utf-8, windows-1250 or shift_jis.`);
  }
  return { decoder: () => iconv.getDecoder(name) };
}

/** In UTF-16, every other byte of digits and separators is zero. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const sample = head.subarray(0, 2000);
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.max(...zeros) < sample.length / 5 || Math.min(...zeros) >= Math.max(...zeros) / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Some lines that are not UTF-8, and the count of those beside them that are UTF-8 beyond ASCII. */
async function survey(bytes: Bytes): Promise<{ foreign: Buffer[]; native: number }> {
  const foreign: Buffer[] = [];
  let native = 0;
  const look = (block: Buffer): void => {
    if (isAscii(block)) return;
    if (isUtf8(block)) {
      native += 1000;
      return;
    }
    for (let start = 0; start < block.length && foreign.length < 500; ) {
      const end = block.indexOf(NEWLINE, start) + 1 || block.length;
      const line = block.subarray(start, end);
      if (!isUtf8(line)) foreign.push(Buffer.from(line.subarray(0, 100_000)));
      else if (!isAscii(line)) native++;
      start = end;
    }
  };
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes.chunks(MEGABYTE)) {
    const block = Buffer.concat([rest, chunk]);
    // Cut after a line if there is one, and never inside a character.
    const cut = block.lastIndexOf(NEWLINE) + 1 || block.findLastIndex((byte) => byte < 0x80) + 1 || block.length;
    look(block.subarray(0, cut));
    rest = block.subarray(cut);
    if (foreign.length >= 500) return { foreign, native };
  }
  look(rest);
  return { foreign, native };
}

async function lineOf(bytes: Bytes, line: Buffer): Promise<number> {
  let number = 1;
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes.chunks(MEGABYTE)) {
    const block = Buffer.concat([rest, chunk]);
    const found = block.indexOf(line);
    const passed = found >= 0 ? found : Math.max(0, block.length - line.length);
    number += countLines(block.subarray(0, passed));
    if (found >= 0) break;
    rest = block.subarray(passed);
  }
  return number;
}

export function countLines(chunk: Buffer): number {
  let lines = 0;
  for (let index = 0; index < chunk.length; index++) if (chunk[index] === NEWLINE) lines++;
  return lines;
}

/** The text in pieces, without its byte-order mark. */
export async function* decode(bytes: Bytes, encoding: Encoding): AsyncGenerator<string> {
  const decoder = encoding.decoder();
  let atStart = true;
  for await (const chunk of bytes.chunks()) {
    const text = decoder.write(chunk);
    yield atStart ? text.replace(/^\ufeff+/, "") : text;
    atStart = false;
  }
  yield decoder.end() ?? "";
}
