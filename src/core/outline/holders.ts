import type { Element } from "./elements.js";
import type { Source } from "./source.js";
import { isFunction, memberPath } from "./syntax.js";

// What the outline calls a class or signature that has no name of its own.
const NAME_OF_UNNAMED = /^\((?:class|call|new|index|static)\)$/;
const LIST_ITEM_TYPE = /^(?:Property|TS(?:Property|Method)Signature|TSParameterProperty|ExportSpecifier)$/;
const SUITE = /^(?:test\.)?[xf]?(?:describe|suite|context)[.(]/;

/**
 * Whether an element is only a piece of the one around it: a statement or key inside a function, a key of plain data,
 * something without a name, or an item of a one-line list, where a doc comment would have no line of its own.
 */
export function isPieceOfParent(element: Element, source: Source): boolean {
  const { parent, kind, isIncidental, isWrapped, isTagOnly, name, node, code } = element;
  if (!parent || isTagOnly) return false;
  // A test in a suite stands for itself: describe("cart", () => { it("adds", () => {}); });
  if (kind === "call" && isSuite(parent)) return false;
  if (isIncidental || NAME_OF_UNNAMED.test(name) || isData(element)) return true;
  // A local that is only worked out with a callback: const names = rows.map((row) => row.name);
  if (isWrapped && !isMadeByWrapper(element)) return true;
  // An item of a one-line list: const api = { list() {}, add() {} };
  return LIST_ITEM_TYPE.test(node.type) && !source.startsLine(code[0]);
}

/** Whether an element is a call such as `describe`, which only groups the calls in it. */
export function isSuite({ kind, name }: Element): boolean {
  return kind === "call" && SUITE.test(name);
}

/**
 * Whether an element is a key of plain data: its value is no function or class, nor made from one as
 * `route.get(() => {})` is.
 */
function isData(element: Element): boolean {
  const { node, value } = element;
  if (node.type !== "Property") return false;
  if (isFunction(value) || value?.type === "ClassExpression") return false;
  const isMadeFromFunction = value?.type === "CallExpression" && element.bodies.length > 0;
  return !isMadeFromFunction;
}

/** Whether one name stands for a function that is passed through a call: `useCallback(…)`, but not `rows.map(…)`. */
export function isMadeByWrapper({ node, value }: Element): boolean {
  // const [open, setOpen] = useState(() => false);
  if (node.type === "VariableDeclarator" && node.id.type !== "Identifier") return false;
  if (value?.type !== "CallExpression") return false;
  // The callee is a plain name, or one of React or lodash: `debounce`, `React.memo` or `_.once`.
  return /^(?:React\.|_\.)?\w+$/.test(memberPath(value.callee).join("."));
}

/** The nearest declaration that can be marked, from an element outwards, or the file where there is none. */
export function holderOf(element: Element, source: Source): Element {
  let holder = element;
  while (holder.parent && isPieceOfParent(holder, source)) holder = holder.parent;
  return holder;
}
