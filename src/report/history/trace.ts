import { createHash } from "node:crypto";
import { memoize } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Source } from "../../core/outline/source.js";
import { withoutSpans } from "../../texts.js";

/** Digests of an element's code, which comments, moving, renaming, exporting or re-indenting it do not change. */
export interface Digests {
  readonly code: string;
  /** The same digest, of the code without the words of its texts and without a "mock" in its names. */
  readonly shape: string;
}

export interface Trace extends Digests {
  /** The line of code that the entry is in, or that its comment stands above or beside, without white space. */
  readonly spot: string;
}

const LONGEST_SPOT = 200;
const JSX_TEXT = />[^<>{};=]*</;
const STRING = /"[^"]*"|'[^']*'|`[^`]*`/;
const SAYS_MADE_UP = /mock(?:ed)?|fake|dummy|sample|demo|_/;
const WORDS_IN_CODE = new RegExp(`${JSX_TEXT.source}|${STRING.source}|${SAYS_MADE_UP.source}`, "g");

const digestsIn = memoize((model: Model) =>
  memoize((element: Element): Digests => {
    const text = compactTextOf(element, model);
    return { code: hashOf(text), shape: hashOf(text.toLowerCase().replace(WORDS_IN_CODE, "")) };
  }),
);

export function digestsOf(element: Element, model: Model): Digests {
  return digestsIn(model)(element);
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}

/** An element's text without its comments, its own name, its `export` and all white space. */
function compactTextOf({ code, name }: Element, model: Model): string {
  const comments = [model, model.markup].flatMap((part) => part?.source.commentsIn(code) ?? []);
  const withoutComments = withoutSpans(model.text, code, comments);
  const withoutName = withoutComments.replace(/[\w$#]+/g, (word) => (word === name ? "" : word));
  const compact = withoutName.replace(/^export\s+(?:default\s)?|\s+/g, "");
  // In markup, a comment leaves its brackets behind.
  return compact.replace(/\{\}|<>/g, "");
}

export function traceOf(element: Element, offset: number, model: Model): Trace {
  const spot = lineOfCodeAt(offset, model).replace(/\s+/g, "");
  return { ...digestsOf(element, model), spot };
}

/** The line that holds an offset. For a comment, it is the code before it on its line, or else the next line of code. */
function lineOfCodeAt(offset: number, model: Model): string {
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

function withJsxBraces([start, end]: Range, text: string): Range {
  const isInBraces = text[start - 1] === "{" && text[end] === "}";
  return isInBraces ? [start - 1, end + 1] : [start, end];
}
