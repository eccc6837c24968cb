import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Source } from "../../core/outline/source.js";
import { digestsOf, type Digests } from "./digests.js";

/** What tells an entry from others that say the same, in another version of the project. */
export interface Trace extends Digests {
  /** The line of code that the entry is in, or that its comment stands above or beside, without white space. */
  readonly spot: string;
}

const LONGEST_SPOT = 200;

/** What finds an entry again in another version: the digests of its element, and its line of code as `spot`. */
export function traceOf(element: Element, offset: number, model: Model): Trace {
  const spot = lineOfCodeAt(offset, model).replace(/\s+/g, "");
  return { ...digestsOf(element, model), spot };
}

/**
 * The line of code at an offset. For an offset in a comment, that is the code before the comment on its line, or else
 * the next line of code.
 */
function lineOfCodeAt(offset: number, model: Model): string {
  // A component keeps the comments of its markup apart from those of its scripts.
  const { source } = model.markup?.source.commentAround(offset) ? model.markup : model;
  const comment = source.commentAround(offset);
  if (!comment) return lineUpTo(offset, source) + lineFrom(offset, source);
  const [start, end] = withJsxBraces(comment.range, source.text);
  return lineUpTo(start, source).trim() || lineFrom(source.nextCode(end), source);
}

function lineUpTo(offset: number, source: Source): string {
  const before = source.slice([Math.max(0, offset - LONGEST_SPOT), offset]);
  return before.split(/[\r\n]/).at(-1) ?? "";
}

function lineFrom(offset: number, source: Source): string {
  const after = source.slice([offset, offset + LONGEST_SPOT]);
  return after.split(/[\r\n]/, 1)[0] ?? "";
}

/** Widens a comment's range to take in the braces directly around it, which it has in JSX. */
function withJsxBraces([start, end]: Range, text: string): Range {
  const isInBraces = text[start - 1] === "{" && text[end] === "}";
  return isInBraces ? [start - 1, end + 1] : [start, end];
}
