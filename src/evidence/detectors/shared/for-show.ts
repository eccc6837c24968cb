import { basename, dirname } from "node:path";
import type { Exception } from "./detector.js";

const FOR_SHOW = /example|preview|skeleton|mockup|showcase|illustration|style-?guide|design-?system|upsell/i;
const FOLDER_FOR_SHOW = /^(?:design-?system|style-?guide|showcases?|mockups?|illustrations?|skeletons?)$/i;

/** The exception for what is only there to be looked at, with one detector's example of it. */
export function forShow(example: string): Exception {
  return {
    name: "a preview, a skeleton or the like",
    applies({ range }, { model: { outline, parsed, vocabulary } }) {
      const { filename = "" } = parsed;
      const names: string[] = [];
      for (let around = outline.at(range[0]); around.parent; around = around.parent) names.push(around.name);
      if (names.some((name) => FOR_SHOW.test(name))) return true;
      // The setting overrides every guess about a file.
      if (vocabulary.fakesOnPurpose === false) return false;
      return FOR_SHOW.test(basename(filename)) || FOLDER_FOR_SHOW.test(basename(dirname(filename)));
    },
    example,
  };
}
