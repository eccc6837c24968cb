import { memoize } from "../collections.js";
import { linesOf, type Comment, type Line } from "../core/comments/lines.js";
import { todosOf, type Todo } from "../evidence/todos/todos.js";
import type { Model } from "../core/model/model.js";
import { rangeOf } from "../core/outline/paragraphs.js";
import { covers, type Source } from "../core/outline/source.js";
import { isSafeToCut, removal, type Edit } from "./edit.js";
import { endsSentence, isCode } from "../evidence/prose/continuations.js";
import { addTags, asTagText, homeOf } from "./tags.js";

// These terms only say "unfinished", as the tag will. Other terms, such as HACK, say more and are kept.
const SAYS_ONLY_UNFINISHED = /^@?(?:todo|fixme|xxx)$/i;

/** Signs that a line may be code. A wrong guess only costs a suggestion. */
const SIGNS_OF_CODE = [
  /[;{}(,]$/, // send(mail);
  /=>| = /, // total = 0
  /^[\w$.]+\(/, // mailer.send(mail)
  /^[.<]/, // .then(send)
];

/**
 * Gives a function that moves a TODO's words into a tag of any name. There is none unless the TODO stands directly above
 * its declaration and is a paragraph of its own, as elsewhere its place is part of its meaning.
 */
export function moverOf(todo: Todo, model: Model): ((name: string) => Edit[] | undefined) | undefined {
  const { holder, comments } = todo;
  if (!todo.hasWords || !isDirectlyAbove(todo, model) || !isWholeParagraph(todo, model)) return undefined;

  // In the doc comment that gets the tag, the TODO is cut out. Anywhere else, its comments go as a whole.
  const isInDocComment = comments[0] === homeOf(holder, model);
  const range = rangeOf(comments);
  const canCommentsGo = fillsItsComments(todo, model) && isSafeToCut(range, model.source);
  if (!isInDocComment && !canCommentsGo) return undefined;

  const text = asTagText(textForTag(todo));
  const cuts = isInDocComment ? [todo.range] : [];
  const removals = isInDocComment ? [] : [removal(range, model.source)];
  return (name) => {
    const added = addTags(holder, [{ name, text }], model, cuts);
    if (!added) return undefined;
    return [added, ...removals];
  };
}

export function holdsTodo(comment: Comment, model: Model): boolean {
  return todoCommentsOf(model).has(comment);
}

const todoCommentsOf = memoize((model: Model) => new Set(todosOf(model).flatMap(({ comments }) => comments)));

/**
 * Whether a TODO stands above its declaration, with only doc comments, directives and other TODOs between them. With
 * any other comment between them, the TODO could be about that comment.
 */
function isDirectlyAbove({ holder, comments, range }: Todo, model: Model): boolean {
  const { source } = model;
  const [codeStart] = holder.code;
  const endsBeforeCode = range[1] <= codeStart;
  if (!endsBeforeCode) return false;
  const between = source.commentsIn([rangeOf(comments)[1], codeStart]);
  return between.every((each) => each.kind === "doc" || source.isDirective(each) || holdsTodo(each, model));
}

/** Whether a TODO's comments have no words but the TODO's. */
function fillsItsComments({ comments, range }: Todo, model: Model): boolean {
  const lines = comments.flatMap((comment) => linesOf(model.text, comment));
  return lines.every(({ text, start, end }) => text === "" || (start >= range[0] && end <= range[1]));
}

/**
 * Whether a TODO is prose that shares no sentence with the lines around it, and takes in no line that is not its own.
 */
function isWholeParagraph(todo: Todo, model: Model): boolean {
  const [start, end] = todo.range;
  const lines = linesAround(todo, model);
  const firstIndex = lines.findIndex((line) => line.start === start);
  const opensItsLine = firstIndex >= 0;
  if (!opensItsLine) return false;
  const ownLines = lines.slice(firstIndex).filter((line) => line.start < end);
  if (ownLines.some(({ text, isExample }) => isExample || isCode(text))) return false;
  if (!isOneWrappedText(ownLines)) return false;

  // A sentence may run into the TODO from above, or out of it below. A tag, such as `@todo`, always starts afresh.
  const isTag = (text: string) => text.startsWith("@");
  const above = proseAt(lines[firstIndex - 1], model);
  const startsMidSentence = above !== undefined && !endsSentence(above) && !isTag(todo.term);
  const below = proseAt(lines[firstIndex + ownLines.length], model);
  const mayGoOnBelow = below !== undefined && !isTag(below);
  return !startsMidSentence && !mayGoOnBelow;
}

/** The text of a line, unless it is empty or belongs to a TODO. */
function proseAt(line: Line | undefined, model: Model): string | undefined {
  if (!line || line.text === "" || covers(todosOf(model), line.start)) return undefined;
  return line.text;
}

/** Whether some lines are one text: each after the first is prose, and is indented or goes on with a sentence. */
function isOneWrappedText([first, ...rest]: readonly Line[]): boolean {
  if (!first) return true;
  let previous = first;
  for (const line of rest) {
    if (SIGNS_OF_CODE.some((sign) => sign.test(line.text))) return false;
    const isIndented = line.indent.length > first.indent.length;
    const startsInLowerCase = /^\p{Ll}/u.test(line.text);
    const continuesSentence = startsInLowerCase && !endsSentence(previous.text);
    if (!isIndented && !continuesSentence) return false;
    previous = line;
  }
  return true;
}

/** The lines of a TODO's comments. If a `//` comment stands directly above them, its line comes first. */
function linesAround({ comments }: Todo, { source, text }: Model): Line[] {
  const above = lineCommentAbove(comments[0], source);
  const all = above ? [above, ...comments] : comments;
  return all.flatMap((comment) => linesOf(text, comment));
}

/** For a `//` comment, the `//` comment on the line directly above, unless that one trails code. */
function lineCommentAbove(comment: Comment, source: Source): Comment | undefined {
  const above = source.commentBefore(comment.range[0]);
  if (comment.kind !== "line" || above?.kind !== "line") return undefined;
  if (!source.startsLine(above.range[0]) || source.blankLineAfter(above.range[1])) return undefined;
  return above;
}

/** A TODO's words as the text of a tag. Its term is kept only if it says more than "unfinished", as `HACK` does. */
function textForTag({ term, text }: Todo): string {
  if (SAYS_ONLY_UNFINISHED.test(term)) return text;
  // The text starts with an owner, as in `(kim): Use the queue.`
  if (text.startsWith("(")) return term + text;
  return `${term}: ${text}`;
}
