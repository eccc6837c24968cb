import { memoize } from "../collections.js";
import type { Model } from "../core/model/model.js";
import { asPattern } from "../core/vocabulary/settings.js";
import { dismissalOf } from "./dismissals.js";
import type { Note } from "./note.js";
import { placeholdersOf } from "./detectors/placeholders.js";
import { todosOf } from "./todos.js";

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
