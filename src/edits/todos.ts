import { memoize } from "../collections.js";
import { linesOf, type Comment, type Line, type Range } from "../core/comments/lines.js";
import { todosOf, type Todo } from "../evidence/todos/todos.js";
import type { Model } from "../core/model/model.js";
import { covers } from "../core/outline/source.js";
import { isFile } from "../core/outline/elements.js";
import { canVanish, removal, type Edit } from "./edit.js";
import { endsSentence, isCode } from "../evidence/prose/continuations.js";
import { addTags, asTagText, homeOf } from "./tags.js";

// These only say "unfinished", as the tag will. Other terms, such as HACK, say more and are kept.
const EMPTY_TERMS = /^@?(?:todo|fixme|xxx)$/i;
// Doubt counts as code here, where the price is only a suggestion less.
const MAYBE_CODE = /[;{}(,]$|=>| = |^[\w$.]+\(|^[.<]/;

/**
 * The way to move a TODO's words into a tag of any name. There is none unless it stands directly above its declaration
 * and is a paragraph of its own: elsewhere its place is part of its meaning.
 */
export function moverOf(todo: Todo, model: Model): ((name: string) => Edit[] | undefined) | undefined {
  const { holder, comments } = todo;
  const [first] = comments;
  if (!todo.hasWords || !isDirectlyAbove(todo, model) || !isWholeParagraph(todo, model)) return undefined;

  const isAtHome = first === homeOf(holder, model);
  const range: Range = [first.range[0], (comments.at(-1) ?? first).range[1]];
  const isAllOfIt = comments
    .flatMap((comment) => linesOf(model.text, comment))
    .every(({ text, start, end }) => text === "" || (start >= todo.range[0] && end <= todo.range[1]));
  if (!isAtHome && !(isAllOfIt && canVanish(range, model.source))) return undefined;
  const text = asTagText(textForTag(todo));
  return (name) => {
    const added = addTags(holder, [{ name, text }], model, isAtHome ? [todo.range] : []);
    return added && (isAtHome ? [added] : [added, removal(range, model.source)]);
  };
}

const todoCommentsOf = memoize((model: Model) => new Set(todosOf(model).flatMap(({ comments }) => comments)));

function isDirectlyAbove({ element, holder, comments, range }: Todo, model: Model): boolean {
  const { source } = model;
  if (element !== holder || isFile(holder) || range[1] > holder.code[0]) return false;
  const between = source.commentsIn([(comments.at(-1) ?? comments[0]).range[1], holder.code[0]]);
  // Any other comment below it may be what it is about.
  return between.every((each) => each.kind === "doc" || source.isDirective(each) || todoCommentsOf(model).has(each));
}

function isWholeParagraph(todo: Todo, model: Model): boolean {
  const [start, end] = todo.range;
  const lines = linesAround(todo, model);
  const first = lines.findIndex((line) => line.start === start);
  const own = lines.slice(first).filter((line) => line.start < end);
  const before = lines[first - 1];
  const after = lines[first + own.length];
  if (first < 0 || own.some(({ text, isExample }) => isExample || isCode(text))) return false;

  const isApart = (line: Line | undefined) => !line || line.text === "" || covers(todosOf(model), line.start);
  // A line that starts afresh may be the description, and nothing in its words can tell.
  const wraps = ({ text, indent }: Line, index: number) =>
    !MAYBE_CODE.test(text) &&
    (indent.length > (own[0]?.indent.length ?? 0) || (/^\p{Ll}/u.test(text) && !endsSentence(own[index]?.text ?? "")));
  return (
    (isApart(before) || endsSentence(before?.text ?? "") || todo.term.startsWith("@")) &&
    own.slice(1).every(wraps) &&
    (isApart(after) || after?.text.startsWith("@") === true)
  );
}

/** The lines of a TODO's comments, after that of a `//` comment directly above. */
function linesAround({ comments }: Todo, { source, text }: Model): Line[] {
  const above = comments[0].kind === "line" ? source.commentBefore(comments[0].range[0]) : undefined;
  const isJoined = (each: Comment) =>
    each.kind === "line" && source.startsLine(each.range[0]) && !source.blankLineAfter(each.range[1]);
  return [...(above && isJoined(above) ? [above] : []), ...comments].flatMap((comment) => linesOf(text, comment));
}

function textForTag({ term, text }: Todo): string {
  return EMPTY_TERMS.test(term) ? text : `${term}${text.startsWith("(") ? "" : ": "}${text}`;
}
