import { around } from "./shortcuts.js";
import type { Node, Parsed } from "./source.js";

function childListsOf(node: Node, { visitorKeys }: Parsed): (readonly (Node | null)[])[] {
  return (visitorKeys[node.type] ?? []).map((key) => {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    return Array.isArray(child) ? child : [child ?? null];
  });
}

/** The nodes that hold an offset, innermost first, without the program. */
export function nodesAround(offset: number, parsed: Parsed): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | null | undefined = parsed.ast; node;) {
    node = childListsOf(node, parsed)
      .flatMap((list) => around(offset, list))
      .find((child) => child && child.range[0] <= offset && offset < child.range[1]);
    if (node) nodes.push(node);
  }
  return nodes.reverse();
}

/** The nodes directly in a node, in source order. */
export function childrenOf(node: Node, parsed: Parsed): readonly Node[] {
  const lists = childListsOf(node, parsed).filter(([first]) => first !== undefined);
  // A block can be long, and is asked about once for each comment in it.
  if (lists.length === 1 && node.type !== "ArrayExpression" && node.type !== "ArrayPattern" && lists[0]?.[0]) {
    return lists[0] as Node[];
  }
  return lists
    .flat()
    .filter((child) => child !== null)
    .sort((a, b) => a.range[0] - b.range[0]);
}

/** A node and all that starts in it before an offset, in no order. */
export function nodesWithin(root: Node, parsed: Parsed, limit = Infinity): Node[] {
  const nodes = root.range[0] < limit ? [root] : [];
  for (const node of nodes) {
    for (const child of childListsOf(node, parsed).flat()) if (child && child.range[0] < limit) nodes.push(child);
  }
  return nodes;
}
