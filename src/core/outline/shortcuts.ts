import { memoize } from "../../collections.js";
import type { Place } from "./declarations.js";
import { isSignature } from "./elements.js";
import { lastStartingBy, type Node } from "./source.js";
import { decoratorsOf } from "./syntax.js";

// What a walk can leave out without changing its result.

/** The items of a list that can hold an offset: the last to start by it, and the next, whose comments may. */
export function around(offset: number, list: readonly (Node | null)[]): readonly (Node | null)[] {
  if (list.length <= 2 || list.includes(null)) return list;
  const index = lastStartingBy(list as readonly Node[], offset);
  return list.slice(Math.max(0, index), index + 2);
}

const hasSignature = memoize((list: readonly Node[]) =>
  list.some((each) => {
    const node = ("declaration" in each && each.declaration) || each;
    return isSignature({ node, value: "value" in node ? (node.value as Node) : undefined });
  }),
);

/** False where the list of statements or members that a node is in has no signature without a body. */
export function mayBeOverloaded({ up }: Place): boolean {
  for (let place = up; place; place = place.up) {
    const { body, members, consequent } = place.node as { body?: unknown; members?: unknown; consequent?: unknown };
    const list = body ?? members ?? consequent;
    if (Array.isArray(list)) return hasSignature(list as Node[]);
  }
  return false;
}

/** Most nodes are plain names, which hold nothing. */
export function isLeaf(node: Node): boolean {
  return node.type === "Identifier" && !node.typeAnnotation && decoratorsOf(node).length === 0;
}
