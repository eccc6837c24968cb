import { isKnown, type Definition, type Vocabulary } from "./names.js";
import { STANDARD_TAGS } from "./standard-tags.js";

// One edit away from a word this short lie other real words: beta, meta, data.
const SHORTEST_EDITABLE = 5;

/** Whether a tag is like `@nocollapse`. Closure Compiler, ngdoc and others own many such names. */
export function isCompilerFlag(name: string): boolean {
  return /^no[a-z]*$/.test(name);
}

/** The annotation that an unknown tag is at most one edit or transposition away from, ignoring case. */
export function nearMiss(name: string, vocabulary: Vocabulary): Definition | undefined {
  if (isKnown(name, vocabulary)) return undefined;
  const belongsToOtherTool = STANDARD_TAGS.has(name) || isCompilerFlag(name);
  if (belongsToOtherTool) return undefined;
  const word = name.toLowerCase();
  const available = [...vocabulary.definitions.values()].filter(({ unavailable }) => !unavailable);
  const inOtherCase = available.find((definition) => definition.name.toLowerCase() === word);
  return inOtherCase ?? available.find((definition) => isMisspellingOf(definition, word));
}

/** Whether a word in lower case is one edit away from a definition's name. */
function isMisspellingOf({ name, custom }: Definition, word: string): boolean {
  const known = name.toLowerCase();
  // A project's own names are plain words, and `preview` is no misspelling of `Review`.
  if (custom) {
    const isTooShort = known.length < SHORTEST_EDITABLE;
    const startsDifferently = known[0] !== word[0];
    if (isTooShort || startsDifferently) return false;
  }
  return oneEditApart(word, known);
}

/** Whether changing, adding or removing one letter, or swapping two neighbours, makes one word of the other. */
export function oneEditApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  // `at` is the first place where the words differ. After the edit there, the rest must be the same.
  let at = 0;
  while (at < a.length && a[at] === b[at]) at += 1;
  const isSameAfterSkipping = (inA: number, inB: number) => a.slice(at + inA) === b.slice(at + inB);

  const isSwapped = a[at] === b[at + 1] && a[at + 1] === b[at] && isSameAfterSkipping(2, 2);
  const isChanged = isSameAfterSkipping(1, 1);
  const isAddedOrRemoved = isSameAfterSkipping(1, 0) || isSameAfterSkipping(0, 1);
  return isSwapped || isChanged || isAddedOrRemoved;
}
