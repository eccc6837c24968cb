import { memoize } from "../../collections.js";
import { guessFor, LONGEST_WORD } from "./guesses.js";
import { isKnown, type Definition, type Vocabulary } from "./names.js";
import { STANDARD_TAGS } from "./standard-tags.js";

/** Whether a name is an annotation, a stamp or a release tag. */
function hasMeaning(name: string, vocabulary: Vocabulary): boolean {
  return isKnown(name, vocabulary) || vocabulary.releaseTags.has(name);
}

/** Matches an `@` and the name after it, unless it is one of the many that are known to be no mark. */
const namePatternFor = memoize((vocabulary: Vocabulary) => {
  const standardTags = [...STANDARD_TAGS].filter((tag) => !hasMeaning(tag, vocabulary));
  const notScopedPackage = `(?<!["']@)`;
  const compilerHint = "ts-|__";
  const standardTag = String.raw`(?<=\* @)(?:${standardTags.join("|")})\s`;
  const link = String.raw`(?<=\{@)link\s`;
  const name = String.raw`[\w$.\u0080-\uffff-]+`;
  return new RegExp(String.raw`@${notScopedPackage}(?!${compilerHint}|${standardTag}|${link})\(?(${name})`, "y");
});

/** The names that have turned out to be no mark. A project uses the same few tags of other tools throughout. */
const foreignNames = memoize<Vocabulary, Set<string>>(() => new Set());
// An editor sees a new name on every keystroke, so the set must have a bound.
const MOST_FOREIGN = 500;

/**
 * The one pass over a file that has no annotations. It finds an `@` before an annotation, a stamp or a guess at one
 * ("marks"), or failing that one that may be a decorator under an import alias ("decorators").
 */
export function scan(text: string, vocabulary: Vocabulary): "marks" | "decorators" | "nothing" {
  const pattern = namePatternFor(vocabulary);
  let found: "decorators" | "nothing" = "nothing";
  // `indexOf` crosses the text between two `@` several times faster than a pattern does.
  for (let at = text.indexOf("@"); at >= 0; at = text.indexOf("@", at + 1)) {
    pattern.lastIndex = at;
    const name = pattern.exec(text)?.[1];
    if (name === undefined) continue;
    const after = text.slice(pattern.lastIndex, pattern.lastIndex + LONGEST_WORD);
    if (mayBeMark(name, after, vocabulary)) return "marks";
    const opensCommentLine = text.startsWith("* ", at - 2);
    if (!opensCommentLine) found = "decorators";
  }
  return found;
}

/** Whether what follows an `@` holds a name with a meaning, or a guess at one. */
function mayBeMark(name: string, after: string, vocabulary: Vocabulary): boolean {
  const foreign = foreignNames(vocabulary);
  if (foreign.has(name)) return false;
  const words = wordsInName(name);
  if (words.some((word) => hasMeaning(word, vocabulary) || guessFor(word, after, vocabulary))) return true;
  // What `@No` is depends on the next word.
  if (foreign.size < MOST_FOREIGN && !words.includes("No")) foreign.add(name);
  return false;
}

/** The parts of `stagean.NoDocs` or `draft-code`. A name with hyphens also counts as a whole. */
function wordsInName(name: string): string[] {
  const words = name.split(/\W+/);
  if (!name.includes("-")) return words;
  const hyphenated = name.split(/[^\w-]/, 1);
  return [...words, ...hyphenated];
}

/** Makes a quick test of whether a text may hold some of the annotations, in either form or under an import alias. */
export function searchFor(isWanted: (definition: Definition) => boolean) {
  const wantedIn = (definitions: Vocabulary["definitions"]) =>
    [...definitions.values()].filter(isWanted).map(({ name }) => name);

  const patternFor = memoize(({ definitions, releaseTags }: Vocabulary) => {
    const name = `(?:${wantedIn(definitions).join("|")})`;
    const namespace = String.raw`[^\s@]{1,200}\.`;
    // `@NoDocs`, `@stagean.NoDocs` or `@(NoDocs)`
    const mark = String.raw`@\(?(?:${namespace})?${name}\b`;
    // import { NoDocs as Bare }
    const alias = String.raw`\b${name}["']?\s+as\b`;
    // `@internal`, but not the package `@internal/tools`
    const borrowed = wantedIn(releaseTags).map((tag) => String.raw`@${tag}(?![\w/-])`);
    return new RegExp([mark, alias, ...borrowed].join("|"));
  });
  return (text: string, vocabulary: Vocabulary) => text.includes("@") && patternFor(vocabulary).test(text);
}

/** Whether a file that has not been parsed may hold an annotation. */
export const namesAnnotation = searchFor(() => true);

export function namesStamp(text: string, vocabulary: Vocabulary): boolean {
  return [...vocabulary.stamps].some((quality) => text.includes(`@${quality}`));
}
