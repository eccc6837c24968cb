import { describe, expect, test } from "vitest";
import {
  isDeliberateFake,
  LANGUAGES,
  phrasesFor,
  phrasesIn,
  triggersOf,
} from "../../src/evidence/languages/phrases.js";
import { plainWords } from "../../src/evidence/code/wording.js";

describe.each(["comments", "texts", "elisions", "stubs", "errors"])("%s", (use) => {
  describe.each(LANGUAGES.flatMap((language) => Object.entries(language[use] ?? {})))("%s", (_, phrase) => {
    test.each(phrase.ways.map(([, example], index) => [example, index]))("%s", (example, index) => {
      const matching = phrase.ways.map((way) => phrasesIn(example, [{ ...phrase, ways: [way] }]).length > 0);
      expect(matching).toEqual(phrase.ways.map((_, each) => each === index));
      const [trigger] = triggersOf([phrase]);
      expect(`// ${example.replaceAll(" ", "\n// ")}`).toMatch(trigger);
    });

    test(`spares ${phrase.spares}`, () => expect(phrasesIn(phrase.spares, phrasesFor(use))).toEqual([]));
  });
});

test.each(LANGUAGES.flatMap(({ deliberate = [] }) => deliberate))(
  "deliberate: $catches",
  ({ pattern, catches, spares }) => {
    expect(plainWords(catches)).toMatch(pattern);
    expect(isDeliberateFake(spares)).toBe(false);
  },
);
