import { applied } from "../../edits/edit.js";
import { notesOf } from "../../evidence/items/notes.js";
import { withoutBom } from "../../project/files/read.js";
import type { Model } from "../../core/model/model.js";
import type { SourceFile } from "../../project/scope.js";
import { parseSource } from "../../report/reading.js";
import { stubMarks, untrackedStubAround } from "../../rules/shared/stub-reports.js";
import { untracked } from "../../rules/shared/untracked-notes.js";

// As many as ESLint's `--fix` makes.
const MOST_PASSES = 10;

/** A file's text with the marks that the fixes of the three `no-untracked-…` rules add. */
export function adopted(source: SourceFile, content: string): string {
  let text = withoutBom(content);
  const bom = content.slice(0, content.length - text.length);
  for (let pass = 0; pass < MOST_PASSES; pass += 1) {
    const { model, fault } = parseSource(source, text);
    if (fault) throw fault;
    const edits = marksFor(model, source).sort((a, b) => a.range[0] - b.range[0]);
    if (edits.length === 0) break;
    // Of two edits that touch, the second waits for the next pass.
    let end = -1;
    text = applied(
      edits.filter(({ range }) => range[0] > end && (end = range[1]) >= 0),
      text,
    );
  }
  return bom + text;
}

function marksFor(model: Model, { setup }: SourceFile) {
  // The rules do not see a component's markup.
  const inMarkup = new Set((model.markup ? notesOf(model.markup) : []).map(({ range }) => range));
  const notes = notesOf(model).filter((note) => !inMarkup.has(note.range) && !untrackedStubAround(note, model));
  const onNotes = (["todo", "placeholder"] as const).flatMap((kind) =>
    untracked(
      notes.filter((note) => note.kind === kind),
      { autofix: true, ignore: setup.ignored[kind] },
      model,
    ),
  );
  const changes = [...stubMarks(model, true).map(({ change }) => change), ...onNotes.map(([, { fix }]) => fix?.change)];
  return [...new Set(changes)].flatMap((change) => (change?.isSafe ? change.edits : []));
}
