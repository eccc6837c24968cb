// Which `<label>` belongs to which field.

import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Place } from "../../../core/outline/declarations.js";
import { attributeText } from "./controls.js";
import { isLabel, visibleIn } from "./surroundings.js";

/** The labels of a file, by the id that each is for. */
export const labelsByIdIn = memoize(({ parsed }: Model) => {
  const labels = new Map<string, TSESTree.JSXElement>();
  for (const node of nodesWithin(parsed.ast, parsed)) {
    const id = attributeText(node, /^(?:html)?for$/);
    if (id !== undefined && node.type === "JSXElement") labels.set(id, node);
  }
  return labels;
});

/**
 * The `<label>` of a field. For a field with an id, it is the label for that id. Otherwise the label has to be the
 * parent's first child, and the field its second.
 */
export function labelElementOf({ node: field, up }: Place, model: Model): TSESTree.JSXElement | undefined {
  const id = attributeText(field, /^id$/);
  if (id !== undefined) return labelsByIdIn(model).get(id);
  if (!up) return undefined;
  const [first, second] = visibleIn(up.node);
  if (second !== field || first?.type !== "JSXElement") return undefined;
  return isLabel(first) ? first : undefined;
}
