import { append, memoize } from "../../collections.js";
import { dismissalsIn, type Dismissal } from "../../core/comments/dismissals.js";
import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import type { Element } from "../../core/outline/elements.js";
import { paragraphsAt, rangeOf } from "../../core/outline/paragraphs.js";
import type { Clue } from "../detectors/shared/detector.js";
import { placeholdersOf, type Placeholder } from "./placeholders.js";
import { stubsOf, type Stub } from "../stubs/stubs.js";

/** A placeholder, by its first clue, or a stub. */
type Target = Clue | Element | undefined;

/** The comment that dismisses a placeholder or a stub, if one does. */
export function dismissalOf(item: Placeholder | Element, model: Model): Dismissal | undefined {
  return judged(model).dismissed.get(item.kind === "placeholder" ? item.clues[0] : item);
}

/** The stubs that are not dismissed. */
export const standingStubsOf = memoize((model: Model): readonly Stub[] =>
  [...stubsOf(model).values()].filter(({ element }) => !dismissalOf(element, model)),
);

/** The dismissals that have no reason, or nothing to dismiss. */
export function idleDismissalsOf(model: Model): readonly Dismissal[] {
  return judged(model).idle;
}

const judged = memoize((model: Model) => {
  const [dismissed, idle] = [new Map<Target, Dismissal>(), [] as Dismissal[]];
  const models = model.markup ? [model, model.markup] : [model];
  let byLine: Map<number, Target[]> | undefined;
  for (const own of models) {
    const isHtml = (offset: number) => own === model && !model.markup && isInHtmlComment(offset, model);
    for (const dismissal of dismissalsIn(own.text, (offset) => own.source.commentAround(offset), isHtml)) {
      byLine ??= itemsByLine(model, models);
      const candidates = dismissal.reason === undefined ? [] : linesFor(dismissal, own);
      const item = candidates.flatMap((line) => byLine?.get(line) ?? []).find((each) => !dismissed.has(each));
      if (item) dismissed.set(item, dismissal);
      // A lint does not see all of a component's markup, and so cannot tell that a comment there is idle.
      else if (!isHtml(dismissal.range[0])) idle.push(dismissal);
    }
  }
  return { dismissed, idle };
});

function isInHtmlComment(offset: number, { text, parsed, source }: Model): boolean {
  return /\.(?:vue|svelte|astro)$/.test(parsed.filename ?? "") && text.endsWith("<!--", source.skipSpaceBack(offset));
}

/** An item answers to each line on which a clue to it starts, and a stub also to that of its declaration. */
function itemsByLine(model: Model, models: readonly Model[]): Map<number, Target[]> {
  const byLine = new Map<number, Target[]>();
  const add = (item: Target, offsets: readonly number[]) => {
    for (const line of new Set(offsets.map((offset) => model.lines.lineOf(offset)))) append(byLine, line, item);
  };
  for (const [stub, { range }] of stubsOf(model)) {
    const isMarked = model.cascade.resolve(stub, "Code").stage === "Stub";
    if (!isMarked) add(stub, [stub.range[0], stub.code[0], range[0]]);
  }
  for (const own of models) {
    for (const { clues } of placeholdersOf(own)) {
      const starts = ({ range: [start], comment }: Clue) => [
        start,
        ...(comment?.range.slice(0, 1) ?? startsOfString(start, own)),
      ];
      add(clues[0], clues.flatMap(starts));
    }
  }
  return byLine;
}

/** No comment can stand inside a string. So what is in one also answers to the string's start, and to its statement's. */
export function startsOfString(offset: number, { parsed, source }: Model): number[] {
  const nodes = nodesAround(offset, parsed);
  const string = nodes.find(({ type }) => type === "TemplateLiteral" || type === "Literal");
  if (!string || !source.spansLines([string.range[0], offset])) return [];
  const statement = nodes.find(({ type }) => /(?:Statement|Declaration|Definition)$/.test(type));
  return [string, statement ?? string].map(({ range }) => range[0]);
}

/** Its own line first. A comment with its lines to itself also speaks for the rest of them, and the line below. */
function linesFor({ range }: Dismissal, { source, lines, text }: Model): number[] {
  const [paragraph] = paragraphsAt([range[0]], source);
  const [start, end] = paragraph ? rangeOf(paragraph) : range;
  const [own, last] = [lines.lineOf(range[0]), lines.lineOf(end)];
  const before = text.slice(source.lineAround(start)[0], start);
  // What opens a block or a tag is no code that a comment could trail.
  if (!/^\s*(?:\{\s*|<!--\s*)?$|[{(>]\s*$/.test(before.slice(-200))) return [own];
  return Array.from({ length: last - own + 2 }, (_, index) => own + index);
}
