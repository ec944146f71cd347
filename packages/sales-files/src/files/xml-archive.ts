import { StringDecoder } from "node:string_decoder";
import zlib from "node:zlib";
import { InputError } from "@rationer/core-model";
import { decode, Parser } from "saxen";
import yauzl from "yauzl";
import { limits } from "../limits.js";
import { megabytes } from "../wording.js";

/** Tag names come without their prefix. A self-closing tag opens and closes. */
export interface XmlHandlers {
  open?(tag: string, attributes: () => Record<string, string | undefined>): void;
  close?(tag: string): void;
  text?(text: string): void;
}

/** A zip file of XML parts. */
export interface XmlArchive {
  has(part: string): boolean;
  /** Streams a part through `handlers`, and pauses after each chunk. */
  steps(part: string, maxBytes: number, handlers: XmlHandlers): AsyncGenerator<void>;
  /** Reads a whole part, if there is one. */
  read(part: string, maxBytes: number, handlers: XmlHandlers): Promise<void>;
}

/** Real sheets shrink about tenfold. */
const MAX_SHRINKAGE = 200;
const MAX_DEPTH = 100;

export async function openXmlArchive(path: string, content: Buffer): Promise<XmlArchive> {
  const entries = new Map<string, yauzl.Entry>();
  const zip = await yauzl.fromBufferPromise(content, { lazyEntries: true }).catch((error) => damaged(path, error));
  try {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  } catch (error) {
    damaged(path, error);
  }

  async function* steps(part: string, maxBytes: number, handlers: XmlHandlers): AsyncGenerator<void> {
    const entry = entries.get(part.toLowerCase()) ?? damaged(path, new Error(`it lacks ${part}`));
    // yauzl holds a part to the size that it declares.
    const size = entry.uncompressedSize;
    const allowed = Math.min(maxBytes, Math.max(limits.rowLength * 10, entry.compressedSize * MAX_SHRINKAGE));
    if (size > allowed) {
      throw new InputError(
        `${path} expands to ${megabytes(size)} in ${part}, and the limit there is ${megabytes(allowed)}. Save the sheet as CSV.`,
      );
    }
    const [parser, decoder] = [parserFor(handlers), new StringDecoder("utf8")];
    let checksum = 0;
    try {
      for await (const chunk of await zip.openReadStreamPromise(entry)) {
        // Node has crc32 from 20.15.
        checksum = zlib.crc32?.(chunk, checksum) ?? entry.crc32;
        for (let start = 0; start < chunk.length; start += 2 ** 14) {
          parser.write(decoder.write(chunk.subarray(start, start + 2 ** 14)));
          yield;
        }
      }
      if (checksum !== entry.crc32) throw new Error(`the checksum of ${part} is wrong`);
      parser.end();
    } catch (error) {
      damaged(path, error);
    }
  }

  const has = (part: string): boolean => entries.has(part.toLowerCase());
  const read: XmlArchive["read"] = async (part, maxBytes, handlers) => {
    if (has(part)) for await (const _ of steps(part, maxBytes, handlers));
  };
  return { has, steps, read };
}

function parserFor({ open, close, text }: XmlHandlers): { write(xml: string): void; end(): void } {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let [sinceTag, depth] = [0, 0];
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      sinceTag = 0;
      if (++depth > MAX_DEPTH) throw new Error("its XML is nested too deeply");
      open?.(local(name), () => attributes() || {});
    })
    .on("closeTag", (name) => {
      depth--;
      close?.(local(name));
    })
    .on("text", (raw) => text?.(unescapeXml(raw)))
    .on("cdata", (raw) => text?.(raw));
  return {
    write(xml) {
      sinceTag += xml.length;
      if (sinceTag > limits.rowLength) throw new Error(`a cell is longer than ${megabytes(limits.rowLength)}`);
      parser.write(xml);
    },
    end: () => parser.end(),
  };
}

export function unescapeXml(raw: string): string {
  if (!raw.includes("&")) return raw;
  // saxen cuts a character reference down to 16 bits.
  const widened = raw.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (whole, code: string) =>
    Number(`0${code}`) > 0xffff ? String.fromCodePoint(Number(`0${code}`)) : whole,
  );
  return decode(widened);
}

function damaged(path: string, error: unknown): never {
  if (error instanceof InputError) throw error;
  const cause = error instanceof Error ? error.message.split(". ")[0].slice(0, 100) : "unknown fault";
  throw new InputError(`${path} is a damaged workbook (${cause}). Save or download it again.`);
}
