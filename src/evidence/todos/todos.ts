import { memoize } from "../../collections.js";
import { isDirective } from "../../core/comments/directives.js";
import { joinLines, linesOf, type Comment, type Line } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { lastStartingBy } from "../../core/outline/source.js";
import { inCapitals, saysSomething, termOffsetsIn, todoIn, withoutLead, withoutOwner } from "../prose/todo-terms.js";
import { goesOnFrom, isCode } from "../prose/continuations.js";
import { placeOf, type NoteBase } from "./note-places.js";

export interface Todo extends NoteBase {
  readonly kind: "todo";
  /** The comment that it starts in, and the `//` comments that continue it. */
  readonly comments: readonly [Comment, ...Comment[]];
}

const BULLET = /^(?:[-*+•]|\d{1,3}[.)])\s/;
const CLOSERS = new Map(Object.entries({ "[": "]", "(": ")", "<": ">", "{": "}", "（": "）", "【": "】" }));

/** A file's TODO comments, in source order. */
export const todosOf = memoize((model: Model): readonly Todo[] => {
  const offsets = termOffsetsIn(model.text, model.vocabulary, model.ast.comments);
  if (offsets.length === 0) return [];
  const comments = new Set(offsets.map((offset) => model.source.commentAround(offset)));
  return [...comments].flatMap((comment) => (comment ? todosIn(comment, model) : []));
});

function todosIn(comment: Comment, model: Model): Todo[] {
  const { vocabulary } = model;
  const lines = comment.kind === "doc" ? model.docOf(comment).lines : linesOf(model.text, comment);
  const opening = lines.find((line) => line.text !== "");
  const todos: Todo[] = [];
  for (const [index, line] of lines.entries()) {
    const found = line.isExample ? undefined : todoIn(line.text, line === opening, vocabulary);
    if (!found || isPartOfTag(line.start + found.index, line, comment, model)) continue;

    const { term } = found;
    const start = line.start + found.index;
    const { words, isClosed } = ownPartOf(line.text, found.index, term);
    const isAlone = isClosed || (found.index > 0 && isDirective(line.text));
    const goesOn: GoesOn = (next, above) => {
      // The next item of a list is not more of this one.
      if (isAlone || (BULLET.test(line.text) && BULLET.test(next.text))) return false;
      const said = above?.text ?? withoutLead(words.slice(term.length));
      return next.isExample || goesOnFrom(said === "" ? ":" : said, next.text, next.indent.length > line.indent.length);
    };
    const followers = comment.kind === "line" ? continuingComments(comment, model, goesOn) : [];
    const rest =
      comment.kind === "line"
        ? followers.flatMap((each) => linesOf(model.text, each))
        : continuingLines(lines, index, model, goesOn);
    const limit = tagAfter(start, comment, model);
    const kept = [{ ...line, start, text: words }, ...rest].filter((each) => each.start < limit);
    const cut = kept.map((each) => ({ ...each, text: each.text.slice(0, limit - each.start).trimEnd() }));
    const last = cut.at(-1) ?? line;
    const text = withoutTerm(joinLines(cut[0]?.text.slice(term.length).trim() ?? "", cut.slice(1)), term);
    todos.push({
      kind: "todo",
      term,
      text,
      hasWords: saysSomething(withoutOwner(text), vocabulary),
      range: [start, last.start + last.text.length],
      comments: [comment, ...followers],
      ...placeOf(comment, model),
    });
  }
  return todos;
}

/** A line from a term on, up to the end of the brackets or commented-out comment that the whole TODO is in. */
function ownPartOf(line: string, index: number, term: string): { words: string; isClosed: boolean } {
  const words = line.slice(index);
  const before = line.slice(0, index).trimEnd();
  const closer = /\/\*+$/.test(before.slice(-8)) ? "*/" : CLOSERS.get(before.slice(-1));
  const end = closer === undefined ? -1 : words.lastIndexOf(closer);
  const isClosed = end > term.length && !words.startsWith(closer ?? "", term.length);
  return { words: isClosed ? words.slice(0, end) : words, isClosed };
}

