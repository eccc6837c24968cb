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
  // These are skipped: `"@scope/name"`, `@ts-ignore`, `@__PURE__`, a `@param` that opens a comment's line, and `{@link`.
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
const MOST_FOREIGN_NAMES = 500;

/**
 * Searches a text quickly, without parsing it. It gives "marks" if an `@` stands before an annotation, a stamp or a
 * misspelling of one. Failing that, it gives "decorators" if an `@` may start one of ours that was imported under
 * another name.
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
    // An unknown `@name` may be a decorator, unless it opens a line of a doc comment.
    const opensCommentLine = text.startsWith("* ", at - "* ".length);
    if (!opensCommentLine) found = "decorators";
  }
  return found;
}

/** Whether the name after an `@` may be a mark or a misspelling of one. `after` is the text that follows the name. */
function mayBeMark(name: string, after: string, vocabulary: Vocabulary): boolean {
  // The names that earlier calls have found to be no marks, such as `param`.
  const ruledOut = foreignNames(vocabulary);
  if (ruledOut.has(name)) return false;
  const words = wordsInName(name);
  if (words.some((word) => hasMeaning(word, vocabulary) || guessFor(word, after, vocabulary))) return true;
  // `@No` is never ruled out, as another word after it may make it a mark, as in `@No tests`.
  const dependsOnNextWord = words.includes("No");
  if (!dependsOnNextWord && ruledOut.size < MOST_FOREIGN_NAMES) ruledOut.add(name);
  return false;
}

/** The parts of `stagean.NoDocs` or `draft-code`. A name with hyphens also counts as a whole. */
function wordsInName(name: string): string[] {
  const words = name.split(/\W+/);
  if (!name.includes("-")) return words;
  // The leading words with their hyphens, such as the `draft-code` of `draft-code.js`.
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
    // `NoDocs as`, in `import { NoDocs as Bare }`
    const alias = String.raw`\b${name}["']?\s+as\b`;
    // `@internal`, but not the package `@internal/tools`
    const releaseTagPatterns = wantedIn(releaseTags).map((tag) => String.raw`@${tag}(?![\w/-])`);
    return new RegExp([mark, alias, ...releaseTagPatterns].join("|"));
  });
  return (text: string, vocabulary: Vocabulary) => text.includes("@") && patternFor(vocabulary).test(text);
}

/** Whether a file that has not been parsed may hold an annotation. */
export const namesAnnotation = searchFor(() => true);

/** Whether a text that has not been parsed may hold a stamp, such as `@Cleared`. */
export function namesStamp(text: string, vocabulary: Vocabulary): boolean {
  return [...vocabulary.stamps].some((quality) => text.includes(`@${quality}`));
}
