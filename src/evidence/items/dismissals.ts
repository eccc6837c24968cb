import { append, once } from "../../collections.js";
import { dismissalsIn, type Dismissal } from "../../core/comments/dismissals.js";
import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import { paragraphsAt, rangeOf } from "../../core/outline/paragraphs.js";
import type { Source } from "../../core/outline/source.js";
import { directivesAround } from "../../core/outline/tool-comments.js";
import type { Clue } from "../detectors/shared/detector.js";
import type { Stub } from "../stubs/stubs.js";
import type { Placeholder } from "./placeholders.js";

type Target = Placeholder | Stub;

/** The placeholders of a file's scripts and of its markup, by the model of each. */
type Placeholders = ReadonlyMap<Model, readonly Placeholder[]>;

interface Matches {
  readonly dismissals: ReadonlyMap<Target, Dismissal>;
  /** The dismissals that have no reason, or nothing to dismiss. */
  readonly unused: readonly Dismissal[];
}

/** Gives each `stagean-ignore` comment the first item on its lines that no other has taken. */
export function matchDismissals(stubs: readonly Stub[], placeholders: Placeholders, model: Model): Matches {
  const dismissals = new Map<Target, Dismissal>();
  const unused: Dismissal[] = [];
  const byLine = once(() => targetsByLine(stubs, placeholders, model));
  const targetOf = (dismissal: Dismissal, part: Model) => {
    // A dismissal without a reason dismisses nothing.
    if (dismissal.reason === undefined) return undefined;
    const targets = linesFor(dismissal, part).flatMap((line) => byLine().get(line) ?? []);
    return targets.find((target) => !dismissals.has(target));
  };

  // Each part is a model: that of the file's scripts, or that of its markup.
  for (const part of placeholders.keys()) {
    const isInComment = (offset: number) =>
      part.source.commentAround(offset) !== undefined || opensUnreadComment(offset, model);
    for (const dismissal of dismissalsIn(part.text, isInComment)) {
      const target = targetOf(dismissal, part);
      if (target) {
        dismissals.set(target, dismissal);
        continue;
      }
      // The items in unread markup are not known, so a dismissal there may be in use.
      if (!opensUnreadComment(dismissal.range[0], model)) unused.push(dismissal);
    }
  }
  return { dismissals, unused };
}

/**
 * Whether an offset is that of the first word of an HTML comment in markup that has no model. A lint rule has no model
 * of a component's markup, so it finds the comments there by their `<!--`.
 */
function opensUnreadComment(offset: number, { markup, text, parsed, source }: Model): boolean {
  if (markup) return false;
  const isComponent = /\.(?:vue|svelte|astro)$/.test(parsed.filename ?? "");
  return isComponent && text.endsWith("<!--", source.skipSpaceBack(offset));
}

/** The items that can be dismissed on each line: where a clue starts, or where a stub's declaration or words do. */
function targetsByLine(stubs: readonly Stub[], placeholders: Placeholders, model: Model): Map<number, Target[]> {
  const byLine = new Map<number, Target[]>();
  const add = (target: Target, offsets: readonly number[]) => {
    const lines = new Set(offsets.map((offset) => model.lines.lineOf(offset)));
    for (const line of lines) append(byLine, line, target);
  };
  for (const stub of stubs) {
    const [elementStart] = stub.element.range;
    const [codeStart] = stub.element.code;
    const [wordsStart] = stub.range;
    add(stub, [elementStart, codeStart, wordsStart]);
  }
  for (const [part, found] of placeholders) {
    for (const placeholder of found) {
      const starts = placeholder.clues.flatMap((clue) => startsOfClue(clue, part));
      add(placeholder, starts);
    }
  }
  return byLine;
}

/** The start of a clue, and of the comment or string that it is in. */
function startsOfClue({ range: [start], comment }: Clue, model: Model): number[] {
  if (comment) return [start, comment.range[0]];
  return [start, ...startsOfString(start, model)];
}

/**
 * For an offset on a later line of a string, the starts of that string and of its statement. No comment can stand
 * inside a string, so a dismissal goes above one of those.
 */
export function startsOfString(offset: number, { parsed, source }: Model): number[] {
  const nodes = nodesAround(offset, parsed);
  const string = nodes.find(({ type }) => type === "TemplateLiteral" || type === "Literal");
  if (!string || !source.spansLines([string.range[0], offset])) return [];
  const statement = nodes.find(({ type }) => /(?:Statement|Declaration|Definition)$/.test(type)) ?? string;
  return [string.range[0], statement.range[0]];
}

const ONLY_OPENER = /^\s*(?:\{\s*|<!--\s*)?$/;
const ENDS_IN_OPENER = /[{(>]\s*$/;
const MOST_CHARACTERS_BEFORE = 200;

/** The lines that a dismissal speaks for: its own, and if no code stands before it, those down to the code below. */
function linesFor({ range }: Dismissal, model: Model): number[] {
  const { source, lines } = model;
  const [paragraph] = paragraphsAt([range[0]], source);
  const [commentStart, commentEnd] = paragraph ? rangeOf(paragraph) : range;
  const ownLine = lines.lineOf(range[0]);
  if (trailsCode(commentStart, source)) return [ownLine];

  const lineCount = lineOfCodeBelow(commentEnd, model) - ownLine + 1;
  return Array.from({ length: lineCount }, (_, index) => ownLine + index);
}

/** Whether a comment is about the code before it on its line. */
function trailsCode(commentStart: number, source: Source): boolean {
  const [lineStart] = source.lineAround(commentStart);
  const before = source.slice([lineStart, commentStart]).slice(-MOST_CHARACTERS_BEFORE);
  // Nothing stands before the comment, apart from the `{` of JSX or the `<!--` of HTML.
  if (ONLY_OPENER.test(before)) return false;
  // After what opens a block, a call or a tag, as in `if (ready) {`, a comment is about the code below.
  return !ENDS_IN_OPENER.test(before);
}

/** The line below an offset. Where directives stand there, it is the line that they are about. */
function lineOfCodeBelow(offset: number, model: Model): number {
  const { source, lines } = model;
  const [, lineEnd] = source.lineAround(offset);
  const directives = directivesAround(source.skipSpace(lineEnd), model);
  // The span of the directives ends where their code starts.
  return directives ? lines.lineOf(directives[1]) : lines.lineOf(offset) + 1;
}
