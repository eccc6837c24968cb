import { createHash } from "node:crypto";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";

/** Digests of an element's code, which comments, moving, renaming, exporting or re-indenting it do not change. */
export interface Digests {
  readonly code: string;
  /** Nor do the words of its texts change this one, or a "mock" in its names. */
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
    let bare = "";
    let done = code[0];
    for (const { range } of comments.sort((a, b) => a.range[0] - b.range[0])) {
      bare += `${model.text.slice(done, range[0])} `;
      done = range[1];
    }
    const text = (bare + model.text.slice(done, code[1]))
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
  let [start, end] = comment?.range ?? [offset, offset];
  if (comment && source.text[start - 1] === "{" && source.text[end] === "}") [start, end] = [start - 1, end + 1];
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
