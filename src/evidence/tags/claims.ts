import { append, memoize } from "../../collections.js";
import type { Annotation } from "../../core/model/annotations.js";
import type { Resolution } from "../../core/model/cascade.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { topicsOf } from "../prose/topics.js";
import { notesOf, type Note } from "../items/notes.js";
import { standingStubsOf } from "../items/dismissals.js";
import type { Stub } from "../stubs/stubs.js";

// Which annotations stand for which items. Every rule and gate asks here.

/** Unfinished work that the code itself shows. */
export type Item = Note | Stub;

/** The contents that an item belongs to: Code, and for a TODO that is plainly about them, Tests or Docs. */
const contentsOf = memoize((item: Item) => ["Code", ...(item.kind === "todo" ? topicsOf(item.text) : [])]);

function resolutionsOf(item: Item, { cascade }: Model): Resolution[] {
  return contentsOf(item).map((content) => cascade.resolve(item.element, content));
}

/** Whether an annotation or a default says that what an item belongs to is unfinished. */
export function isDeclared(item: Item, model: Model): boolean {
  return resolutionsOf(item, model).some(({ stage }) => stage !== "Complete");
}

/**
 * Every annotation that declares an item, the nearest of each content first. `undefined` stands for a default. A
 * Complete annotation shuts out those around it.
 */
export function declarersOf(item: Item, { cascade }: Model): (Annotation | undefined)[] {
  return contentsOf(item).flatMap((content) => {
    const declarers: (Annotation | undefined)[] = [];
    let { stage, origin } = cascade.resolve(item.element, content);
    while (stage !== "Complete" && declarers.push(origin) && origin) {
      ({ stage, origin } = cascade.inherited(origin.element, content));
    }
    return declarers;
  });
}

/** The Complete annotations that an item shows to be untrue. */
export function contradictedBy(item: Item, model: Model): Annotation[] {
  const [code, ...topics] = resolutionsOf(item, model);
  // Once the missing tests or docs are declared, a TODO about them says nothing against the code.
  const resolutions = [...(code && !isDeclared(item, model) ? [code] : []), ...topics];
  return resolutions.flatMap(({ origin }) => (origin?.stage === "Complete" ? origin : []));
}

/** The items that an annotation covers and no nearer one does, in source order. */
export function itemsUnder(annotation: Annotation, model: Model): readonly Item[] {
  return itemsByAnnotation(model).get(keyOf(annotation)) ?? [];
}

/** Overloads share their Code, so a TODO in the one body is under the tag of each signature. */
function keyOf(annotation: Annotation): Annotation | Element[] {
  return annotation.content === "Code" ? annotation.element.signatures : annotation;
}

const itemsByAnnotation = memoize((model: Model) => {
  const under = new Map<Annotation | Element[], Item[]>();
  for (const item of [...notesOf(model), ...standingStubsOf(model)].sort((a, b) => a.range[0] - b.range[0])) {
    const isFault = contradictedBy(item, model);
    for (const { origin } of resolutionsOf(item, model)) {
      if (origin && (origin.stage !== "Complete" || isFault.includes(origin))) append(under, keyOf(origin), item);
    }
  }
  return under;
});
