import { basename, dirname } from "node:path";
import type { Model } from "../../../core/model/model.js";
import { wordsInName } from "../../prose/names.js";
import type { Exception } from "./detector.js";

const FOR_SHOW =
  /example|preview|skeleton|mock ?ups?\b|showcase|illustration|style ?guide|design ?system|upsell|placeholder$/;
const FOLDER_FOR_SHOW = /^(?:design-?system|style-?guide|showcases?|mockups?|illustrations?|skeletons?)$/i;

/**
 * Whether the code at an offset is only there to be looked at, as a preview or a loading skeleton is. The name of a
 * declaration around it, of its file or of its folder has to say so.
 */
export function isForShow(offset: number, { outline, parsed, vocabulary }: Model): boolean {
  for (let element = outline.at(offset); element.parent; element = element.parent) {
    if (isNameForShow(element.name)) return true;
  }
  // With `fakesOnPurpose: false` in the settings, nothing is guessed from the name of a file or folder.
  if (vocabulary.fakesOnPurpose === false) return false;
  const { filename = "" } = parsed;
  return isNameForShow(basename(filename)) || FOLDER_FOR_SHOW.test(basename(dirname(filename)));
}

/** Whether a name is like `CardPreview` or `PlanSkeleton`. */
function isNameForShow(name: string): boolean {
  return FOR_SHOW.test(wordsInName(name).join(" "));
}

/** The exception for what is only there to be looked at, with one detector's example of it. */
export function forShow(example: string): Exception {
  return {
    name: "a preview, a skeleton or the like",
    applies: ({ range }, { model }) => isForShow(range[0], model),
    example,
  };
}
