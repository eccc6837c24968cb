import type { Node } from "../core/outline/source.js";

/** Nodes that carry a chain on, whichever of their children it comes from. */
const CHAIN_LINKS = new Set([
  "MemberExpression",
  "JSXMemberExpression",
  "ChainExpression",
  "AwaitExpression",
  "TSNonNullExpression",
  "TSAsExpression",
  "TSSatisfiesExpression",
  "ObjectExpression",
  "ObjectPattern",
  "JSXAttribute",
  "JSXOpeningElement",
  // These join a declared type to the value, as in `const options: lib.Options[] = …`.
  "TSQualifiedName",
  "TSTypeReference",
  "TSArrayType",
  "TSTypeAnnotation",
  "Identifier",
  "VariableDeclarator",
]);

/**
 * The outermost node of the chain that a use is part of. A chain is like `connect().send({ fast: true }).close()`:
 * calls and members that follow from each other, with the object literals that they are given.
 */
export function chainOf(use: Node): Node {
  let node = use;
  while (node.parent && continuesChain(node, node.parent)) node = node.parent;
  return node;
}

/** Whether a node's parent is in the same chain of calls and members, such as `connect().send().close()`. */
function continuesChain(node: Node, parent: Node): boolean {
  if (CHAIN_LINKS.has(parent.type)) return true;
  // A literal or a pattern is in the chain of whatever it is given to, as in `send({ fast: true })`.
  if (node.type === "ObjectExpression" || node.type === "ObjectPattern") return true;
  if (node.type === "ArrayExpression") return true;
  // Any other argument starts a chain of its own, as `user.id` does in `send(user.id)`.
  if (parent.type === "CallExpression" || parent.type === "NewExpression") return parent.callee === node;
  // So does a property's value, as in `{ id: user.id }`. The key is in the literal's chain.
  if (parent.type === "Property") return parent.key === node || parent.shorthand;
  return false;
}
