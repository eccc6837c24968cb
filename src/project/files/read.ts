import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { Failure } from "./errors.js";

export const MIB = 2 ** 20;
/** The most that is read of any one file. */
export const LARGEST_FILE = 256 * MIB;
/** The most that is parsed. */
export const LARGEST_PARSED = 5 * MIB;

/** The error for a size past a limit, both in bytes. `purpose` is a verb, such as "read". */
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

// The first four bytes of a wide encoding, in hex: a byte-order mark, or an ASCII letter with its zero bytes.
const OPENS_AS_UTF32 = /^(?:fffe0000|0000feff|..000000|000000..)/;
const OPENS_AS_UTF16 = /^(?:fffe|feff|00|..00)/;
const UTF16_LE_BOM = /^fffe(?!0000)/;
const UTF16_BE_BOM = /^feff/;

/** Decodes UTF-8, keeping a byte-order mark. Anything else is refused by name, since a guess could damage the file. */
export function decode(bytes: Buffer): string {
  const opening = bytes.toString("hex", 0, 4);
  if (OPENS_AS_UTF32.test(opening)) throw wrongEncoding("UTF-32");
  if (OPENS_AS_UTF16.test(opening)) throw wrongEncoding("UTF-16");
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return text;
  // Each invalid byte was decoded as U+FFFD.
  const line = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n|[\r\n]/).length;
  throw wrongEncoding(
    `something other than UTF-8, probably a legacy code page such as Windows-1252 (see line ${line})`,
  );
}

function wrongEncoding(name: string): Failure {
  return new Failure(`encoded as ${name}; save it as UTF-8`);
}

/**
 * Decodes what `tsc` or ESLint would, for a caller that never writes it back: also UTF-16 with a byte-order mark, and
 * as a guess a legacy code page.
 */
export function decodeLeniently(bytes: Buffer): { text: string; isGuess: boolean } {
  const opening = bytes.toString("hex", 0, 4);
  if (UTF16_LE_BOM.test(opening)) return { text: new TextDecoder("utf-16le").decode(bytes), isGuess: false };
  if (UTF16_BE_BOM.test(opening)) return { text: new TextDecoder("utf-16be").decode(bytes), isGuess: false };
  // `decode` refuses any other wide encoding by its name.
  const isWide = bytes.subarray(0, 4).includes(0);
  if (isWide || isUtf8(bytes)) return { text: decode(bytes), isGuess: false };

  const asUtf8 = bytes.toString("utf8");
  if (hasOnlyStrayBytes(asUtf8)) return { text: asUtf8, isGuess: true };
  return { text: new TextDecoder("windows-1252").decode(bytes), isGuess: true };
}

/**
 * Whether a text with invalid bytes was still meant as UTF-8: it has a byte-order mark, or at least half of its
 * characters outside ASCII are valid. A legacy code page hardly ever spells a valid sequence.
 */
function hasOnlyStrayBytes(asUtf8: string): boolean {
  if (asUtf8.startsWith("\uFEFF")) return true;
  const countOf = (pattern: RegExp) => asUtf8.length - asUtf8.replace(pattern, "").length;
  // Invalid bytes were decoded as U+FFFD.
  const invalid = countOf(/\uFFFD+/g);
  const outsideAscii = countOf(/[\x80-\uFFFF]+/g);
  return invalid <= outsideAscii / 2;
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

/** The byte-order mark that a text starts with, or an empty string. */
export function bomOf(text: string): string {
  return text.slice(0, text.length - withoutBom(text).length);
}
