import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { Failure } from "./errors.js";

export const MIB = 2 ** 20;
/** The most that is read of any one file. */
export const LARGEST_FILE = 256 * MIB;
/** The most that is parsed. */
export const LARGEST_PARSED = 5 * MIB;

export function tooLarge(size: number, limit: number, purpose: string): Failure {
  return new Failure(`too large to ${purpose}: ${(size / MIB).toFixed(1)} MiB, and the limit is ${limit / MIB} MiB`);
}

export function checkSize(size: number, limit: number, purpose: string): void {
  if (size > limit) throw tooLarge(size, limit, purpose);
}

export function readBytes(path: string): Buffer {
  const stats = statSync(path);
  // Reading a pipe or a device might never end.
  if (!stats.isFile()) throw new Failure(stats.isDirectory() ? "it is a folder" : "not a regular file");
  checkSize(stats.size, LARGEST_FILE, "read");
  return readFileSync(path);
}

/** Decodes UTF-8, keeping a byte-order mark. Anything else is refused by name, since a guess could damage the file. */
export function decode(bytes: Buffer): string {
  const refuse = (encoding: string) => new Failure(`encoded as ${encoding}; save it as UTF-8`);
  const opening = bytes.subarray(0, 4).toString("hex");
  if (/^(?:fffe0000|0000feff|..000000|000000..)/.test(opening)) throw refuse("UTF-32");
  if (/^(?:fffe|feff|00|..00)/.test(opening)) throw refuse("UTF-16");
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return text;
  const line = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n|[\r\n]/).length;
  throw refuse(`something other than UTF-8, probably a legacy code page such as Windows-1252 (see line ${line})`);
}

/**
 * Decodes what `tsc` or ESLint would, for a caller that never writes it back: also UTF-16 with a byte-order mark, and
 * as a guess a legacy code page.
 */
export function decodeLeniently(bytes: Buffer): { text: string; isGuess: boolean } {
  const opening = bytes.subarray(0, 4).toString("hex");
  if (/^(?:fffe(?!0000)|feff)/.test(opening)) {
    return { text: new TextDecoder(opening.startsWith("ff") ? "utf-16le" : "utf-16be").decode(bytes), isGuess: false };
  }
  if (isUtf8(bytes) || bytes.subarray(0, 4).includes(0)) return { text: decode(bytes), isGuess: false };
  // A code page hardly ever spells a valid sequence, so where half are valid, only stray bytes are wrong.
  const text = bytes.toString("utf8");
  const countOf = (pattern: RegExp) => text.length - text.replace(pattern, "").length;
  const isStray = text.startsWith("\uFEFF") || 2 * countOf(/\uFFFD+/g) <= countOf(/[\x80-\uFFFF]+/g);
  return { text: isStray ? text : new TextDecoder("windows-1252").decode(bytes), isGuess: true };
}

export function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

export function readJson(path: string): unknown {
  const text = withoutBom(decode(readBytes(path)));
  try {
    return JSON.parse(text);
  } catch {
    throw new Failure("not valid JSON");
  }
}

export function bomOf(text: string): string {
  return text.slice(0, text.length - withoutBom(text).length);
}
