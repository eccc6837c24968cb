import { memoize } from "../../collections.js";
import { isKnown, meaningsOf, nameOf, type Definition, type Meaning, type Vocabulary } from "./names.js";
import { isCompilerFlag, nearMiss } from "./near-miss.js";

/** What an unknown tag was probably meant as. */
export interface Guess {
  /** The likeliest first. */
  readonly names: readonly string[];
  /** How much of the text after the tag is part of the name, as in `@Draft Code`. */
  readonly overrun: number;
}

/** How much of what follows a tag `guessFor` needs. */
export const LONGEST_WORD = 40;
// In lower case these are other tools' tags.
const STAGE_ALONE = /^(?:No|Stub|Draft|Complete|STUB|DRAFT|COMPLETE)$/;

/** Each annotation's name, under each way of writing its two words without case or separators. */
const namesBySpelling = memoize(({ contents, definitions }: Vocabulary) => {
  const names = new Map<string, string>();
  for (const meaning of contents.flatMap(meaningsOf)) {
    const definition = definitions.get(nameOf(meaning));
    if (!definition || definition.unavailable) continue;
    for (const spelling of spellingsOf(meaning)) names.set(spelling, properNameOf(definition));
  }
  return names;
});

/**
 * The ways of writing a meaning's two words, in lower case. For `NoTests`: `notests`, `testsno`, `notest` and `testno`.
 */
function spellingsOf({ content, stage }: Meaning): string[] {
  const stageWord = stage ?? "Issue";
  const singular = content.replace(/s$/, "");
  const spellings = [content, singular].flatMap((word) => [word + stageWord, stageWord + word]);
  return spellings.map((spelling) => spelling.toLowerCase());
}

/** The name that the convention wants for a definition, such as `StubCode` for `NoCode`. */
function properNameOf({ name, replacement }: Definition): string {
  return replacement ?? name;
}

/** The annotation whose two words a text has, as `code_draft` has those of `DraftCode`. */
function nameSpeltBy(text: string, vocabulary: Vocabulary): string | undefined {
  const spelling = text.replace(/[-_]/g, "").toLowerCase();
  return namesBySpelling(vocabulary).get(spelling);
}

/** Reads a tag that is no annotation as a misspelling of one, or a guess at its name. `after` is what follows it. */
export function guessFor(name: string, after: string, vocabulary: Vocabulary): Guess | undefined {
  if (isKnown(name, vocabulary)) return undefined;
  const near = nearMiss(name, vocabulary);
  if (near) return { names: [properNameOf(near)], overrun: 0 };
  // A stage without its content, such as `@Draft`.
  if (STAGE_ALONE.test(name)) return guessForStage(name, after, vocabulary);
  if (isCompilerFlag(name)) return undefined;
  // The right words in another order or style, such as `@code_draft`.
  const meant = nameSpeltBy(name, vocabulary);
  return meant === undefined ? undefined : { names: [meant], overrun: 0 };
}

/** Guesses the content of a tag that is only a stage, such as `@Draft`. `after` is the text that follows the tag. */
function guessForStage(stage: string, after: string, vocabulary: Vocabulary): Guess | undefined {
  // The next word on the line may be the content, as in `@Draft Code`.
  const [spaceAndWord = "", nextWord = ""] = /^[ \t]+([A-Za-z]+)\b/.exec(after) ?? [];
  const meant = nameSpeltBy(stage + nextWord, vocabulary);
  if (meant !== undefined) {
    // In `@Draft code is slow`, the word stays in the tag's text. In `@Draft Code` and `@No tests` it belongs to the
    // name, and `overrun` is the number of characters that the name takes from the text.
    const isWordPartOfName = /^[A-Z]/.test(nextWord) || stage === "No";
    return { names: [meant], overrun: isWordPartOfName ? spaceAndWord.length : 0 };
  }
  // Otherwise any content may be meant, except after `@No`, which says too little.
  if (stage === "No") return undefined;
  const likeliestFirst = new Set(["Code", ...vocabulary.contents]);
  const names = [...likeliestFirst].flatMap((content) => nameSpeltBy(stage + content, vocabulary) ?? []);
  return names.length > 0 ? { names, overrun: 0 } : undefined;
}
