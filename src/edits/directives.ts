// Every edit keeps one rule, so that no other tool reads a file differently after it:
//
// - It changes no directive or pragma.
// - It leaves each directive about the same line or node.
// - It puts nothing above a pragma that has to come first.
//
// `placeForComment` finds where a new comment can go, and `sparesDirectives` has the last word on any edit.

import { memoize } from "../collections.js";
import { lineCountOf } from "../core/comments/directives.js";
import { LINE_BREAK, type Comment, type Range } from "../core/comments/lines.js";
import type { Model } from "../core/model/model.js";
import { covers, lastStartingBy, type Source } from "../core/outline/source.js";
import {
  directivesAround,
  isForTool,
  toolCommentsOf,
  trailsCode,
  type ToolComment,
} from "../core/outline/tool-comments.js";
import type { Edit } from "./edit.js";

/** Where a new comment about the code at an offset goes: above that code's directives, if it has any. */
export function placeForComment(offset: number, model: Model): number {
  const [startOfDirectives] = directivesAround(offset, model) ?? [];
  return startOfDirectives ?? offset;
}

/** Whether a line can be broken at an offset, with each directive still about all the code that it was about. */
export function mayBreakLineAt(offset: number, model: Model): boolean {
  const isInFixedSpan = covers(fixedSpansOf(model), offset);
  return !isInFixedSpan;
}

/** The end of the last comment that nothing may be put above, if there is one. */
export const endOfFirstPragmas = memoize((model: Model): number | undefined => {
  const pragmas = [...toolCommentsOf(model).values()].filter(({ mustStayFirst }) => mustStayFirst);
  return pragmas.at(-1)?.comment.range[1];
});

/** Whether some edits leave every directive and pragma with the effect that it had. */
export function sparesDirectives(edits: readonly Edit[], model: Model): boolean {
  if (toolCommentsOf(model).size === 0) return true;
  return edits
    .map((edit) => narrowed(edit, model.source))
    .every((edit) => !rewritesDirective(edit, model) && !shiftsLines(edit, model) && !displacesPragma(edit, model));
}

/** The same edit, without the text at either end that it leaves as it was. */
function narrowed({ range, text }: Edit, source: Source): Edit {
  const old = source.slice(range);
  const shorter = Math.min(old.length, text.length);
  let suffix = 0;
  while (suffix < shorter && old.at(-1 - suffix) === text.at(-1 - suffix)) suffix += 1;
  let prefix = 0;
  while (prefix < shorter - suffix && old[prefix] === text[prefix]) prefix += 1;
  return { range: [range[0] + prefix, range[1] - suffix], text: text.slice(prefix, text.length - suffix) };
}

/** Whether an edit changes what a tool reads in a comment. */
function rewritesDirective({ range: [start, end], text }: Edit, model: Model): boolean {
  const { source } = model;
  const touched = [commentHolding(start, source), ...source.commentsIn([start, end])];
  return touched.some((comment) => {
    if (!comment || !toolCommentsOf(model).has(comment)) return false;
    if (comment.kind !== "doc") return true;
    // A doc comment may change, as long as its lines for tools stay the same.
    const toolLinesIn = (doc: string) => doc.split(LINE_BREAK).filter((line) => isForTool(line, comment, model));
    const edited = source.slice([comment.range[0], start]) + text + source.slice([end, comment.range[1]]);
    return toolLinesIn(edited).join("\n") !== toolLinesIn(source.slice(comment.range)).join("\n");
  });
}

/** The comment that an offset is inside, and not at the start of. */
function commentHolding(offset: number, source: Source): Comment | undefined {
  const comment = source.commentAround(offset);
  return comment?.range[0] === offset ? undefined : comment;
}

/** Whether an edit adds or takes out a line break where a directive counts on the lines as they are. */
function shiftsLines({ range, text }: Edit, model: Model): boolean {
  const changesLineBreaks = LINE_BREAK.test(text) || model.source.spansLines(range);
  if (!changesLineBreaks) return false;
  const [start, end] = range;
  const fixedSpans = fixedSpansOf(model);
  // The edit overlaps a span if it starts inside one, or runs on into the first that starts after it.
  if (covers(fixedSpans, start)) return true;
  const nextSpan = fixedSpans[lastStartingBy(fixedSpans, start) + 1];
  return nextSpan !== undefined && nextSpan.range[0] < end;
}

/** Whether an edit adds or takes out a comment above a pragma, and so changes which comment is the file's first. */
function displacesPragma({ range, text }: Edit, model: Model): boolean {
  const { source } = model;
  const isAbovePragma = range[0] < (endOfFirstPragmas(model) ?? 0);
  // An edit that starts inside a comment only changes that comment.
  if (!isAbovePragma || commentHolding(range[0], source)) return false;
  // Any text that goes in here is taken to be a comment.
  return text.trim() !== "" || source.commentsIn(range).length > 0;
}

/** The spans in which no line break may come or go, in order and without overlaps. */
const fixedSpansOf = memoize((model: Model) => {
  const spans = [...toolCommentsOf(model).values()].map((each) => fixedSpanOf(each, model));
  const sorted = spans.filter((span) => span !== undefined).sort((a, b) => a[0] - b[0]);
  const joined: { range: [start: number, end: number] }[] = [];
  for (const [start, end] of sorted) {
    const previous = joined.at(-1)?.range;
    if (previous && start <= previous[1]) previous[1] = Math.max(previous[1], end);
    else joined.push({ range: [start, end] });
  }
  return joined;
});

/** The span in which no line break may come or go: from a directive to the end of the line that it is about. */
function fixedSpanOf({ comment, scope }: ToolComment, { source, lines, text }: Model): Range | undefined {
  const [, end] = comment.range;
  const ownLine = lines.lineOf(end);
  const startOfLine = (line: number) => lines.offsetOf(line, 0) ?? text.length;
  const endOfLine = (line: number) => lines.offsetOf(line, Infinity) ?? text.length;

  // A directive that trails code is about that code: `const grid = [1,0,  0,1]; // prettier-ignore`
  const isAboutOwnLine = scope === "its own line" || (scope === "next node" && trailsCode(comment, source));
  if (isAboutOwnLine) {
    // The span leaves out the line's first character, so that a new line can still go in before it.
    const firstCharacterAt = source.skipSpace(startOfLine(ownLine));
    return [firstCharacterAt + 1, endOfLine(ownLine)];
  }
  if (scope === "next line") {
    // Such a directive may cover several lines, as `c8 ignore next 3` does.
    const lastCoveredLine = ownLine + lineCountOf(source.openingOf(comment));
    return [end, endOfLine(lastCoveredLine)];
  }
  if (scope === "next line of code") {
    const codeStart = pastLineComments(endOfLine(ownLine), source);
    return [end, endOfLine(lines.lineOf(codeStart))];
  }
  // A directive about a node or a file does not count lines.
  return undefined;
}

/** The first offset from `from` on that is neither white space nor in a `//` comment. */
function pastLineComments(from: number, source: Source): number {
  let end = from;
  for (let next = source.commentAfter(end); next?.kind === "line"; next = source.commentAfter(end)) end = next.range[1];
  return source.skipSpace(end);
}
