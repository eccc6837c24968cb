import { append, groupBy } from "../collections.js";
import { linesOf, type Comment, type Range } from "../comments/lines.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import type { Source } from "../outline/source.js";
import type { Todo } from "../evidence/todos.js";
import { rewriteComment } from "./comments.js";
import { canVanish, merged, removal, type Edit } from "./edit.js";
import { addTags, asTagText, homeOf } from "./tags.js";

// These only say "unfinished", as the tag will. Other terms, such as HACK, say more and are kept.
const EMPTY_TERMS = /^@?(?:todo|fixme|xxx)$/i;

/** One stray TODO is no reason to start calling a whole file a draft, so a file needs to have a comment already. */
export function hasPlaceFor(element: Element, model: Model): boolean {
  return element.kind !== "file" || homeOf(element, model) !== undefined;
}

/**
 * Turns TODOs of one element into tags on it, naming each by its position.
 * A TODO that cannot be taken out without harm stays as well, tracked by its copy.
 */
export function convertTodos(
  element: Element,
  todos: readonly Todo[],
  nameAt: (index: number) => string,
  model: Model,
): Edit[] | undefined {
  if (!hasPlaceFor(element, model)) return undefined;
  const home = homeOf(element, model);

  const cuts = new Map<Comment, Range[]>();
  const runs: [number, number][] = [];
  for (const todo of todos.filter(({ inDirective }) => !inDirective)) {
    const [comment] = todo.comments;
    if (comment.kind !== "line") {
      append(cuts, comment, todo.range);
      continue;
    }
    const [start, end] = withEmptyNeighbours(todo.comments, model.source);
    const run = runs.at(-1);
    if (run && model.source.skipSpace(run[1]) >= start && !model.source.blankLineAfter(run[1])) run[1] = end;
    else runs.push([start, end]);
  }

  const tags = todos.map((todo, index) => ({ name: nameAt(index), text: asTagText(wordsOf(todo)) }));
  const addition = addTags(element, tags, model, home ? cuts.get(home) : undefined);
  if (!addition) return undefined;
  const fromBlocks = [...cuts]
    .filter(([comment]) => comment !== home)
    .map(([comment, ranges]) => {
      const edit = rewriteComment(comment, ranges, [], model.source);
      return edit.text.trim() === "" ? removeComments(comment.range, element, model.source) : edit;
    });
  return [addition, ...fromBlocks, ...runs.map((run) => removeComments(run, element, model.source))].filter(
    (edit) => edit !== undefined,
  );
}

/**
 * The fix for each of these TODOs. In each element the first becomes its Draft and the others issues beside it.
 * A Draft ends the reports for all that is inside its element, so the TODOs there share one fix.
 */
export function convertAllTodos(wanted: readonly Todo[], model: Model): Map<Todo, Edit> {
  const conversions = new Map<Element, { todos: Todo[]; edits: Edit[] }>();
  for (const [element, all] of groupBy(wanted, (todo) => todo.element)) {
    const todos = all.slice(0, model.vocabulary.version === "1.0" ? 1 : undefined);
    const edits = convertTodos(element, todos, (index) => (index === 0 ? "DraftCode" : "CodeIssue"), model);
    if (edits) conversions.set(element, { todos, edits });
  }

  const outermost = (element: Element) => {
    let found = element;
    for (let holder = element.parent; holder; holder = holder.parent) if (conversions.has(holder)) found = holder;
    return found;
  };
  const fixes = new Map<Todo, Edit>();
  for (const group of groupBy(conversions, ([element]) => outermost(element)).values()) {
    const fix = merged(
      group.flatMap(([, { edits }]) => edits),
      model.text,
    );
    for (const todo of group.flatMap(([, { todos }]) => todos)) fixes.set(todo, fix);
  }
  return fixes;
}

function wordsOf({ term, text }: Todo): string {
  return EMPTY_TERMS.test(term) ? text : `${term}${text.startsWith("(") ? "" : ": "}${text}`;
}

/** A run of `//` comments with the empty one that sets it apart from the comments around it. */
function withEmptyNeighbours(comments: Todo["comments"], source: Source): Range {
  const [start] = comments[0].range;
  const [, end] = (comments.at(-1) ?? comments[0]).range;
  const isEmpty = (comment: Comment | undefined): comment is Comment =>
    comment?.kind === "line" && source.startsLine(comment.range[0]) && linesOf(source.text, comment)[0]?.text === "";
  const below = source.blankLineAfter(end) ? undefined : source.commentAfter(end);
  if (isEmpty(below)) return [start, below.range[1]];
  const above = source.commentBefore(start);
  return !below && isEmpty(above) && !source.blankLineAfter(above.range[1]) ? [above.range[0], end] : [start, end];
}

/** Takes out comments, unless they are all that a block holds or their going would change the code. */
function removeComments(range: Range, element: Element, source: Source): Edit | undefined {
  const before = source.skipSpaceBack(range[0]);
  const after = source.skipSpace(range[1]);
  const fillsBraces = source.text[before - 1] === "{" && source.text[after] === "}" && !source.commentBefore(range[0]);
  // In a `catch` or in JSX the comment is what keeps the braces from being empty. A declaration's body may be.
  if (fillsBraces && after + 1 !== (element.value ?? element.node).range[1]) return undefined;
  if (fillsBraces) return { range: [before, after], text: "" };
  return canVanish(range, source) ? removal(range, source) : undefined;
}
