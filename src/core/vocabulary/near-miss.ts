import { isKnown, type Definition, type Vocabulary } from "./names.js";
import { STANDARD_TAGS } from "./standard-tags.js";

// One edit away from a word this short lie other real words: beta, meta, data.
const SHORTEST_EDITABLE = 5;

/** The annotation that an unknown tag is at most one edit or transposition away from, ignoring case. */
export function nearMiss(name: string, vocabulary: Vocabulary): Definition | undefined {
  // Closure Compiler, ngdoc and others own many all-lower-case no… tags.
  if (isKnown(name, vocabulary) || STANDARD_TAGS.has(name) || /^no[a-z]*$/.test(name)) return undefined;
  const word = name.toLowerCase();
  let near: Definition | undefined;
  for (const definition of vocabulary.definitions.values()) {
    if (definition.unavailable || Math.abs(definition.name.length - word.length) > 1) continue;
    const known = definition.name.toLowerCase();
    if (known === word) return definition;
    // A project's own names are plain words, and `preview` is no misspelling of `Review`.
    if (definition.custom && (known.length < SHORTEST_EDITABLE || known[0] !== word[0])) continue;
    if (oneEditApart(word, known)) near ??= definition;
  }
  return near;
}

function oneEditApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at += 1;
  const sameAfter = (skipA: number, skipB: number) => a.slice(at + skipA) === b.slice(at + skipB);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && sameAfter(2, 2);
  return swapped || sameAfter(1, 1) || sameAfter(1, 0) || sameAfter(0, 1);
}
