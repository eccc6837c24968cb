import { memoize } from "../../collections.js";
import { guessFor, LONGEST_WORD } from "./guesses.js";
import { isKnown, type Definition, type Vocabulary } from "./names.js";
import { STANDARD_TAGS } from "./standard-tags.js";

function counts(name: string, vocabulary: Vocabulary): boolean {
  return isKnown(name, vocabulary) || vocabulary.releaseTags.has(name);
}

// Leaving standard doc tags, links, compiler hints and scoped package names out of the pattern spares a match
// object for each.
const candidates = memoize((vocabulary: Vocabulary) => {
  const skipped = [...STANDARD_TAGS].filter((tag) => !counts(tag, vocabulary));
  return new RegExp(
    String.raw`@(?<!["']@)(?!ts-|__|(?<=\* @)(?:${skipped.join("|")})\s|(?<=\{@)link\s)\(?([\w$.\u0080-\uffff-]+)`,
    "y",
  );
});

// A project uses the same few tags of other tools throughout. The bound is for an editor, which sees every keystroke.
const foreignNames = memoize<Vocabulary, Set<string>>(() => new Set());
const MOST_FOREIGN = 500;

/**
 * The one pass over a file that has no annotations. It finds an `@` before an annotation, a stamp or a guess at one
 * ("marks"), or failing that one that may be a decorator under an import alias ("decorators").
 */
export function scan(text: string, vocabulary: Vocabulary): "marks" | "decorators" | "nothing" {
  const pattern = candidates(vocabulary);
  const foreign = foreignNames(vocabulary);
  let found: "decorators" | "nothing" = "nothing";
  // `indexOf` crosses the text between two `@` several times faster than a pattern does.
  for (let at = text.indexOf("@"); at >= 0; at = text.indexOf("@", at + 1)) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) continue;
    const [, name = ""] = match;
    if (!foreign.has(name)) {
      const after = text.slice(pattern.lastIndex, pattern.lastIndex + LONGEST_WORD);
      const words = [...name.split(/\W+/), ...(name.includes("-") ? name.split(/[^\w-]/, 1) : [])];
      if (words.some((word) => counts(word, vocabulary) || guessFor(word, after, vocabulary))) return "marks";
      // What `@No` is depends on the next word.
      if (foreign.size < MOST_FOREIGN && !words.includes("No")) foreign.add(name);
    }
    if (!text.startsWith("* ", at - 2)) found = "decorators";
  }
  return found;
}

/** Makes a quick test of whether a text may hold some of the annotations, in either form or under an import alias. */
export function searchFor(isWanted: (definition: Definition) => boolean) {
  const patternOf = memoize(({ definitions, releaseTags }: Vocabulary) => {
    const namesIn = (all: Vocabulary["definitions"]) => [...all.values()].filter(isWanted).map(({ name }) => name);
    const own = namesIn(definitions).join("|");
    const borrowed = namesIn(releaseTags).map((name) => String.raw`|@${name}(?![\w/-])`);
    return new RegExp(String.raw`@\(?(?:[^\s@]{1,200}\.)?(?:${own})\b|\b(?:${own})["']?\s+as\b` + borrowed.join(""));
  });
  return (text: string, vocabulary: Vocabulary) => text.includes("@") && patternOf(vocabulary).test(text);
}

/** Whether a file that has not been parsed may hold an annotation. */
export const namesAnnotation = searchFor(() => true);

export function namesStamp(text: string, vocabulary: Vocabulary): boolean {
  return [...vocabulary.stamps].some((quality) => text.includes(`@${quality}`));
}
