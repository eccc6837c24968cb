import { memoize } from "../collections.js";
import { isKnown, type Vocabulary } from "./names.js";
import { nearMiss } from "./near-miss.js";
import { STANDARD_TAGS } from "./standard-tags.js";

// Skipping the standard tags inside the pattern spares a match object for each @param.
const candidates = memoize((vocabulary: Vocabulary) => {
  const skipped = [...STANDARD_TAGS].filter((tag) => !isKnown(tag, vocabulary));
  return new RegExp(String.raw`@(?!(?:${skipped.join("|")})\s)\(?([\w$.\u0080-\uffff]+)`, "g");
});

/** Whether `text` has an `@` before an annotation, a stamp or a near miss. Most files do not, and cost only this scan. */
export function mayHoldMarks(text: string, vocabulary: Vocabulary): boolean {
  const pattern = candidates(vocabulary);
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const words = match[1]?.split(/\W+/) ?? [];
    if (words.some((word) => isKnown(word, vocabulary) || nearMiss(word, vocabulary))) return true;
  }
  return false;
}

const names = memoize((vocabulary: Vocabulary) => {
  const any = [...vocabulary.definitions.keys()].join("|");
  return new RegExp(String.raw`@\(?(?:[^\s@]{1,200}\.)?(?:${any})\b|\b(?:${any})["']?\s+as\b`);
});

/** Whether a file that has not been parsed may hold an annotation, in either form or under an import alias. */
export function namesAnnotation(text: string, vocabulary: Vocabulary): boolean {
  return text.includes("@") && names(vocabulary).test(text);
}

export function namesStamp(text: string, vocabulary: Vocabulary): boolean {
  return [...vocabulary.stamps].some((quality) => text.includes(`@${quality}`));
}
