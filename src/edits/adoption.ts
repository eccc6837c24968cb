import { memoize } from "../collections.js";
import type { Model } from "../core/model/model.js";
import { isFile, type Element } from "../core/outline/elements.js";
import { isSuite } from "../core/outline/holders.js";
import { isOutOfSight, isValid } from "../core/stamps/fingerprint.js";
import { stampsOf } from "../core/stamps/inline.js";
import { needsTag, type Item, type Note, type StubItem } from "../evidence/items/items.js";
import { changeOf, type Change } from "./edit.js";
import { addTags, homeOf } from "./tags.js";

/** The stub whose tag would declare an item: the item itself, or the one that it is in. */
export function stubToTag(item: Item): StubItem | undefined {
  const stub = item.kind === "stub" ? item : item.stub;
  return stub && needsTag(stub) ? stub : undefined;
}

/** Whether a note belongs to no declaration of its own. */
export function isPlaceless({ holder }: Note): boolean {
  return isFile(holder) || isSuite(holder);
}

/**
 * Makes a function that gives the change which declares an item. The items of one declaration get the same change. It
 * is safe where nobody need look at it first.
 */
export function taggerFor(model: Model): (item: Item) => Change | undefined {
  const stubTag = memoize((element: Element) => bareTag(element, "StubCode", true, model));
  // One stray note is no reason to start calling a whole file, or all the tests of a suite, a draft.
  const draftTag = memoize((holder: Element) => {
    if (isFile(holder) && !homeOf(holder, model)) return undefined;
    return bareTag(holder, "DraftCode", !isFile(holder) && !isSuite(holder), model);
  });
  return (item) => {
    const stub = stubToTag(item);
    // A stub with a `CompleteCode` of its own needs that one changed.
    if (stub) return model.cascade.own(stub.element, "Code") ? undefined : stubTag(stub.element);
    // A Draft that nothing explains would only trade one report for another.
    return item.kind !== "stub" && item.hasWords ? draftTag(item.holder) : undefined;
  };
}

/** Adds a tag without words. Where that would void a review, a person has to decide. */
function bareTag(element: Element, name: string, isSafe: boolean, model: Model): Change | undefined {
  let isReviewed = false;
  for (let around: Element | undefined = element; around; around = around.parent) {
    isReviewed ||= stampedIn(model).has(around.overloadSet);
  }
  return changeOf(addTags(element, [{ name, text: "" }], model), isSafe && !isReviewed);
}

const stampedIn = memoize(
  (model: Model) =>
    new Set(
      stampsOf(model).flatMap((stamp) =>
        isOutOfSight(stamp, model) || isValid(stamp, model) ? [stamp.element.overloadSet] : [],
      ),
    ),
);
