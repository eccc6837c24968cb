import { descriptionOffset } from "../comments/directives.js";
import { isCode, joinLines, linesOf, type Comment, type Line, type Range } from "../comments/lines.js";
import { mayHoldTodo, openingTerm, saysSomething } from "../prose/todo-terms.js";
import { memoize } from "../collections.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import { lastStartingBy } from "../outline/source.js";

export interface Todo {
  readonly term: string;
  /** What follows the term, an owner in brackets and continuation lines included. */
  readonly text: string;
  /** Whether the text says more than who owns it. */
  readonly hasWords: boolean;
  /** From the term to the last word. */
  readonly range: Range;
  /** The comment that it starts in, and the `//` comments that continue it. */
  readonly comments: readonly [Comment, ...Comment[]];
  /** Whether it is the description of an ESLint directive. */
  readonly inDirective: boolean;
  readonly element: Element;
}

const OWNER = /^(?:\([^()\d]*\)|\[[^[\]\d]*\])/;

/** A file's TODO comments, in source order. */
export const todosOf = memoize((model: Model): readonly Todo[] => {
  if (!mayHoldTodo(model.text, model.vocabulary)) return [];
  const { source, vocabulary } = model;
  return source.comments.flatMap((comment) =>
    mayHoldTodo(source.slice(comment.range), vocabulary) ? todosIn(comment, model) : [],
  );
});

function todosIn(comment: Comment, model: Model): Todo[] {
  const lines = comment.kind === "doc" ? model.docOf(comment).lines : linesOf(model.text, comment);
  const opening = lines.find((line) => line.text !== "");
  const todos: Todo[] = [];
  for (const [index, line] of lines.entries()) {
    const skip = line === opening ? descriptionOffset(line.text) : undefined;
    const words = line.text.slice(skip);
    const term = line.fenced ? undefined : openingTerm(words, line === opening, model.vocabulary);
    const start = line.start + (skip ?? 0);
    if (term === undefined || isAnnotationText(start, comment, model)) continue;

    const inDirective = skip !== undefined;
    const followers = comment.kind === "line" && !inDirective ? continuingComments(comment, model) : [];
    const rest =
      comment.kind === "line"
        ? followers.flatMap((each) => linesOf(model.text, each))
        : continuingLines(lines, index, model);
    const limit = tagAfter(start, comment, model);
    const kept = [{ ...line, start, text: words }, ...rest].filter((each) => each.start < limit);
    const cut = kept.map((each) => ({ ...each, text: each.text.slice(0, limit - each.start).trimEnd() }));
    const last = cut.at(-1) ?? line;
    const text = withoutSeparator(joinLines(cut[0]?.text.slice(term.length).trim() ?? "", cut.slice(1)));
    todos.push({
      term,
      text,
      hasWords: saysSomething(text.replace(OWNER, ""), model.vocabulary),
      range: [start, last.start + last.text.length],
      comments: [comment, ...followers],
      inDirective,
      element:
        model.outline.ownerOf(comment) ?? model.outline.neighbours.get(comment) ?? model.outline.at(comment.range[0]),
    });
  }
  return todos;
}

function withoutSeparator(text: string): string {
  return text.replace(/^(?::+|[-–—.,!]+(?=\s|$))\s*/, "");
}

/** A line within the text of an issue or of an unfinished stage is that annotation's words, not a TODO beside it. */
function isAnnotationText(offset: number, comment: Comment, model: Model): boolean {
  if (comment.kind !== "doc") return false;
  const { tags } = model.docOf(comment);
  const tag = tags[lastStartingBy(tags, offset)];
  const definition = tag && model.vocabulary.definitions.get(tag.name);
  return (
    definition !== undefined &&
    (tag?.range[0] === offset || definition.meanings.some(({ stage }) => stage !== "Complete"))
  );
}

/** Where the next tag starts, which ends a TODO in a doc comment. */
function tagAfter(offset: number, comment: Comment, model: Model): number {
  const tags = comment.kind === "doc" ? model.docOf(comment).tags : [];
  return tags[lastStartingBy(tags, offset) + 1]?.range[0] ?? Infinity;
}

function continuingLines(lines: readonly Line[], index: number, model: Model): Line[] {
  const rest: Line[] = [];
  for (
    let next = index + 1, line = lines[next];
    line && (line.fenced || continues(line.text, model));
    line = lines[(next += 1)]
  ) {
    rest.push(line);
  }
  return rest;
}

/** The `//` comments on the lines directly below one and in its column, up to any commented-out code. */
export function continuingComments(first: Comment, model: Model): Comment[] {
  const { source } = model;
  const columnOf = ({ range: [start] }: Comment) => start - source.lineAround(start)[0];
  const followers: Comment[] = [];
  let previous = first;
  for (
    let next = source.commentAfter(first.range[1]);
    next?.kind === "line";
    next = source.commentAfter(next.range[1])
  ) {
    const opening = source.openingOf(next);
    const isAligned = columnOf(next) === columnOf(first);
    if (
      source.blankLineAfter(previous.range[1]) ||
      !isAligned ||
      source.isDirective(next) ||
      !continues(opening, model)
    ) {
      break;
    }
    if (isCode(opening) || openingTerm(opening, true, model.vocabulary) !== undefined) break;
    followers.push((previous = next));
  }
  return followers;
}

/** An empty line, a ruler, a tag or another TODO ends a TODO. */
function continues(line: string, { vocabulary }: Model): boolean {
  return !/^[-=*/#_~]*$|^@\w+(?:\s|$)/.test(line) && openingTerm(line, false, vocabulary) === undefined;
}
