import { lastAtMost } from "../collections.js";
import type { Range } from "../comments/lines.js";
import type { Model } from "../model/model.js";

/**
 * The places in a text that a reader will ask about. Building the tree is most of the cost of parsing, and blocks that
 * hold none of them need no tree.
 */
export interface Focus {
  readonly points: readonly number[];
  /** Points that are likely to be about the whole of the next block. */
  readonly headings: readonly number[];
  /** The spans that turn out to be needed whole, told from the model of what is left. */
  readonly wholesIn: (model: Model) => readonly Range[];
}

/** The outermost blocks, of a list ordered by start, that are out of focus. */
export function blocksOutOf({ points, headings }: Focus, blocks: readonly Range[]): Range[] {
  const stops = [...points, ...headings].sort((a, b) => b - a);
  const heads = headings.toSorted((a, b) => b - a);
  const spare: Range[] = [];
  let done = 0;
  for (const [start, end] of blocks) {
    while ((stops.at(-1) ?? Infinity) < start) stops.pop();
    let isHeaded = false;
    for (; (heads.at(-1) ?? Infinity) < start; heads.pop()) isHeaded = true;
    if (start < done || (!isHeaded && (stops.at(-1) ?? Infinity) < end)) continue;
    if (!isHeaded) spare.push([start, end]);
    done = end;
  }
  return spare;
}

/** A text with spans, which are in order, turned into spaces. Every offset stays as it was. */
export function blanked(text: string, spans: readonly Range[]): string {
  const pieces = spans.map(
    ([start, end], index) => text.slice(spans[index - 1]?.[1] ?? 0, start) + " ".repeat(end - start),
  );
  return pieces.join("") + text.slice(spans.at(-1)?.[1] ?? 0);
}

/** Whether any of some spans, which are in order and apart, starts inside one of the others. */
export function startsInAny(spans: readonly Range[], others: readonly Range[]): boolean {
  const lastBy = (offset: number) => lastAtMost(spans.length, (index) => spans[index]?.[0], offset);
  return others.some(([start, end]) => lastBy(end) > lastBy(start));
}
