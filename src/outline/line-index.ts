import { LINE_BREAK } from "../comments/lines.js";
import { lastStartingBy } from "./source.js";

/** Converts between offsets and lines as ESLint counts them, from 1. */
export class LineIndex {
  readonly #lines: { readonly range: readonly [number, number] }[] = [];

  constructor(text: string) {
    let start = 0;
    for (const { index, 0: lineBreak } of text.matchAll(new RegExp(LINE_BREAK, "g"))) {
      this.#lines.push({ range: [start, index] });
      start = index + lineBreak.length;
    }
    this.#lines.push({ range: [start, text.length] });
  }

  lineOf(offset: number): number {
    return lastStartingBy(this.#lines, offset) + 1;
  }

  /** A column past the end of its line is taken as that end. */
  offsetOf(line: number, column: number): number | undefined {
    const range = this.#lines[line - 1]?.range;
    return range && column >= 0 ? Math.min(range[0] + column, range[1]) : undefined;
  }
}
