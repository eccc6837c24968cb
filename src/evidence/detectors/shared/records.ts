import type { Model } from "../../../core/model/model.js";
import type { Node } from "../../../core/outline/source.js";
import { calledName, isFunction, unwrap } from "../../../core/outline/syntax.js";

// What the detectors of written-out data know of records, and of the variables that hold them.

const HOLDS_STATE = /^(?:ref|reactive|writable|signal|useState|useMemo|freeze|\$state)$/;

/** Whether a node is a call that keeps the value that it is given, as `useState(rows)` does. */
export function holdsState(node: Node): boolean {
  return HOLDS_STATE.test(calledName(node));
}

/** The first value of a piece of state, such as `useState(rows)`, or else the value itself. */
export function heldBy(value: Node): Node | undefined {
  if (value.type !== "CallExpression" || !holdsState(value)) return value;
  const [held] = value.arguments;
  return held && unwrap(isFunction(held) ? held.body : held);
}

/** An object of several keys, with a value that was invented and is not only an empty one. */
export function isRecord(node: Node): boolean {
  const isInvented = (value: Node) =>
    value.type === "Literal" ? Boolean(value.value) && value.value !== true : value.type === "TemplateLiteral";
  return (
    node.type === "ObjectExpression" &&
    node.properties.length > 1 &&
    node.properties.some((each) => each.type === "Property" && isInvented(each.value))
  );
}

/** Whether the declaration with these ancestors is exported. */
export function isExported(ancestors: readonly Node[]): boolean {
  return ancestors.slice(0, 2).some(({ type }) => type === "ExportNamedDeclaration");
}

/** Whether a name occurs outside its declaration. The text is searched, as a component's markup may be what uses it. */
export function isUsed(name: string, { range: [start, end] }: Node, { text }: Model): boolean {
  return text.includes(name, end) || (start > 0 && text.lastIndexOf(name, start - 1) >= 0);
}
