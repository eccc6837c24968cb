import { memoize } from "../../collections.js";
import { isDirective } from "../../core/comments/directives.js";
import { joinLines, linesOf, type Comment, type Line } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { lastStartingBy, type Source } from "../../core/outline/source.js";
import { inCapitals, saysSomething, termOffsetsIn, todoIn, withoutLead, withoutOwner } from "../prose/todo-terms.js";
import { continuesLineAbove, isCode } from "../prose/continuations.js";
import { placeOf, type NoteBase } from "./note-places.js";

export interface Todo extends NoteBase {
  readonly kind: "todo";
  /** The comment that it starts in, and the `//` comments that continue it. */
  readonly comments: readonly [Comment, ...Comment[]];
}

/** The first line of a TODO, from its term on. */
interface Opening {
  readonly term: string;
  /** The whole line of the comment. */
  readonly line: Line;
  readonly start: number;
  /** The term and the TODO's words on that line. */
  readonly text: string;
  /** Whether the TODO ends on that line, as one in brackets or in a directive does. */
  readonly endsOnLine: boolean;
}

/** Whether a TODO goes on in the next line. `above` is the line before that one, unless it is the TODO's first. */
type GoesOn = (next: Line, above: Line | undefined) => boolean;

const BULLET = /^(?:[-*+•]|\d{1,3}[.)])\s/;
const LONGEST_OPENER = 8;
const CLOSERS = new Map(Object.entries({ "[": "]", "(": ")", "<": ">", "{": "}", "（": "）", "【": "】" }));

/** A file's TODO comments, in source order. */
export const todosOf = memoize((model: Model): readonly Todo[] => {
  const offsets = termOffsetsIn(model.text, model.vocabulary, model.ast.comments);
  const comments = new Set(offsets.map((offset) => model.source.commentAround(offset)));
  return [...comments].filter((comment) => comment !== undefined).flatMap((comment) => todosIn(comment, model));
});

/** The TODOs that start in one comment, each with the lines that continue it. */
function todosIn(comment: Comment, model: Model): Todo[] {
  const lines = comment.kind === "doc" ? model.docOf(comment).lines : linesOf(model.text, comment);
  const firstLineWithText = lines.find((line) => line.text !== "");
  const todos: Todo[] = [];
  for (const [index, line] of lines.entries()) {
    const opensComment = line === firstLineWithText;
    const opening = openingIn(line, opensComment, model);
    if (!opening || isPartOfTag(opening, comment, model)) continue;

    const goesOn: GoesOn = (next, above) => continuesTodo(opening, next, above);
    if (comment.kind === "line") {
      const followers = continuingComments(comment, model, goesOn);
      const rest = followers.flatMap((each) => linesOf(model.text, each));
      todos.push(todoOf(opening, rest, [comment, ...followers], model));
    } else {
      const rest = continuingLines(lines, index, model, goesOn);
      todos.push(todoOf(opening, rest, [comment], model));
    }
  }
  return todos;
}

/** The start of a TODO in a line of a comment, if there is one. */
function openingIn(line: Line, opensComment: boolean, { vocabulary }: Model): Opening | undefined {
  if (line.isExample) return undefined;
  const found = todoIn(line.text, opensComment, vocabulary);
  if (!found) return undefined;

  const { term, index } = found;
  const start = line.start + index;
  const fromTerm = line.text.slice(index);
  // A TODO in brackets ends where they close.
  const closing = indexOfCloser(line.text.slice(0, index), fromTerm, term);
  if (closing !== undefined) return { term, line, start, text: fromTerm.slice(0, closing), endsOnLine: true };
  // A TODO that is part of a directive for another tool does not go on in the next line.
  const isInDirective = index > 0 && isDirective(line.text);
  return { term, line, start, text: fromTerm, endsOnLine: isInDirective };
}

