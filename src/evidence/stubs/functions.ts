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

  // create: signedIn.input(schema).mutation(() => {})
  const handler = isLink(node) || isProcedure(value) ? handlerOf(value) : undefined;
  if (handler && element.bodies.includes(handler)) return handler;

  // const save = useCallback(() => {});
  const isWrapper = isMadeByWrapper(element) && isFunction(value.arguments[0]);
  if (kind !== "call" && !isWrapper) return undefined;
  const [only, other] = element.bodies;
  return isFunction(only) && !other ? only : undefined;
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

/** The innermost element that a sign at an offset could make a stub of. */
export function elementWhoseCodeHolds(offset: number, model: Model): Element | undefined {
  const innermost = model.outline.at(offset);
  // An element's doc comment is in the code of the element around it.
  let element = offset < innermost.code[0] ? innermost.parent : innermost;
  // toast({ title: "Not implemented" });
  while (element?.kind === "member" && element.isIncidental && !functionOf(element)) element = element.parent;
  return element && (untaggedRouteAround(offset, element, model) ?? element);
}

/**
 * The route in a chain whose handler holds an offset. Without a doc comment such a link is no part of the outline, so
 * this makes the element that a tag would make of it.
 */
function untaggedRouteAround(offset: number, parent: Element, model: Model): Element | undefined {
  const nodes = nodesAround(offset, model.parsed);
  const index = nodes.findIndex(isFunction);
  const [handler, call, outer] = index < 0 ? [] : nodes.slice(index, index + 3);
  if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return undefined;
  if (!isRoute(call) || handlerOf(call) !== handler) return undefined;

  const isInChain = call.callee.object.type === "CallExpression" || call.callee.object.type === "NewExpression";
  if (!isInChain && outer?.type !== "MemberExpression") return undefined;
  const link = linkOf(call, model.source);
  if (!link || !isFunction(handler) || !parent.bodies.includes(handler) || functionOf(parent) === handler) {
    return undefined;
  }
  return routesIn(parent)(link);
}

const routesIn = memoize((parent: Element) => memoize((link: TSESTree.CallExpression) => elementForLink(link, parent)));
