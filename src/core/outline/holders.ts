import type { Element } from "./elements.js";
import type { Source } from "./source.js";
import { isFunction, memberPath } from "./syntax.js";

// What the outline calls a class or signature that has no name of its own.
const UNNAMED = /^\((?:class|call|new|index|static)\)$/;
const LISTED = /^(?:Property|TS(?:Property|Method)Signature|TSParameterProperty|ExportSpecifier)$/;
const SUITE = /^(?:test\.)?[xf]?(?:describe|suite|context)[.(]/;

/**
 * Whether an element is only a piece of the one around it: a statement or key inside a function, a key of plain data,
 * something without a name, or an item of a one-line list, where a doc comment would have no line of its own.
 */
export function isPiece(element: Element, source: Source): boolean {
  const { parent, kind, isIncidental, isWrapped, name, node, code } = element;
  if (!parent || (kind === "call" && isSuite(parent))) return false;
  const isStatement = isIncidental || (isWrapped && !isMadeByWrapper(element));
  return (
    isStatement || UNNAMED.test(name) || (LISTED.test(node.type) && !source.startsLine(code[0])) || isData(element)
  );
}

/** Whether an element is a call such as `describe`, which only groups the calls in it. */
export function isSuite({ kind, name }: Element): boolean {
  return kind === "call" && SUITE.test(name);
}

/** Whether it is a key whose value is no function or class, and is not made from one, as `route.get(() => {})` is. */
function isData(element: Element): boolean {
  const { node, value } = element;
  if (node.type !== "Property" || isFunction(value) || value?.type === "ClassExpression") return false;
  return value?.type !== "CallExpression" || element.bodies.length === 0;
}

/** Whether one name stands for a function that is passed through a call: `useCallback(…)`, but not `rows.map(…)`. */
export function isMadeByWrapper({ node, value }: Element): boolean {
  const isPattern = node.type === "VariableDeclarator" && node.id.type !== "Identifier";
  return (
    !isPattern && value?.type === "CallExpression" && /^(?:React\.|_\.)?\w+$/.test(memberPath(value.callee).join("."))
  );
}

/** The nearest declaration that can be marked, from an element outwards, or the file where there is none. */
export function holderOf(element: Element, source: Source): Element {
  let holder = element;
  while (holder.parent && isPiece(holder, source)) holder = holder.parent;
  return holder;
}
