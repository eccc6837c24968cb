import type { Element } from "./elements.js";
import type { Source } from "./source.js";

// What the outline calls a class, signature or call that has no name or label of its own.
const UNNAMED = /^\((?:class|call|new|index|static)\)$|\(…\)$/;
const LISTED = /^(?:Property|TS(?:Property|Method)Signature|TSParameterProperty|ExportSpecifier)$/;

/**
 * Whether an element is only a piece of the one around it: a statement or key inside a function, something without a
 * name, or an item of a one-line list, where a doc comment would have no line of its own.
 */
export function isPiece({ parent, isIncidental, name, node, code }: Element, source: Source): boolean {
  return (
    parent !== undefined &&
    (isIncidental || UNNAMED.test(name) || (LISTED.test(node.type) && !source.startsLine(code[0])))
  );
}

/** The nearest named declaration, from an element outwards, or the file where there is none. */
export function holderOf(element: Element, source: Source): Element {
  let holder = element;
  while (holder.parent && isPiece(holder, source)) holder = holder.parent;
  return holder;
}
