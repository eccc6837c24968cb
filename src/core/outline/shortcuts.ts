import { memoize } from "../../collections.js";
import type { Place } from "./declarations.js";
import { isSignature } from "./elements.js";
import { lastStartingBy, type Node } from "./source.js";
import { decoratorsOf, withoutExport } from "./syntax.js";

// What a walk can leave out without changing its result.

/**
 * The items of a list that can hold an offset: the last that starts at or before it, and the next, as the offset may be
 * in a comment above that one.
 */
export function itemsNear(offset: number, list: readonly (Node | null)[]): readonly (Node | null)[] {
  if (list.length <= 2) return list;
  // [a, , b] has a hole, which a binary search cannot compare.
  if (list.includes(null)) return list;
  const index = lastStartingBy(list as readonly Node[], offset);
  const isBeforeAll = index < 0;
  return isBeforeAll ? list.slice(0, 1) : list.slice(index, index + 2);
}

/**
 * Whether a node may belong to an overloaded function: the list of statements or members around it has a signature
 * without a body.
 */
export function mayBeOverloaded({ up }: Place): boolean {
  for (let place = up; place; place = place.up) {
    // A block or a class has a `body`, a type literal has `members`, and a case has a `consequent`.
    const { body, members, consequent } = place.node as { body?: unknown; members?: unknown; consequent?: unknown };
    const list = body ?? members ?? consequent;
    if (Array.isArray(list)) return hasSignature(list as Node[]);
  }
  return false;
}

/** Whether a list of statements or members has a signature without a body. */
const hasSignature = memoize((list: readonly Node[]) =>
  list.map(withoutExport).some((node) => {
    const value = "value" in node ? (node.value as Node) : undefined;
    return isSignature({ node, value });
  }),
);

/** Whether a node is a plain name, which holds nothing to walk. Most nodes are. */
export function isLeaf(node: Node): boolean {
  return node.type === "Identifier" && !node.typeAnnotation && decoratorsOf(node).length === 0;
}