/**
 * Where a TODO ends that stands in brackets, as in `(TODO: retry)`, or in a commented-out block comment. Its line is
 * given in two parts, and the result is an index into `fromTerm`.
 */
function indexOfCloser(beforeTerm: string, fromTerm: string, term: string): number | undefined {
  const justBeforeTerm = beforeTerm.trimEnd().slice(-LONGEST_OPENER);
  const opensBlockComment = /\/\*+$/.test(justBeforeTerm);
  const closer = opensBlockComment ? "*/" : CLOSERS.get(justBeforeTerm.slice(-1));
  if (closer === undefined) return undefined;
  // The brackets hold only the term, as in `[TODO] Retry`.
  if (fromTerm.startsWith(closer, term.length)) return undefined;
  const index = fromTerm.lastIndexOf(closer);
  const closesAfterTerm = index > term.length;
  return closesAfterTerm ? index : undefined;
}

/** Whether a TODO goes on in the line `next`. `above` is the line before that one, unless it is the TODO's first. */
function continuesTodo({ term, line, text, endsOnLine }: Opening, next: Line, above: Line | undefined): boolean {
  if (endsOnLine) return false;
  const isNextItemOfList = BULLET.test(line.text) && BULLET.test(next.text);
  if (isNextItemOfList) return false;
  // The code of an example below a TODO is part of it.
  if (next.isExample) return true;

  const wordsAbove = above ? above.text : withoutLead(text.slice(term.length));
  const isIndented = next.indent.length > line.indent.length;
  // A term without words leads into the next line, as a colon does.
  return continuesLineAbove(wordsAbove === "" ? ":" : wordsAbove, next.text, isIndented);
}

/** Makes a TODO of its first line and the lines that continue it. In a doc comment it ends at the next tag. */
function todoOf(opening: Opening, rest: readonly Line[], comments: Todo["comments"], model: Model): Todo {
  const { term, start } = opening;
  const limit = nextTagStart(start, comments[0], model);
  const upToLimit = (line: Line): Line => ({ ...line, text: line.text.slice(0, limit - line.start).trimEnd() });
  const first = upToLimit({ ...opening.line, start, text: opening.text });
  const others = rest.filter((line) => line.start < limit).map(upToLimit);
  const last = others.at(-1) ?? first;

  const afterTerm = joinLines(first.text.slice(term.length).trim(), others);
  const text = withoutRepeatedTerm(withoutSeparator(afterTerm), term);
  return {
    kind: "todo",
    term,
    text,
    hasWords: saysSomething(withoutOwner(text), model.vocabulary),
    range: [start, last.start + last.text.length],
    comments,
    ...placeOf(comments[0], model),
  };
}

/** A TODO's words without a second term at their start, as in `@todo TODO: …`. */
function withoutRepeatedTerm(text: string, term: string): string {
  // The first word counts if a space, a colon, a bracket or nothing follows it.
  const [firstWord = ""] = /^\w+(?=$|[\s:([])/.exec(text) ?? [];
  if (firstWord.toUpperCase() !== inCapitals(term)) return text;
  const afterWord = text.slice(firstWord.length);
  // In "@todo Todo lists are slow", it is a word of the sentence.
  const isTerm = firstWord === firstWord.toUpperCase() || afterWord.startsWith(":");
  return isTerm ? withoutSeparator(afterWord.trimStart()) : text;
}

/** What closes a term that is in brackets or bold: `[TODO]`, `**TODO**`. */
const END_OF_TERM = /^(?:[\])>}）】]|\*\*)?\s*/;
/** What parts a term from its words: `TODO:`, `**TODO:**`, `TODO -`, `TODO!`. */
const SEPARATOR = /^(?:[:：]+(?:\*\*)?|[-–—.,!]+(?=\s|$))\s*/;

function withoutSeparator(afterTerm: string): string {
  return afterTerm.replace(END_OF_TERM, "").replace(SEPARATOR, "");
}

