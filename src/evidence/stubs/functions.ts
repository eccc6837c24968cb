import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import { elementForLink } from "../../core/outline/detached.js";
import type { Element } from "../../core/outline/elements.js";
import { isMadeByWrapper } from "../../core/outline/holders.js";
import { isLink, linkOf } from "../../core/outline/links.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, unwrap, type FunctionNode } from "../../core/outline/syntax.js";

// Which function an element stands for, and so which elements can be stubs.

const PROCEDURE = /^(?:query|mutation|subscription)$/;
const ROUTE = /^(?:get|post|put|patch|delete|head|options|openapi)$/;

/** The function that an element is, or that a call is there to register. */
export function functionOf(element: Element): FunctionNode | undefined {
  const { kind, node, value } = element;
  // Babel gives an overload signature as a function without a body.
  if (isFunction(value)) return "body" in value ? value : undefined;
  if (value?.type !== "CallExpression") return undefined;

  // A link of a chain or a tRPC procedure takes its handler last: signedIn.input(schema).mutation(() => {})
  const handler = isLink(node) || isProcedure(value) ? handlerOf(value) : undefined;
  if (handler && element.bodies.includes(handler)) return handler;

  // Any other call statement, or a wrapper such as `useCallback(() => {})`, must hold exactly one function.
  const isWrapper = isMadeByWrapper(element) && isFunction(value.arguments[0]);
  if (kind !== "call" && !isWrapper) return undefined;
  const [first, second] = element.bodies;
  return isFunction(first) && !second ? first : undefined;
}

/** Whether a call ends a tRPC procedure. It takes its handler alone, unlike a database's `query(sql, callback)`. */
export function isProcedure(call: Node | undefined): boolean {
  if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
  return call.arguments.length === 1 && PROCEDURE.test(calledName(call));
}

/** Whether a call is named as a route is, such as `post("/orders", create)`. */
export function isRoute(call: Node | undefined): boolean {
  return call?.type === "CallExpression" && ROUTE.test(calledName(call));
}

/** The function that a call takes last. */
function handlerOf({ arguments: given }: TSESTree.CallExpression): FunctionNode | undefined {
  const last = given.at(-1);
  const handler = last && unwrap(last);
  return isFunction(handler) ? handler : undefined;
}

/** The innermost element that the words at an offset, such as "not implemented", could make a stub of. */
export function elementWhoseCodeHolds(offset: number, model: Model): Element | undefined {
  const innermost = model.outline.at(offset);
  // An element's doc comment is in the code of the element around it.
  let element = offset < innermost.code[0] ? innermost.parent : innermost;
  // A key of plain data speaks for the function around it, as in `toast({ title: "Not implemented" })`.
  const isDataKey = (each: Element) => each.kind === "member" && each.isIncidental && !functionOf(each);
  while (element && isDataKey(element)) element = element.parent;
  return element && (untaggedRouteAround(offset, element, model) ?? element);
}

/**
 * The route in a chain whose handler holds an offset. Without a doc comment such a link is no part of the outline, so
 * this makes the element that a tag would make of it.
 */
function untaggedRouteAround(offset: number, parent: Element, model: Model): Element | undefined {
  const nodes = nodesAround(offset, model.parsed);
  const index = nodes.findIndex(isFunction);
  if (index < 0) return undefined;
  // The innermost function, and the two nodes around it.
  const [handler, call, outer] = nodes.slice(index);
  if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return undefined;
  if (!isRoute(call) || handlerOf(call) !== handler) return undefined;

  // The route is in a chain if a call comes before it, or a further `.method` after it.
  const followsCall = call.callee.object.type === "CallExpression" || call.callee.object.type === "NewExpression";
  const isFollowed = outer?.type === "MemberExpression";
  if (!followsCall && !isFollowed) return undefined;
  const link = linkOf(call, model.source);
  if (!link || !isFunction(handler)) return undefined;
  // A handler that is not among the parent's bodies has another element. It may also be the parent's own function.
  const hasElementAlready = !parent.bodies.includes(handler) || functionOf(parent) === handler;
  return hasElementAlready ? undefined : routesIn(parent)(link);
}

/** For each parent, a function that makes the element of a route, and gives the same one each time that it is asked. */
const routesIn = memoize((parent: Element) => memoize((link: TSESTree.CallExpression) => elementForLink(link, parent)));
