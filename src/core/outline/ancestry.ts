import { memoize } from "../../collections.js";
import { itemsNear } from "./shortcuts.js";
import type { Node, Parsed } from "./source.js";

/** What a node has under each of its visitor keys, always as a list. */
function childListsOf(node: Node, { visitorKeys }: Parsed): (readonly (Node | null)[])[] {
  return (visitorKeys[node.type] ?? []).map((key) => {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    return Array.isArray(child) ? child : [child ?? null];
  });
}

// Offsets are mostly asked about in source order, so in deep markup one path down the tree is much like the last.
const lastPathIn = memoize<Parsed, Node[]>(() => []);

/**
 * The nodes that hold an offset, innermost first, without the program. Where two siblings hold it, as the key and the
 * value of `{ size = 1 }` do, the path may lead through either.
 */
export function nodesAround(offset: number, parsed: Parsed): Node[] {
  const holds = (node: Node | null) => node !== null && node.range[0] <= offset && offset < node.range[1];
  const childOf = (node: Node) =>
    childListsOf(node, parsed)
      .flatMap((list) => itemsNear(offset, list))
      .find(holds);
  const path = lastPathIn(parsed);
  // `path` is kept from the last call, outermost first. Cut it back to the nodes that hold this offset, and go down.
  const firstOff = path.findIndex((node) => !holds(node));
  if (firstOff >= 0) path.length = firstOff;
  for (let node = childOf(path.at(-1) ?? parsed.ast); node; node = childOf(node)) path.push(node);
  return path.toReversed();
}

/** The nodes directly in a node, in source order. */
export function childrenOf(node: Node, parsed: Parsed): readonly Node[] {
  const lists = childListsOf(node, parsed).filter((list) => list.length > 0);
  const [firstList = []] = lists;
  // `null` stands for a missing child, or for a hole in an array such as `[a, , b]`.
  const mayHoldNull = firstList[0] === null || node.type === "ArrayExpression" || node.type === "ArrayPattern";
  // A block's one list is not copied, because it can be long, and is asked for once for each comment in it.
  if (lists.length === 1 && !mayHoldNull) return firstList as Node[];
  return lists
    .flat()
    .filter((child) => child !== null)
    .sort((a, b) => a.range[0] - b.range[0]);
}

/**
 * A node and all the nodes in it that start before `limit`, in no order. If `enters` is given, the inside of each node
 * for which it is false is left out.
 */
export function nodesWithin(root: Node, parsed: Parsed, limit = Infinity, enters?: (node: Node) => boolean): Node[] {
  const nodes = root.range[0] < limit ? [root] : [];
  // The loop also visits the nodes that are added on the way.
  for (const node of nodes) {
    if (enters && !enters(node)) continue;
    for (const child of childListsOf(node, parsed).flat()) if (child && child.range[0] < limit) nodes.push(child);
  }
  return nodes;
}
