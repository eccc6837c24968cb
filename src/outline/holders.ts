import type { Element } from "./elements.js";
import type { Source } from "./source.js";
import { memberPath } from "./syntax.js";

// What the outline calls a class, signature or call that has no name or label of its own.
const UNNAMED = /^\((?:class|call|new|index|static)\)$|\(…\)$/;
const LISTED = /^(?:Property|TS(?:Property|Method)Signature|TSParameterProperty|ExportSpecifier)$/;

/**
 * Whether an element is only a piece of the one around it: a statement or key inside a function, something without a
 * name, or an item of a one-line list, where a doc comment would have no line of its own.
 */
export function isPiece(element: Element, source: Source): boolean {
  const { parent, isIncidental, isWrapped, name, node, code } = element;
  const isStatement = isIncidental || (isWrapped && !isMadeByWrapper(element));
  return (
    parent !== undefined &&
    (isStatement || UNNAMED.test(name) || (LISTED.test(node.type) && !source.startsLine(code[0])))
  );
}

/** Whether one name stands for a function that is passed through a call: `useCallback(…)`, but not `rows.map(…)`. */
export function isMadeByWrapper({ node, value }: Element): boolean {
  const isPattern = node.type === "VariableDeclarator" && node.id.type !== "Identifier";
  return (
    !isPattern && value?.type === "CallExpression" && /^(?:React\.|_\.)?\w+$/.test(memberPath(value.callee).join("."))
  );
}

/** The nearest named declaration, from an element outwards, or the file where there is none. */
export function holderOf(element: Element, source: Source): Element {
  let holder = element;
  while (holder.parent && isPiece(holder, source)) holder = holder.parent;
  return holder;
}
