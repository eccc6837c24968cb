import { memoize } from "../../collections.js";
import { changeOf, type Change } from "../../edits/edit.js";
import { addTags } from "../../edits/tags.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { isOutOfSight, isValid } from "../../core/stamps/fingerprint.js";
import { stampsOf } from "../../core/stamps/inline.js";

/** The option of the rules that help a project adopt the plugin. */
export const AUTOFIX = {
  type: "boolean",
  description: "Whether `--fix` adds the annotation, rather than the editor suggesting it.",
} as const;

export const DISMISS = "Dismiss it as a false alarm, and give a reason.";

/** Adds a tag without text. Under a valid stamp it is only suggested, as it would void the review. */
export function bareTag(element: Element, name: string, autofix: boolean, model: Model): Change | undefined {
  let isSafe = autofix;
  for (let around: Element | undefined = element; around && isSafe; around = around.parent) {
    isSafe = !stampedIn(model).has(around.signatures);
  }
  return changeOf(addTags(element, [{ name, text: "" }], model), isSafe);
}

const stampedIn = memoize(
  (model: Model) =>
    new Set(
      stampsOf(model).flatMap((stamp) =>
        isOutOfSight(stamp, model) || isValid(stamp, model) ? [stamp.element.signatures] : [],
      ),
    ),
);
