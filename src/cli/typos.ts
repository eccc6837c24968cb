import { oneEditApart } from "../core/vocabulary/near-miss.js";

const SHORTEST_PREFIX = 3;

/** The known word that a mistyped one stands for. There is none if several fit equally well. */
export function closestTo(word: string, knownWords: Iterable<string>): string | undefined {
  const typed = bareLetters(word);
  const tests = [
    // --dryRun
    (known: string) => known === typed,
    // repot
    (known: string) => oneEditApart(typed, known),
    // --dry
    (known: string) => typed.length >= SHORTEST_PREFIX && known.startsWith(typed),
  ];
  const candidates = [...knownWords];
  for (const fits of tests) {
    const matches = candidates.filter((candidate) => fits(bareLetters(candidate)));
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) return undefined;
  }
  return undefined;
}

function bareLetters(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, "");
}

/** The sentence that follows "Unknown flag …" or the like: the correction if there is one, and else the other advice. */
export function correctionOf(word: string, knownWords: Iterable<string>, otherAdvice = "See --help."): string {
  const closest = closestTo(word, knownWords);
  return closest === undefined ? otherAdvice : `Did you mean ${closest}?`;
}
