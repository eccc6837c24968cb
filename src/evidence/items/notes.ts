import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { asPattern } from "../../core/vocabulary/settings.js";
import { dismissalOf } from "./dismissals.js";
import { detectorsFor } from "../detectors/index.js";
import { offsetsOf } from "../detectors/shared/walk.js";
import { placeholdersOf, type Placeholder } from "./placeholders.js";
import { STUB_TRIGGERS } from "../stubs/stubs.js";
import { todosOf, type Todo } from "../todos/todos.js";

/** Something in the code that says it is unfinished, without being an annotation. */
export type Note = Todo | Placeholder;

/** Whether a text that has not been parsed may hold a placeholder or a stub. */
export function mayHoldFake(text: string, path: string): boolean {
  return [...detectorsFor(path).map(({ triggers }) => triggers), STUB_TRIGGERS].some(
    (each) => !each || offsetsOf(each, text).length > 0,
  );
}

/** A file's TODOs and placeholders in source order, dismissed ones too. Those in a component's markup are the file's. */
export const allNotesOf = memoize((model: Model): readonly Note[] => {
  const outside = (model.markup ? allNotesOf(model.markup) : []).map((note) => {
    const { file } = model.outline;
    return { ...note, element: file, holder: file };
  });
  return [...todosOf(model), ...placeholdersOf(model), ...outside].sort((a, b) => a.range[0] - b.range[0]);
});

/** Likewise those that count. */
export const notesOf = memoize((model: Model): readonly Note[] =>
  allNotesOf(model).filter((note) => note.kind === "todo" || !dismissalOf(note, model)),
);

/** Tells the notes that one of the patterns of the option `ignore` matches, on the rule for their kind. */
export function ignoring(kind: Note["kind"], ignore: readonly string[], { source }: Model): (note: Note) => boolean {
  const patterns = ignore.map((each) => asPattern(each, `An entry of no-untracked-${kind}'s option ignore`));
  return ({ range }) => patterns.some((pattern) => pattern.test(source.slice(range)));
}
