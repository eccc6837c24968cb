import { createRequire } from "node:module";
import type * as StringWidth from "string-width";
import { once } from "../../collections.js";

/** Printable ASCII, and the two signs that the report adds. Each takes one cell. */
const ONE_CELL_EACH = /^[ -~└…]*$/;

// Loading it takes tens of milliseconds, which a commit with plain text should not wait for.
const stringWidth = once(() => (createRequire(import.meta.url)("string-width") as typeof StringWidth).default);

/** How many cells of a terminal a text takes. */
export function widthOf(text: string): number {
  return ONE_CELL_EACH.test(text) ? text.length : stringWidth()(text);
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** The spaces that fill a column after a text. */
export function gapAfter(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - widthOf(text)));
}

/** A text in lines of at most some width. It is broken at spaces, and inside a word only if that fits no line. */
export function wrapped(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  let line = "";
  const add = (piece: string, separator: string) => {
    const longer = line === "" ? piece : line + separator + piece;
    if (widthOf(longer) <= width) {
      line = longer;
    } else {
      lines.push(line);
      line = piece;
    }
  };
  for (const word of text.split(/ +/)) {
    // A word that fits no line is added one character at a time.
    const [first = "", ...rest] = widthOf(word) > width ? [...word] : [word];
    add(first, " ");
    for (const character of rest) add(character, "");
  }
  return [...lines, line];
}
