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

/** A node and all that is in it, in no order. */
export function nodesWithin(root: Node, parsed: Parsed): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childListsOf(node, parsed).flat()) if (child) nodes.push(child);
  return nodes;
}
