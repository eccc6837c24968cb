import { memoize } from "../collections.js";
import type { Range } from "../comments/lines.js";
import { asksForOverride, unimplementedStep } from "./bodies.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";

/**
 * The elements that only throw or reject as "not implemented" although their Code is Complete, each with that
 * statement.
 */
export const untrackedStubsOf = memoize((model: Model): ReadonlyMap<Element, Range> => {
  const stubs = new Map<Element, Range>();
  if (!/\b(?:throw|reject)\b/.test(model.text)) return stubs;
  for (const element of model.outline.elements) {
    const step = unimplementedStep(element, (node) => model.source.slice(node.range));
    if (step && model.cascade.resolve(element, "Code").stage === "Complete" && !isLeftToSubclasses(element, model)) {
      stubs.set(element, step.range);
    }
  }
  return stubs;
});

function isLeftToSubclasses(element: Element, { source }: Model): boolean {
  if (element.kind !== "member") return false;
  const [start] = (element.signatures[0] ?? element).range;
  const comments = source.commentsIn([start, element.range[1]]);
  const above = source.commentBefore(start);
  // `@override` says the opposite: this is the subclass.
  return [...(above ? [above] : []), ...comments].some(({ range }) =>
    asksForOverride(source.slice(range).replace(/@override\b|@inheritdoc\b/gi, "")),
  );
}
