import { lastAtMost } from "../../collections.js";
import { LINE_BREAK } from "../comments/lines.js";

const LINE_BREAKS = new RegExp(LINE_BREAK, "g");

/** Converts between offsets and lines as ESLint counts them, from 1. */
export class LineIndex {
  readonly #text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.#text = text;
    while (LINE_BREAKS.test(text)) this.#starts.push(LINE_BREAKS.lastIndex);
  }

  /** The number of the line that holds an offset. */
  lineOf(offset: number): number {
    return lastAtMost(this.#starts.length, (index) => this.#starts[index], offset) + 1;
  }

  /** The offset of a line, from 1, and a column, from 0. A column past the end of its line is taken as that end. */
  offsetOf(line: number, column: number): number | undefined {
    const start = this.#starts[line - 1];
    if (start === undefined || column < 0) return undefined;
    const nextLineStart = this.#starts[line] ?? Infinity;
    const upToColumn = this.#text.slice(start, Math.min(start + column, nextLineStart));
    const [withoutLineBreak = ""] = upToColumn.split(LINE_BREAK, 1);
    return start + withoutLineBreak.length;
  }
}