/** Whether a TODO term is part of the text of a tag in a doc comment, and so starts no TODO of its own. */
function isPartOfTag({ start, line }: Opening, comment: Comment, model: Model): boolean {
  if (comment.kind !== "doc") return false;
  const { tags } = model.docOf(comment);
  const tag = tags[lastStartingBy(tags, start)];
  if (!tag) return false;
  // A comment on the line of an `@example` is part of the code that it shows.
  const commentOpening = /\/[/*]/;
  if (tag.name === "example") return commentOpening.test(model.source.slice([line.start, start]));

  const definition = model.vocabulary.definitions.get(tag.name);
  // A TODO in the text of another tool's tag, such as `@param`, stands alone.
  if (!definition) return false;
  // The marker is on the tag's own line in `@DraftCode TODO: round the total`.
  const isOnTagLine = tag.range[0] >= line.start;
  if (isOnTagLine) return true;
  // Below a Complete tag, a TODO stands alone and contradicts it. Below any other tag of ours, it says what is left.
  return definition.meanings.some(({ stage }) => stage !== "Complete");
}

/** Where the first tag after an offset starts. Only a doc comment has tags. */
function nextTagStart(offset: number, comment: Comment, model: Model): number {
  if (comment.kind !== "doc") return Infinity;
  const { tags } = model.docOf(comment);
  const next = tags[lastStartingBy(tags, offset) + 1];
  return next ? next.range[0] : Infinity;
}

/** The lines of a block comment that continue the TODO which starts in the line at `index`. */
function continuingLines(lines: readonly Line[], index: number, model: Model, goesOn: GoesOn): Line[] {
  const rest: Line[] = [];
  for (let next = index + 1; next < lines.length; next += 1) {
    const line = lines[next];
    if (!line || !goesOn(line, rest.at(-1))) break;
    if (!line.isExample && endsTodo(line.text, model)) break;
    rest.push(line);
  }
  return rest;
}

/**
 * The `//` comments that continue one: those on the lines directly below it and in its column, for as long as `goesOn`
 * holds. By default, that is up to any commented-out code.
 */
export function continuingComments(
  first: Comment,
  model: Model,
  goesOn: GoesOn = ({ text }) => !isCode(text),
): Comment[] {
  const { source, vocabulary } = model;
  const followers: Comment[] = [];
  let above: Line | undefined;
  for (let next = alignedCommentBelow(first, source); next; next = alignedCommentBelow(next, source)) {
    const text = source.openingOf(next);
    if (isDirective(text) || endsTodo(text, model)) break;
    // `endsTodo` misses a term that counts only as the first word of a comment, as in `// fixme round it`.
    const opensComment = true;
    const newTodo = todoIn(text, opensComment, vocabulary);
    if (newTodo) break;
    const [line] = linesOf(model.text, next);
    if (!line || !goesOn(line, above)) break;
    followers.push(next);
    above = line;
  }
  return followers;
}

/** The `//` comment on the line below a comment, if it starts in the same column. */
function alignedCommentBelow({ range: [start, end] }: Comment, source: Source): Comment | undefined {
  const next = source.commentAfter(end);
  if (next?.kind !== "line" || source.blankLineAfter(end)) return undefined;
  return source.columnOf(next.range[0]) === source.columnOf(start) ? next : undefined;
}

const EMPTY_OR_RULER = /^[-=*/#_~]*$/;
const TAG = /^@\w+(?:\s|$)/;
const COMMENTED_OUT_COMMENT = /^\{?\/\*/;

/** Whether a line of a comment ends the TODO above it, whatever that TODO says. */
function endsTodo(line: string, { vocabulary }: Model): boolean {
  if (EMPTY_OR_RULER.test(line) || TAG.test(line) || COMMENTED_OUT_COMMENT.test(line)) return true;
  const opensComment = false;
  const newTodo = todoIn(line, opensComment, vocabulary);
  return newTodo !== undefined;
}
