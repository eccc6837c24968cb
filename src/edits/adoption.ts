import { memoize } from "../collections.js";
import type { Model } from "../core/model/model.js";
import { isFile, type Element } from "../core/outline/elements.js";
import { isSuite } from "../core/outline/holders.js";
import { isOnPartlySeenFile, isValid } from "../core/stamps/fingerprint.js";
import { stampsOf } from "../core/stamps/inline.js";
import { needsTag, type Item, type Note, type StubItem } from "../evidence/items/items.js";
import { changeOf, safeIf, type Change } from "./edit.js";
import { addTags, homeOf } from "./tags.js";

/** The stub whose tag would declare an item: the item itself, or the one that it is in. */
export function stubToTag(item: Item): StubItem | undefined {
  const stub = item.kind === "stub" ? item : item.stub;
  return stub && needsTag(stub) ? stub : undefined;
}

/** Whether a note belongs to no declaration of its own, but to the whole file or to a suite of tests. */
export function belongsToFileOrSuite({ holder }: Note): boolean {
  return isFile(holder) || isSuite(holder);
}

/** Makes a function that gives the change which tags an item. The items of one declaration get the very same change. */
export function taggerFor(model: Model): (item: Item) => Change | undefined {
  const stubTagFor = memoize((element: Element) => addStubTag(element, model));
  const draftTagFor = memoize((holder: Element) => addDraftTag(holder, model));
  return (item) => {
    const stub = stubToTag(item);
    if (stub) return stubTagFor(stub.element);
    // This stub needs no tag, as it is declared or dismissed.
    if (item.kind === "stub") return undefined;
    // A note without words would leave its `@DraftCode` unexplained, which only trades one report for another.
    if (!item.hasWords) return undefined;
    return draftTagFor(item.holder);
  };
}

function addStubTag(element: Element, model: Model): Change | undefined {
  // A stub with a `CompleteCode` of its own needs that tag changed, and not a second one.
  if (model.cascade.own(element, "Code")) return undefined;
  return addBareTag(element, "StubCode", model);
}

/**
 * Adds `@DraftCode`. One note does not make a whole file or suite a draft, so a tag on either is only ever suggested.
 */
function addDraftTag(holder: Element, model: Model): Change | undefined {
  // A tag for a file goes only into a `@file` comment that is already there.
  const lacksFileComment = isFile(holder) && !homeOf(holder, model);
  if (lacksFileComment) return undefined;
  const isDeclaration = !isFile(holder) && !isSuite(holder);
  return safeIf(isDeclaration, addBareTag(holder, "DraftCode", model));
}

/** Adds a tag without words. Where that would void a review, a person has to decide. */
function addBareTag(element: Element, name: string, model: Model): Change | undefined {
  const edit = addTags(element, [{ name, text: "" }], model);
  const isSafe = !isUnderStamp(element, model);
  return changeOf(edit, isSafe);
}

/** Whether an element, or one around it, has a stamp that may be valid. */
function isUnderStamp(element: Element, model: Model): boolean {
  const stamped = stampedIn(model);
  for (let around: Element | undefined = element; around; around = around.parent) {
    if (stamped.has(around.overloadSet)) return true;
  }
  return false;
}

/** The overload sets of a file that have a stamp which is valid, or which cannot be checked from here. */
const stampedIn = memoize((model: Model) => {
  const mayBeValid = stampsOf(model).filter((stamp) => isOnPartlySeenFile(stamp, model) || isValid(stamp, model));
  return new Set(mayBeValid.map(({ element }) => element.overloadSet));
});
