import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Source } from "../../core/outline/source.js";
import { digestsOf, type Digests } from "./digests.js";

/** What tells an entry from others that say the same, in another version of the project. */
export interface Trace extends Digests {
  /** The line of code that the entry is in, or that its comment stands above or beside, without white space. */
  readonly lineOfCode: string;
  /** Whether that line is a `return` or a `throw`. */
  readonly isExit: boolean;
}

/** How many characters of a line are read on each side of an offset. */
const MOST_CHARACTERS = 200;

/** What finds an entry again in another version: the digests of its element, and its line of code. */
export function traceOf(element: Element, offset: number, model: Model): Trace {
  const line = lineOfCodeAt(offset, model);
  return {
    ...digestsOf(element, model),
    lineOfCode: line.replace(/\s+/g, ""),
    isExit: /^\s*(?:return|throw)\b/.test(line),
  };
}

/**
 * The line of code at an offset. For an offset in a comment, that is the code before the comment on its line, or else
 * the next line of code.
 */
function lineOfCodeAt(offset: number, model: Model): string {
  // A component keeps the comments of its markup apart from those of its scripts.
  const markupSource = model.markup?.source;
  const source = markupSource?.commentAround(offset) ? markupSource : model.source;
  const comment = source.commentAround(offset);
  if (!comment) return lineUpTo(offset, source) + lineFrom(offset, source);

  const [start, end] = withJsxBraces(comment.range, source.text);
  // pay(); // a comment
  const codeBefore = lineUpTo(start, source).trim();
  if (codeBefore !== "") return codeBefore;
  return lineFrom(source.nextCode(end), source);
}

function lineUpTo(offset: number, source: Source): string {
  const before = source.slice([Math.max(0, offset - MOST_CHARACTERS), offset]);
  return before.split(/[\r\n]/).at(-1) ?? "";
}

function lineFrom(offset: number, source: Source): string {
  const after = source.slice([offset, offset + MOST_CHARACTERS]);
  return after.split(/[\r\n]/, 1)[0] ?? "";
}

/** Widens a comment's range to take in the braces directly around it, which it has in JSX. */
function withJsxBraces([start, end]: Range, text: string): Range {
  const isInBraces = text[start - 1] === "{" && text[end] === "}";
  return isInBraces ? [start - 1, end + 1] : [start, end];
}
