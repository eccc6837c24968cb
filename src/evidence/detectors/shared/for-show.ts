import { basename, dirname } from "node:path";
import { wordsInName } from "../../prose/names.js";
import type { Exception } from "./detector.js";

const FOR_SHOW =
  /example|preview|skeleton|mock ?ups?\b|showcase|illustration|style ?guide|design ?system|upsell|placeholder$/;
const FOLDER_FOR_SHOW = /^(?:design-?system|style-?guide|showcases?|mockups?|illustrations?|skeletons?)$/i;

/** The exception for what is only there to be looked at, with one detector's example of it. */
export function forShow(example: string): Exception {
  return {
    name: "a preview, a skeleton or the like",
    applies({ range }, { model: { outline, parsed, vocabulary } }) {
      const { filename = "" } = parsed;
      const names: string[] = [];
      for (let around = outline.at(range[0]); around.parent; around = around.parent) names.push(around.name);
      if (names.some(isForShow)) return true;
      // The setting overrides every guess about a file.
      if (vocabulary.fakesOnPurpose === false) return false;
      return isForShow(basename(filename)) || FOLDER_FOR_SHOW.test(basename(dirname(filename)));
    },
    example,
  };
}

function isForShow(name: string): boolean {
  return FOR_SHOW.test(wordsInName(name).join(" "));
}
