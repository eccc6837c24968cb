import { pathOf, type Element } from "../core/outline/elements.js";

/** A call whose first argument is a path, as in `app.post("/orders")`. */
const TAKES_PATH = /\("\//;

/**
 * What to call a place in a route: the route, without the `registerRoutes` around it. `inner` is the innermost element
 * at that place, and `holder` the declaration that an entry belongs to.
 */
export function routeNameOf(inner: Element, holder: Element): string | undefined {
  const route = routeAround(inner);
  if (!route) return undefined;
  const routePath = pathOf(route);
  const holderPath = pathOf(holder);
  // A function that is declared in a route keeps its own name after the route's.
  const rest = holderPath.startsWith(routePath) ? holderPath.slice(routePath.length) : "";
  return route.name + rest;
}

function routeAround(inner: Element): Element | undefined {
  for (let element: Element | undefined = inner; element; element = element.parent) {
    if (isRoute(element)) return element;
  }
  return undefined;
}

/** Whether an element is a call that sets up one web route, such as `app.post("/orders", create)`. */
function isRoute({ kind, name, value }: Element): boolean {
  if (kind !== "call" || !TAKES_PATH.test(name) || value?.type !== "CallExpression") return false;
  // A chain such as `app.get("/a", list).post("/b", create)` is named for its last call, but holds several routes.
  const isChain = value.callee.type === "MemberExpression" && value.callee.object.type === "CallExpression";
  return !isChain;
}
