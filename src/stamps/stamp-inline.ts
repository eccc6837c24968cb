import { applied, type Edit } from "../edits/edit.js";
import { addTags } from "../edits/tags.js";
import { isFile, isSameFunction, pathOf, type Element } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import { Failure } from "../project/files/errors.js";
import type { Review } from "../core/stamps/fields.js";
import { fingerprintOf, isValid } from "../core/stamps/fingerprint.js";
import { stampsOf, stampText, type WellFormedStamp } from "../core/stamps/inline.js";

const BLANK_DIGEST = "0".repeat(64);

/**
 * A file's text with a stamp on one element, in place of the same reviewer's earlier one. `parse` reads a version of
 * the file. The element is given by its index in the outline, which adding stamps does not change.
 */
export function withStamp(text: string, index: number, review: Review, parse: (text: string) => Model): string {
  const before = parse(text);
  const elementBefore = before.outline.elements[index] ?? before.outline.file;
  // A first stamp on a file adds `@file`, which changes the fingerprint. So a stamp with a blank digest goes in first,
  // and the digest is filled in at the end.
  const withBlank = applied(editsForBlankStamp(elementBefore, review, before), before.text);
  const after = parse(withBlank);
  const elementAfter = after.outline.elements[index];
  const blankStamps = elementAfter ? stampsOfReview(review, elementAfter, after) : [];
  if (!elementAfter || blankStamps.length === 0) throw new Failure(whyNoStampFits(elementBefore));

  const validBefore = countOtherValidStamps(review, elementBefore, before);
  const validAfter = countOtherValidStamps(review, elementAfter, after);
  if (validAfter < validBefore) throw new Failure("a stamp in that place would void another one; use --detached");
  const digest = fingerprintOf(elementAfter, after);
  return applied(editsToRewrite(blankStamps, review, digest), after.text);
}

/**
 * The edits that give an element a stamp whose digest is all zeros, in place of the same reviewer's earlier one. There
 * are none if no tag can be added to the element.
 */
function editsForBlankStamp(element: Element, review: Review, model: Model): Edit[] {
  const earlier = stampsOfReview(review, element, model);
  if (earlier.length > 0) return editsToRewrite(earlier, review, BLANK_DIGEST);
  const tag = { name: review.quality, text: stampText(review, BLANK_DIGEST) };
  const edit = addTags(element, [tag], model);
  return edit ? [edit] : [];
}

/** The edits that replace each of some stamps with one for a review and a digest. */
function editsToRewrite(stamps: readonly WellFormedStamp[], review: Review, digest: string): Edit[] {
  return stamps.map(({ range }) => ({ range, text: `@${review.quality} ${stampText(review, digest)}` }));
}

/** The stamps on an element that have a review's quality and reviewer. */
function stampsOfReview(review: Review, element: Element, model: Model): WellFormedStamp[] {
  const wellFormed = stampsOf(model).filter((stamp) => stamp.fault === undefined);
  return wellFormed.filter((stamp) => isOfReview(stamp, review, element));
}

/** How many valid stamps a file has, apart from those of this review on this element. */
function countOtherValidStamps(review: Review, element: Element, model: Model): number {
  return stampsOf(model).filter((stamp) => isValid(stamp, model) && !isOfReview(stamp, review, element)).length;
}

/** Whether a stamp is on an element or an overload of it, and has a review's quality and reviewer. */
function isOfReview(stamp: WellFormedStamp, { quality, reviewer }: Review, element: Element): boolean {
  return isSameFunction(stamp.element, element) && stamp.quality === quality && stamp.reviewer === reviewer;
}

/** The error message for an element to which no stamp could be added. */
function whyNoStampFits(element: Element): string {
  // A new doc comment for the file fails only where a pragma at the top is in its way.
  if (isFile(element) && element.docs.length === 0) {
    return "a stamp below the pragma would part it from its declaration; put an empty line after it, or use --detached";
  }
  return `no stamp can be added to the doc comment of ${pathOf(element)}; close its open backtick or code fence, move a directive or pragma out of its way, or use --detached`;
}
