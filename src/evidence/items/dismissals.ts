import { append, once } from "../../collections.js";
import { dismissalsIn, type Dismissal } from "../../core/comments/dismissals.js";
import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import { paragraphsAt, rangeOf } from "../../core/outline/paragraphs.js";
import { directivesAround } from "../../core/outline/tool-comments.js";
import type { Clue } from "../detectors/shared/detector.js";
import type { Stub } from "../stubs/stubs.js";
import type { Placeholder } from "./placeholders.js";

type Target = Placeholder | Stub;

/** The placeholders of a file's scripts and of its markup, by the model of each. */
type Placeholders = ReadonlyMap<Model, readonly Placeholder[]>;

/** Gives each `stagean-ignore` comment the first item on its lines that no other has taken. */
export function matchDismissals(stubs: readonly Stub[], placeholders: Placeholders, model: Model) {
  const dismissals = new Map<Target, Dismissal>();
  const unused: Dismissal[] = [];
  const byLine = once(() => targetsByLine(stubs, placeholders, model));
  for (const part of placeholders.keys()) {
    const isHtml = (offset: number) => part === model && !model.markup && isInHtmlComment(offset, model);
    for (const dismissal of dismissalsIn(part.text, (offset) => part.source.commentAround(offset), isHtml)) {
      const lines = dismissal.reason === undefined ? [] : linesFor(dismissal, part);
      const target = lines.flatMap((line) => byLine().get(line) ?? []).find((each) => !dismissals.has(each));
      if (target) dismissals.set(target, dismissal);
      // A lint does not see all of a component's markup, and so cannot tell that a comment there is unused.
      else if (!isHtml(dismissal.range[0])) unused.push(dismissal);
    }
  }
  return { dismissals, unused };
}

function isInHtmlComment(offset: number, { text, parsed, source }: Model): boolean {
  return /\.(?:vue|svelte|astro)$/.test(parsed.filename ?? "") && text.endsWith("<!--", source.skipSpaceBack(offset));
}

/** An item answers to each line on which a clue to it starts, and a stub also to that of its declaration. */
function targetsByLine(stubs: readonly Stub[], placeholders: Placeholders, model: Model): Map<number, Target[]> {
  const byLine = new Map<number, Target[]>();
  const add = (item: Target, offsets: readonly number[]) => {
    for (const line of new Set(offsets.map((offset) => model.lines.lineOf(offset)))) append(byLine, line, item);
  };
  for (const stub of stubs) add(stub, [stub.element.range[0], stub.element.code[0], stub.range[0]]);
  for (const [part, all] of placeholders) {
    const startsOf = ({ range: [start], comment }: Clue) =>
      comment ? [start, comment.range[0]] : [start, ...startsOfString(start, part)];
    for (const placeholder of all) add(placeholder, placeholder.clues.flatMap(startsOf));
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

const ONLY_OPENER = /^\s*(?:\{\s*|<!--\s*)?$/;
const ENDS_IN_OPENER = /[{(>]\s*$/;
const MOST_CHARACTERS_BEFORE = 200;

/** The lines that a dismissal speaks for: its own, and if no code stands before it, those down to the code below. */
function linesFor({ range }: Dismissal, model: Model): number[] {
  const { source, lines } = model;
  const [paragraph] = paragraphsAt([range[0]], source);
  const [start, end] = paragraph ? rangeOf(paragraph) : range;
  const own = lines.lineOf(range[0]);

  const before = source.slice([source.lineAround(start)[0], start]).slice(-MOST_CHARACTERS_BEFORE);
  // What opens a block or a tag is no code that a comment could trail.
  const followsCode = !ONLY_OPENER.test(before) && !ENDS_IN_OPENER.test(before);
  if (followsCode) return [own];

  const last = lineOfCodeBelow(end, model);
  return Array.from({ length: last - own + 1 }, (_, index) => own + index);
}

/** The line below an offset. Where directives stand there, it is the line that they are about. */
function lineOfCodeBelow(offset: number, model: Model): number {
  const { source, lines } = model;
  const [, lineEnd] = source.lineAround(offset);
  const directives = directivesAround(source.skipSpace(lineEnd), model);
  return directives ? lines.lineOf(directives[1]) : lines.lineOf(offset) + 1;
}
