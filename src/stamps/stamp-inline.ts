import { applied } from "../edits/edit.js";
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
  const element = before.outline.elements[index] ?? before.outline.file;
  const isOwn = (stamp: WellFormedStamp, on: Element) =>
    isSameFunction(stamp.element, on) && stamp.quality === review.quality && stamp.reviewer === review.reviewer;
  const ownIn = (model: Model, on: Element) =>
    stampsOf(model)
      .filter((stamp) => stamp.fault === undefined)
      .filter((stamp) => isOwn(stamp, on));
  const rewritten = (stamps: WellFormedStamp[], digest: string) =>
    stamps.map(({ range }) => ({ range, text: `@${review.quality} ${stampText(review, digest)}` }));

  // A first stamp on a file brings the word `@file` with it, so the fingerprint is taken once the stamp is in place.
  const earlier = ownIn(before, element);
  const placing =
    earlier.length > 0
      ? rewritten(earlier, BLANK_DIGEST)
      : [addTags(element, [{ name: review.quality, text: stampText(review, BLANK_DIGEST) }], before) ?? []].flat();
  const after = parse(applied(placing, before.text));
  const target = after.outline.elements[index];
  const placed = target ? ownIn(after, target) : [];
  if (!target || placed.length === 0) {
    throw new Failure(
      !isFile(element) || element.docs.length > 0
        ? `no stamp can be added to the doc comment of ${pathOf(element)}; close its open backtick or code fence, or use --detached`
        : "a stamp below the pragma would part it from its declaration; put an empty line after it, or use --detached",
    );
  }

  const othersValidIn = (model: Model, on: Element) =>
    stampsOf(model).filter((stamp) => isValid(stamp, model) && !isOwn(stamp, on)).length;
  if (othersValidIn(after, target) < othersValidIn(before, element)) {
    throw new Failure("a stamp in that place would void another one; use --detached");
  }
  return applied(rewritten(placed, fingerprintOf(target, after)), after.text);
}
