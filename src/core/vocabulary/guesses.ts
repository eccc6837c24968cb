import { memoize } from "../../collections.js";
import { isKnown, nameOf, type Vocabulary } from "./names.js";
import { nearMiss } from "./near-miss.js";
import { STAGES } from "./stages.js";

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

/** Each annotation under its two words, in either order and number, without case or separators. */
const spellingsFor = memoize(({ contents, definitions }: Vocabulary) => {
  const spellings = new Map<string, string>();
  for (const content of contents) {
    for (const stage of [...STAGES, null]) {
      const definition = definitions.get(nameOf({ content, stage }));
      if (!definition || definition.unavailable) continue;
      for (const word of [content, content.replace(/s$/, "")]) {
        for (const spelling of [word + (stage ?? "Issue"), (stage ?? "Issue") + word]) {
          spellings.set(spelling.toLowerCase(), definition.replacement ?? definition.name);
        }
      }
    }
  }
  return spellings;
});

/** Reads a tag that is no annotation as a misspelling of one, or a guess at its name. `after` is what follows it. */
export function guessFor(name: string, after: string, vocabulary: Vocabulary): Guess | undefined {
  if (isKnown(name, vocabulary)) return undefined;
  const near = nearMiss(name, vocabulary);
  if (near) return { names: [near.replacement ?? near.name], overrun: 0 };
  const spellings = spellingsFor(vocabulary);
  const joined = (...words: string[]) => spellings.get(words.join("").replace(/[-_]/g, "").toLowerCase());
  if (!STAGE_ALONE.test(name)) {
    const meant = /^no[a-z]*$/.test(name) ? undefined : joined(name);
    return meant === undefined ? undefined : { names: [meant], overrun: 0 };
  }

  const [gap = "", next = ""] = /^[ \t]+([A-Za-z]+)\b/.exec(after) ?? [];
  const meant = joined(name, next);
  // In "@Draft code is slow", the word is also part of the text.
  if (meant !== undefined) return { names: [meant], overrun: /^[A-Z]/.test(next) || name === "No" ? gap.length : 0 };
  const contents = new Set(name === "No" ? [] : ["Code", ...vocabulary.contents]);
  const names = [...contents].flatMap((content) => joined(name, content) ?? []);
  return names.length > 0 ? { names, overrun: 0 } : undefined;
}
