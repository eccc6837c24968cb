import type { Model } from "../core/model/model.js";
import type { Element } from "../core/outline/elements.js";

/** A few lines of a file. */
export interface CodeLines {
  readonly firstLine: number;
  readonly lines: readonly string[];
}

const MOST_LINES = 6;
const LINES_BEFORE = 2;
const LONGEST_LINE = 160;

/** A line and those around it, as far as they belong to its declaration. */
export function excerptAround(line: number, { range }: Element, model: Model): CodeLines {
  // A comment can be about a declaration and yet lie outside it.
  const top = Math.min(line, model.lines.lineOf(range[0]));
  const bottom = Math.max(line, model.lines.lineOf(range[1]));
  return excerptFrom(Math.max(top, line - LINES_BEFORE), bottom, model);
}

/** The first lines of a declaration, without its doc comment, which would only repeat a tag's words. */
export function excerptOfCode({ code }: Element, model: Model): CodeLines {
  const start = model.source.nextCode(code[0]);
  return excerptFrom(model.lines.lineOf(start), model.lines.lineOf(code[1]), model);
}

/** The lines from `firstLine` to `bottom`, or the first few of those. */
function excerptFrom(firstLine: number, bottom: number, model: Model): CodeLines {
  const lastLine = Math.min(bottom, firstLine + MOST_LINES - 1);
  const lines: string[] = [];
  for (let each = firstLine; each <= lastLine; each += 1) lines.push(textOfLine(each, model));
  return { firstLine, lines };
}

/** A line's text, cut with an ellipsis if it is too long to show. */
function textOfLine(line: number, { lines, text }: Model): string {
  // One character more than fits shows whether the line goes on.
  const opening = text.slice(lines.offsetOf(line, 0), lines.offsetOf(line, LONGEST_LINE + 1));
  return opening.length > LONGEST_LINE ? `${opening.slice(0, LONGEST_LINE)}…` : opening;
}
