import { append, memoize } from "../../collections.js";
import type { Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import type { OverloadSet } from "../../core/outline/elements.js";
import { itemsOf, stands, type Item } from "../items/items.js";

/** The items that an annotation covers and no nearer one does, in source order. */
export function itemsUnder(annotation: Annotation, model: Model): readonly Item[] {
  return itemsByAnnotation(model).get(keyOf(annotation)) ?? [];
}

/** Overloads share their Code, so a TODO in the one body is under the tag of each signature. */
function keyOf(annotation: Annotation): Annotation | OverloadSet {
  return annotation.content === "Code" ? annotation.element.overloadSet : annotation;
}

const itemsByAnnotation = memoize((model: Model) => {
  const byAnnotation = new Map<Annotation | OverloadSet, Item[]>();
  for (const item of itemsOf(model).filter(stands)) {
    for (const annotation of item.under) append(byAnnotation, keyOf(annotation), item);
  }
  return byAnnotation;
});
