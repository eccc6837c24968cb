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

  // `.post("/orders", check, () => {})` in a chain, and tRPC's `signedIn.mutation(() => {})`, take their handler last.
  const takesHandlerLast = isLink(node) || isProcedure(value);
  const handler = takesHandlerLast ? handlerOf(value) : undefined;
  if (handler && element.bodies.includes(handler)) return handler;

  // app.get("/orders", () => {});
  if (kind === "call") return onlyFunctionIn(element);
  // const save = useCallback(() => {});
  if (isMadeByWrapper(element) && isFunction(value.arguments[0])) return onlyFunctionIn(element);
  return undefined;
}

/** The function in an element's own code, if there is exactly one. */
function onlyFunctionIn({ bodies: [first, second] }: Element): FunctionNode | undefined {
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
  const isBeforeItsCode = offset < innermost.code[0];
  let element = isBeforeItsCode ? innermost.parent : innermost;
  // A key of plain data speaks for the function around it, as in `toast({ title: "Not implemented" })`.
  const isDataKey = (each: Element) => each.kind === "member" && each.isIncidental && !functionOf(each);
  while (element && isDataKey(element)) element = element.parent;
  if (!element) return undefined;
  return untaggedRouteAround(offset, element, model) ?? element;
}

/**
 * The route whose handler holds an offset, in a chain such as `app.get("/", list).post("/", create)`. Without a doc
 * comment such a route is no part of the outline, so this makes the element that a tag would make of it.
 */
function untaggedRouteAround(offset: number, parent: Element, model: Model): Element | undefined {
  const nodes = nodesAround(offset, model.parsed);
  const handler = nodes.find(isFunction);
  if (!handler) return undefined;
  const [call, aroundCall] = nodes.slice(nodes.indexOf(handler) + 1);
  if (call?.type !== "CallExpression" || !isRoute(call) || handlerOf(call) !== handler) return undefined;
  if (!isInChain(call, aroundCall)) return undefined;

  // A function that is not among the parent's bodies belongs to another element.
  if (!parent.bodies.includes(handler)) return undefined;
  // The parent may itself stand for this route.
  if (functionOf(parent) === handler) return undefined;
  const link = linkOf(call, model.source);
  return link && routesIn(parent)(link);
}

/** Whether a method call follows another call, as in `Router().get(…)`, or has a further `.method` after it. */
function isInChain({ callee }: TSESTree.CallExpression, aroundCall: Node | undefined): boolean {
  if (callee.type !== "MemberExpression") return false;
  const followsCall = callee.object.type === "CallExpression" || callee.object.type === "NewExpression";
  const isFollowed = aroundCall?.type === "MemberExpression";
  return followsCall || isFollowed;
}

/** For each parent, a function that makes the element of a route, and gives the same one each time that it is asked. */
const routesIn = memoize((parent: Element) => memoize((link: TSESTree.CallExpression) => elementForLink(link, parent)));