/** The words after a term, which `@todo TODO: …` has twice. */
function withoutTerm(rest: string, term: string): string {
  const text = withoutSeparator(rest);
  const [again = ""] = /^\w+(?=$|[\s:([])/.exec(text) ?? [];
  const isRepeat =
    again.toUpperCase() === inCapitals(term) && (again === again.toUpperCase() || text[again.length] === ":");
  return isRepeat ? withoutSeparator(text.slice(again.length).trimStart()) : text;
}

function withoutSeparator(text: string): string {
  return text.replace(/^(?:[\])>}）】]|\*\*)?\s*(?:[:：]+(?:\*\*)?|[-–—.,!]+(?=\s|$))?\s*/, "");
}

/**
 * The rest of an annotation's line is its own words, and so is all the text of an issue or an unfinished stage. A
 * comment on the line of an `@example` is part of the code that it shows.
 */
function isPartOfTag(offset: number, line: Line, comment: Comment, model: Model): boolean {
  if (comment.kind !== "doc") return false;
  const { tags } = model.docOf(comment);
  const tag = tags[lastStartingBy(tags, offset)];
  if (tag?.name === "example") return /\/[/*]/.test(model.source.slice([line.start, offset]));
  const definition = tag && model.vocabulary.definitions.get(tag.name);
  if (!tag || !definition) return false;
  return tag.range[0] >= line.start || definition.meanings.some(({ stage }) => stage !== "Complete");
}

/** Where the next tag starts, which ends a TODO in a doc comment. */
function tagAfter(offset: number, comment: Comment, model: Model): number {
  const tags = comment.kind === "doc" ? model.docOf(comment).tags : [];
  return tags[lastStartingBy(tags, offset) + 1]?.range[0] ?? Infinity;
}

/** Whether a TODO goes on in the next line. `above` is the line before that one, unless it is the TODO's first. */
type GoesOn = (next: Line, above: Line | undefined) => boolean;

function continuingLines(lines: readonly Line[], index: number, model: Model, goesOn: GoesOn): Line[] {
  const rest: Line[] = [];
  for (let next = index + 1; next < lines.length; next += 1) {
    const line = lines[next];
    if (!line || !goesOn(line, rest.at(-1)) || !(line.isExample || continues(line.text, model))) break;
    rest.push(line);
  }
  return rest;
}

/** The `//` comments on the lines directly below one and in its column, up to any commented-out code. */
export function continuingComments(
  first: Comment,
  model: Model,
  goesOn: GoesOn = ({ text }) => !isCode(text),
): Comment[] {
  const { source } = model;
  const followers: Comment[] = [];
  let previous = first;
  for (
    let next = source.commentAfter(first.range[1]);
    next?.kind === "line";
    next = source.commentAfter(next.range[1])
  ) {
    const opening = source.openingOf(next);
    const isAligned = source.columnOf(next.range[0]) === source.columnOf(first.range[0]);
    if (
      source.blankLineAfter(previous.range[1]) ||
      !isAligned ||
      source.isDirective(next) ||
      !continues(opening, model)
    ) {
      break;
    }
    const [line] = linesOf(model.text, next);
    const [above] = previous === first ? [] : linesOf(model.text, previous);
    if (!line || !goesOn(line, above) || todoIn(opening, true, model.vocabulary)) break;
    followers.push(next);
    previous = next;
  }
  return followers;
}

/** An empty line, a ruler, a tag, a commented-out comment or another TODO ends a TODO. */
function continues(line: string, { vocabulary }: Model): boolean {
  return !/^[-=*/#_~]*$|^@\w+(?:\s|$)|^\{?\/\*/.test(line) && !todoIn(line, false, vocabulary);
}
