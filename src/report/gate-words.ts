import { definitionOfTag, type Vocabulary } from "../core/vocabulary/names.js";
import { UsageError } from "../project/files/errors.js";

// The words that `--fail-on` takes.

interface Words {
  readonly refused: readonly string[];
}

const KINDS = ["No", "Stub", "Draft", "issue", "todo", "placeholder", "untracked", "overdue", "silenced"];

/** Whether a word is the name of a tag that gives a stage or an issue, in any of some vocabularies. */
export function isTagName(word: string, vocabularies: readonly Vocabulary[]): boolean {
  return vocabularies.some((vocabulary) => definitionOfTag(word, vocabulary)?.meanings.length);
}

/** Every word that `--fail-on` takes: the kinds of item, the TODO terms and the names of tags. */
function knownWords(vocabularies: readonly Vocabulary[]): string[] {
  const terms = vocabularies.flatMap(({ todoTerms }) => todoTerms.map((term) => term.toUpperCase()));
  const names = vocabularies.flatMap(({ definitions, releaseTags }) => [...definitions.keys(), ...releaseTags.keys()]);
  return [...new Set([...KINDS, ...terms, ...names.filter((name) => isTagName(name, vocabularies))])];
}

/**
 * The known words that a word of `--fail-on` may stand for. `@DraftCode` is `DraftCode`, and `stub` is `Stub` unless
 * the project has a tag that is spelt just so.
 */
export function meaningsOfWord(written: string, vocabularies: readonly Vocabulary[]): string[] {
  const known = knownWords(vocabularies);
  if (known.includes(written)) return [written];
  const word = written.replace(/^@/, "");
  if (known.includes(word)) return [word];
  return known.filter((each) => each.toLowerCase() === word.toLowerCase());
}

/**
 * Whether every word of `--fail-on` is known with exactly its capitals, with or without an `@`. The tags of other
 * packages then cannot give it another meaning.
 */
export function isSpeltExactly({ refused }: Words, vocabularies: readonly Vocabulary[]): boolean {
  const known = knownWords(vocabularies);
  return refused.every((word) => known.includes(word.replace(/^@/, "")));
}

/** The error for the first word of `--fail-on` that is unknown or ambiguous. A misspelt gate would pass everything. */
export function misspelt({ refused }: Words, vocabularies: readonly Vocabulary[]): UsageError | undefined {
  for (const word of refused) {
    const meanings = meaningsOfWord(word, vocabularies);
    if (meanings.length > 1) return new UsageError(`--fail-on ${word}: write ${meanings.join(" or ")}, which differ.`);
    if (meanings.length === 0) {
      const known = `${KINDS.join(", ")}, one of the project's TODO terms, or a name such as NoTests`;
      return new UsageError(`--fail-on ${word}: not a kind of item. Use ${known}.`);
    }
  }
  return undefined;
}
