import type { TSESTree } from "@typescript-eslint/utils";
import type { Node, Source } from "../../core/outline/source.js";
import { insertion, type Edit } from "../../edits/edit.js";

// Adding to a list and taking from it, in the list's own layout. Each undoes the other.

export type List = TSESTree.ArrayExpression | TSESTree.CallExpression | TSESTree.ObjectExpression;

export function itemsIn(list: List): Node[] {
  if (list.type === "ArrayExpression") return list.elements.filter((item) => item !== null);
  return list.type === "ObjectExpression" ? list.properties : list.arguments;
}

/** Where the last code before an offset ends. */
function codeEndBefore(offset: number, source: Source): number {
  let end = source.skipSpaceBack(offset);
  for (let comment = source.commentBefore(end); comment; comment = source.commentBefore(end)) {
    end = source.skipSpaceBack(comment.range[0]);
  }
  return end;
}

/** Adds an item after any comment on the last one. Its further lines are indented with it. */
export function appended(item: string, list: List, source: Source): Edit[] {
  const close = list.range[1] - 1;
  const last = itemsIn(list).at(-1);
  const afterAll = source.skipSpaceBack(close);
  const end = codeEndBefore(close, source);
  const hasComma = source.text[end - 1] === ",";
  const comma = last && !hasComma ? [insertion(end, ",")] : [];
  if (!source.startsLine(close)) return [...comma, insertion(afterAll, `${last ? " " : ""}${item}`)];
  const indent =
    last && source.startsLine(last.range[0]) ? source.indentBefore(last.range[0]) : `${source.indentBefore(close)}  `;
  return [...comma, insertion(afterAll, `\n${item}${hasComma ? "," : ""}`.replaceAll("\n", source.eol + indent))];
}

export function withoutItem({ range: [start, end] }: Node, list: List, source: Source): Edit[] {
  const before = codeEndBefore(start, source);
  const next = source.nextCode(end);
  const hasComma = source.text[next] === ",";
  const isFirst = source.text[before - 1] !== ",";
  const after = hasComma ? next + 1 : end;
  if (itemsIn(list).length === 1 && source.commentsIn([before, list.range[1]]).length === 0) {
    return [{ range: [before, list.range[1] - 1], text: "" }];
  }
  // Code that moved up behind a line comment would become part of it.
  const takesSpaceAfter = !source.endsLine(after) && (isFirst || source.startsLine(start));
  return [
    ...(hasComma || isFirst ? [] : [{ range: [before - 1, before], text: "" } as const]),
    { range: takesSpaceAfter ? [start, source.skipSpace(after)] : [source.skipSpaceBack(start), after], text: "" },
  ];
}
