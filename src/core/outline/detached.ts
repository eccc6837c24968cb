import type { TSESTree } from "@typescript-eslint/utils";
import { declaredLink } from "./declarations.js";
import type { Element } from "./elements.js";
import { isFunction, unwrap } from "./syntax.js";

type Given = Pick<Element, "kind" | "name" | "bindings" | "node" | "parent" | "isLocal"> & Partial<Element>;

/** Makes an element that the walk does not find. It has a parent but is not among its children, and has none itself. */
export function detachedElement(given: Given): Element {
  const { range } = given.node;
  const signatures: Element[] = [];
  const element: Element = {
    value: undefined,
    code: range,
    range,
    anchors: [range[0]],
    docs: [],
    children: [],
    childAt: () => undefined,
    bodies: [],
    decorators: [],
    literals: [],
    isIncidental: false,
    isWrapped: false,
    isTagOnly: false,
    overloadSet: { signatures },
    ...given,
  };
  signatures.push(element);
  return element;
}

/**
 * The element for one call of a chain, such as `.post("/orders", create)`, as it would be if that had a doc comment.
 */
export function elementForLink(link: TSESTree.CallExpression, parent: Element): Element {
  const { kind, name } = declaredLink(link);
  const bodies = link.arguments.map(unwrap).filter(isFunction);
  return detachedElement({
    kind,
    name,
    bindings: [],
    node: link,
    value: link,
    parent,
    bodies,
    isLocal: true,
    isTagOnly: true,
  });
}
