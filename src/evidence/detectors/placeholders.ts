import { memoize } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { lastStartingBy } from "../../core/outline/source.js";
import { admissionsIn } from "../languages/match.js";
import { fakesOnPurpose } from "../fakers.js";
import { placeOf, type Clue, type Placeholder } from "../note.js";
import { STUB_STATUS, stubsOf } from "../stubs.js";
import { todosOf } from "../todos.js";
import { commentCluesOf, reachOfComments } from "./comments.js";
import { hintsIn } from "./hints.js";
import { nameCluesOf } from "./names.js";
import { textCluesOf } from "./texts.js";
import { valueCluesOf } from "./values.js";
import { mayAnnounce, waitCluesOf } from "./waits.js";

/** Whether a text that has not been parsed may hold a placeholder or a stub. */
export function mayHoldFake(text: string): boolean {
  const { words, names, values, waits } = hintsIn(text);
  return (
    words.length + names.length + values.length > 0 ||
    text.search(STUB_STATUS) >= 0 ||
    waits.some((timer) => mayAnnounce(text, timer))
  );
}

/** The clues of each kind, those that say most first. */
const cluesByKind = memoize((model: Model) =>
  [commentCluesOf, textCluesOf, waitCluesOf, nameCluesOf, valueCluesOf].map((cluesOf) => cluesOf(model)),
);

const hasClues = (model: Model) => cluesByKind(model).some((clues) => clues.length > 0);

/** Whether a file has fakes that are not listed, because faking looks like its job. */
export function hasExemptFakes(model: Model): boolean {
  return (hasClues(model) && fakesOnPurpose(model)) || (model.markup !== undefined && hasExemptFakes(model.markup));
}

/** A file's placeholders in source order, dismissed ones too. What a stub or a TODO's own words say is none. */
export const placeholdersOf = memoize((model: Model): readonly Placeholder[] => {
  if (!hasClues(model) || fakesOnPurpose(model)) return [];
  return fakesIn(model).flatMap(({ clues, element, holder }) => {
    const [first] = clues;
    if (!first || [element, holder].some((each) => stubsOf(model).has(each))) return [];
    const { evidence, range, text } = first;
    return { kind: "placeholder", term: "placeholder", evidence, clues, text, hasWords: true, range, element, holder };
  });
});

/** A fake without clues is one that a TODO admits. */
interface Fake extends Pick<Placeholder, "range" | "element" | "holder"> {
  readonly reach: Range;
  readonly clues: Clue[];
}

/** Gathers the clues by fake, in source order. A clue joins a fake of its declaration that reaches it, or that it reaches. */
function fakesIn(model: Model): Fake[] {
  const [comments = [], ...inCode] = cluesByKind(model).map((clues) =>
    clues.map((clue): Fake => ({ ...clue, ...placeOf(clue.comment ?? clue.range[0], model), clues: [clue] })),
  );
  const admitting = todosOf(model)
    .filter(({ range }) => admissionsIn(model.source.slice(range)).length > 0)
    .map((todo): Fake => ({ ...todo, reach: reachOfComments(todo.comments, model), clues: [] }));
  const inOrder = (all: Fake[]) => all.sort((a, b) => a.range[0] - b.range[0]);
  const reaches = ({ reach: [start, end] }: Fake, { range: [offset] }: Fake) => start <= offset && offset < end;

  let fakes = inOrder([...comments, ...admitting]);
  for (const candidates of inCode) {
    const added: Fake[] = [];
    for (const own of candidates) {
      const index = lastStartingBy(fakes, own.range[0]);
      const same = [fakes[index], fakes[index + 1], added.at(-1)].find(
        (fake) => fake?.holder === own.holder && (reaches(fake, own) || reaches(own, fake)),
      );
      if (!same) added.push(own);
      else if (same.clues.length > 0) same.clues.push(...own.clues);
    }
    fakes = inOrder([...fakes, ...added]);
  }
  return fakes;
}
