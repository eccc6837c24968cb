import { createHash } from "node:crypto";
import type { Model } from "../../model/model.js";
import type { Element } from "../../outline/elements.js";

export interface Trace {
  /** A digest of the element's code, which moving, renaming, exporting or re-indenting it does not change. */
  readonly code: string;
  /** The line of code that the entry's comment stands above or beside, without white space. */
  readonly spot: string;
}

const digests = new WeakMap<Element, string>();
const LONGEST_SPOT = 200;

export function traceOf(element: Element, offset: number, { source }: Model): Trace {
  let code = digests.get(element);
  if (code === undefined) {
    const unnamed = source.slice(element.code).replace(/[\w$#]+/g, (word) => (word === element.name ? "" : word));
    const text = unnamed.replace(/^export\s+(?:default\s)?|\s+/g, "");
    digests.set(element, (code = createHash("sha256").update(text).digest("base64")));
  }
  const [start, end] = source.commentAround(offset)?.range ?? [offset, offset];
  const next = source.nextCode(end);
  const line = source.startsLine(start)
    ? source
        .slice([next, next + LONGEST_SPOT])
        .split(/[\r\n]/, 1)
        .join()
    : source
        .slice([Math.max(0, start - LONGEST_SPOT), start])
        .split(/[\r\n]/)
        .at(-1);
  return { code, spot: line?.replace(/\s+/g, "") ?? "" };
}
