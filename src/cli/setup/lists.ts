import type { TSESTree } from "@typescript-eslint/utils";
import type { Node, Source } from "../../core/outline/source.js";
import { insertion, type Edit } from "../../edits/edit.js";

// Adding to a list and taking from it, in the list's own layout. Each undoes the other.

export type List = TSESTree.ArrayExpression | TSESTree.CallExpression | TSESTree.ObjectExpression;

export function itemsIn(list: List): Node[] {
  if (list.type === "ArrayExpression") return list.elements.filter((item) => item !== null);
  if (list.type === "ObjectExpression") return list.properties;
  return list.arguments;
}

/** Where the last code before an offset ends, skipping spaces and comments. */
function codeEndBefore(offset: number, source: Source): number {
  const end = source.skipSpaceBack(offset);
  const comment = source.commentBefore(end);
  return comment ? codeEndBefore(comment.range[0], source) : end;
}

/** The edits that add an item to the end of a list, after any comment on the last one. */
export function appended(item: string, list: List, source: Source): Edit[] {
  const closingBracket = list.range[1] - 1;
  const lastItem = itemsIn(list).at(-1);
  const codeEnd = codeEndBefore(closingBracket, source);
  const hasTrailingComma = source.text[codeEnd - 1] === ",";
  const edits: Edit[] = [];
  if (lastItem && !hasTrailingComma) edits.push(insertion(codeEnd, ","));

  // Unlike `codeEnd`, this lies after any comments.
  const contentEnd = source.skipSpaceBack(closingBracket);
  // The list closes on the line of its last item, as `[a, b]` does.
  if (!source.startsLine(closingBracket)) {
    edits.push(insertion(contentEnd, lastItem ? ` ${item}` : item));
    return edits;
  }

  // The item gets lines of its own, each with the list's indentation.
  const lines = hasTrailingComma ? `\n${item},` : `\n${item}`;
  const indentedBreak = source.eol + itemIndentIn(list, source);
  edits.push(insertion(contentEnd, lines.replaceAll("\n", indentedBreak)));
  return edits;
}

/** The indentation for a new item of a list whose closing bracket has a line of its own. */
function itemIndentIn(list: List, source: Source): string {
  const lastItem = itemsIn(list).at(-1);
  if (lastItem && source.startsLine(lastItem.range[0])) return source.indentBefore(lastItem.range[0]);
  const closingBracket = list.range[1] - 1;
  return `${source.indentBefore(closingBracket)}  `;
}

/** The edits that take an item out of a list, with its comma and the space around it. */
export function withoutItem(item: Node, list: List, source: Source): Edit[] {
  const [start, end] = item.range;
  const previousCodeEnd = codeEndBefore(start, source);
  const hasComments = source.commentsIn([previousCodeEnd, list.range[1]]).length > 0;
  const closingBracket = list.range[1] - 1;
  // For the only item, all that is between the brackets goes.
  if (itemsIn(list).length === 1 && !hasComments) return [deletion(previousCodeEnd, closingBracket)];

  const nextCode = source.nextCode(end);
  const hasCommaAfter = source.text[nextCode] === ",";
  const hasCommaBefore = source.text[previousCodeEnd - 1] === ",";
  const endWithComma = hasCommaAfter ? nextCode + 1 : end;
  const itemDeletion = deletionWithSpace(start, endWithComma, { isFirstItem: !hasCommaBefore }, source);
  // A last item without a comma after it, as in `[a, item]`, takes the one before it along.
  if (hasCommaBefore && !hasCommaAfter) return [deletion(previousCodeEnd - 1, previousCodeEnd), itemDeletion];
  return [itemDeletion];
}

/** Deletes an item, from `start` to `end`, with the space on one side of it. That is usually the space before it. */
function deletionWithSpace(
  start: number,
  end: number,
  { isFirstItem }: { isFirstItem: boolean },
  source: Source,
): Edit {
  const hasCodeAfter = !source.endsLine(end);
  const opensListOrLine = isFirstItem || source.startsLine(start);
  // In `[item, b]`, `b` takes the item's place. Deleting a line break before the item could move `b` into a comment.
  if (hasCodeAfter && opensListOrLine) return deletion(start, source.skipSpace(end));
  return deletion(source.skipSpaceBack(start), end);
}

function deletion(start: number, end: number): Edit {
  return { range: [start, end], text: "" };
}
