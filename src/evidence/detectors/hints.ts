import { memoize, once, rememberingLast } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { ADMISSION_CUES, mayAdmitAt } from "../languages/match.js";
import { wordList } from "../prose/wording.js";

/** The offsets in a text at which each kind of clue may be, in order. They are found without parsing. */
export type Hints = Record<"words" | "names" | "waits" | "values", number[]>;

const NAME_CUES = ["mock", "fake", "dummy", "sample", "demo", "simula", "fictici"];
const WAIT_CUES = ["settimeout(", "sleep(", "delay("];
const VALUE_CUES = ["your_", "your-", "changeme", "replaceme"].concat(
  ["change", "replace"].flatMap((verb) =>
    ["-me", "_me", "-this", "_this", "-with", "_with"].map((rest) => verb + rest),
  ),
);

const NEARBY = 200;
const DECLARED = /\b(?:const|let|var|function|private|readonly|static) +([\w$]*)$/;
const GIVEN_DATA = /^[\w$]+\s*(?::[^=;]*)?(?:=\s*(?:[[{(]|async|Array|[\w$.]+(?:<.*>)?\([[{(])|\()/;
const IN_STRING = /["'`](?:Bearer )?[^\s"'`]*$/;

/** Cues inside a name, as in `ordersMock` and `NotImplementedError`. */
const INNER_CUES = wordList(
  "Mock, _MOCK, _mock, Fake, _FAKE, Dummy, Simulad, Fictici, Implemented, _IMPLEMENTED, _your_, _YOUR_",
);

// One search for all three kinds takes several times as long as one for each. Chinese and dots have no start of a word.
const searches = once(() => {
  const all = [...new Set([...ADMISSION_CUES, ...NAME_CUES, ...WAIT_CUES, ...VALUE_CUES])];
  const any = (cues: string[]) =>
    cues
      .sort((a, b) => b.length - a.length)
      .join("|")
      .replace(/[.(]/g, String.raw`\$&`);
  const startingWith = (pattern: RegExp) => all.filter((cue) => pattern.test(cue));
  return [
    new RegExp(String.raw`\b(?:${any(startingWith(/^[\w']/))})`, "gi"),
    new RegExp(any([...INNER_CUES, ...startingWith(/^\./)]), "g"),
    new RegExp(any(startingWith(/^[^\w'.]/)), "g"),
  ];
});

/** The cues in a text by their offsets, in order. */
function cuesIn(text: string): [index: number, cue: string][] {
  const cues = new Map<number, string>();
  for (const search of searches()) {
    for (let match = search.exec(text); match; match = search.exec(text)) {
      const cue = match[0].toLowerCase().replace(/^_/, "");
      const index = search.lastIndex - cue.length;
      if (!cues.has(index)) cues.set(index, cue);
    }
  }
  return [...cues].sort((a, b) => a[0] - b[0]);
}

/** One search of a text finds the cues of all kinds. The report asks before it parses, and the model again after. */
export const hintsIn = rememberingLast((text: string): Hints => {
  const hints: Hints = { words: [], names: [], waits: [], values: [] };
  for (const [index, cue] of cuesIn(text)) {
    const before = () => text.slice(Math.max(0, index - NEARBY), index);
    if (WAIT_CUES.includes(cue)) hints.waits.push(index);
    else if (VALUE_CUES.includes(cue) && IN_STRING.test(before())) hints.values.push(index);
    else if (mayAdmitAt(text, index, cue)) hints.words.push(index);

    const prefix = NAME_CUES.some((each) => cue.startsWith(each)) ? DECLARED.exec(before().slice(-60))?.[1] : undefined;
    const start = index - (prefix?.length ?? 0);
    if (prefix !== undefined && start !== hints.names.at(-1) && GIVEN_DATA.test(text.slice(start, start + NEARBY))) {
      hints.names.push(start);
    }
  }
  return hints;
});

export const hintsOf = memoize(({ text }: Model) => hintsIn(text));
