import type { TSESTree } from "@typescript-eslint/utils";
import type { Range } from "../../../core/comments/lines.js";
import type { Model } from "../../../core/model/model.js";
import type { Node } from "../../../core/outline/source.js";
import { calledName, isFunction, unwrap } from "../../../core/outline/syntax.js";

// What the detectors of written-out data know of records, and of the variables that hold them.

const HOLDS_STATE = /^(?:ref|reactive|writable|signal|useState|useMemo|freeze|\$state)$/;

/** Whether a node is a call that keeps the value that it is given, as `useState(rows)` does. */
export function holdsState(node: Node): boolean {
  return HOLDS_STATE.test(calledName(node));
}

/**
 * The initial value of a piece of state: `rows` in `useState(rows)`. A value that is not state is given back as it is.
 */
export function heldBy(value: Node): Node | undefined {
  if (value.type !== "CallExpression" || !holdsState(value)) return value;
  const [argument] = value.arguments;
  if (!argument) return undefined;
  // useState(() => rows)
  return unwrap(isFunction(argument) ? argument.body : argument);
}

/** Whether a node is an object of several keys, one of which has a text or a number that is not empty. */
export function isRecord(node: Node): boolean {
  if (node.type !== "ObjectExpression" || node.properties.length <= 1) return false;
  return node.properties.some((member) => member.type === "Property" && isFilledIn(member.value));
}

/** Whether a value is a template, or a literal other than a boolean, `null`, `0` and `""`. */
function isFilledIn(value: Node): boolean {
  if (value.type === "TemplateLiteral") return true;
  return value.type === "Literal" && value.value !== true && Boolean(value.value);
}

/** Where an identifier's name stands. Its own range also takes in its type. */
export function rangeOfName({ range: [start], name }: TSESTree.Identifier): Range {
  return [start, start + name.length];
}

/** Whether the declaration with these ancestors is exported. */
export function isExported(ancestors: readonly Node[]): boolean {
  // `export` is the parent of a function, and the grandparent of the declarator in `export const rows = []`.
  return ancestors.slice(0, 2).some(({ type }) => type === "ExportNamedDeclaration");
}

/** Whether a name occurs outside its declaration. The text is searched, as a component's markup may be what uses it. */
export function isUsed(name: string, { range: [start, end] }: Node, { text }: Model): boolean {
  return text.includes(name, end) || text.slice(0, start).includes(name);
}
