import { createHash } from "node:crypto";
import { memoize } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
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
const WORDS_IN_CODE = />[^<>{};=]*<|"[^"]*"|'[^']*'|`[^`]*`|mock(?:ed)?|fake|dummy|sample|demo|_/g;

const digestsIn = memoize((model: Model) =>
  memoize(({ code, name }: Element): Digests => {
    const comments = [model, model.markup].flatMap((each) => each?.source.commentsIn(code) ?? []);
    const text = withoutSpans(model.text, code, comments)
      .replace(/[\w$#]+/g, (word) => (word === name ? "" : word))
      .replace(/^export\s+(?:default\s)?|\s+/g, "")
      // In markup, a comment leaves its brackets behind.
      .replace(/\{\}|<>/g, "");
    const digest = (each: string) => createHash("sha256").update(each).digest("base64");
    return { code: digest(text), shape: digest(text.toLowerCase().replace(WORDS_IN_CODE, "")) };
  }),
);

export function digestsOf(element: Element, model: Model): Digests {
  return digestsIn(model)(element);
}

export function traceOf(element: Element, offset: number, model: Model): Trace {
  const { source } = model.markup?.source.commentAround(offset) ? model.markup : model;
  const comment = source.commentAround(offset);
  const [start, end] = comment ? withJsxBraces(comment.range, source.text) : [offset, offset];
  const lineFrom = (from: number) =>
    source
      .slice([from, from + LONGEST_SPOT])
      .split(/[\r\n]/, 1)
      .join();
  const before =
    source
      .slice([Math.max(0, start - LONGEST_SPOT), start])
      .split(/[\r\n]/)
      .at(-1) ?? "";
  const line = comment ? before.trim() || lineFrom(source.nextCode(end)) : before + lineFrom(start);
  return { ...digestsOf(element, model), spot: line.replace(/\s+/g, "") };
}

function withJsxBraces([start, end]: Range, text: string): Range {
  return text[start - 1] === "{" && text[end] === "}" ? [start - 1, end + 1] : [start, end];
}
