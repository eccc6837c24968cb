import type { Model } from "../../core/model/model.js";
import { isFile, pathOf } from "../../core/outline/elements.js";
import { belongsToFileOrSuite, stubToTag, taggerFor } from "../../edits/adoption.js";
import { safeIf } from "../../edits/edit.js";
import { ignoring, needsTag, type Note } from "../../evidence/items/items.js";
import type { Finding } from "./define-rule.js";

/** The option of the rules that help a project adopt the plugin. */
export const AUTOFIX = {
  type: "boolean",
  description: "Whether `--fix` adds the tag, rather than the editor suggesting it.",
} as const;

export const DISMISS = "Dismiss it as a false alarm, and fill in why.";

/** The options of the rules for TODOs and for placeholders. */
export function noteSchema(plural: string) {
  const description = `Regular expressions for ${plural} that need no tag, such as those with a ticket.`;
  const ignore = { type: "array", items: { type: "string" }, uniqueItems: true, description } as const;
  return [{ type: "object", additionalProperties: false, properties: { autofix: AUTOFIX, ignore } } as const];
}

export const NOTE_MESSAGES = {
  untracked: "This {{term}} is untracked. Do the work, or tag {{element}} @{{tag}}.",
  placeless: "This {{term}} belongs to no declaration. Move it to one, or tag {{whole}}.",
  annotate: "Tag {{element}} @{{tag}}.",
};

/**
 * Each note that needs a tag and is not ignored, paired with the finding to report for it. The notes are all of one
 * kind.
 */
export function untracked<Kind extends Note>(
  notes: readonly Kind[],
  { autofix, ignore }: { readonly autofix: boolean; readonly ignore: readonly string[] },
  model: Model,
): (readonly [Kind, Finding<keyof typeof NOTE_MESSAGES>])[] {
  // The kind only names the rule in the error about a faulty pattern.
  const kind = notes[0]?.kind ?? "todo";
  const isIgnored = ignoring(kind, ignore, model);
  const tagFor = taggerFor(model);
  return notes
    .filter((note) => needsTag(note) && !isIgnored(note))
    .map((note) => {
      const finding = {
        at: note.range,
        messageId: belongsToFileOrSuite(note) ? "placeless" : "untracked",
        data: wordsFor(note),
        fix: { change: safeIf(autofix, tagFor(note)), offerId: "annotate" },
      } as const;
      return [note, finding] as const;
    });
}

/** The values for the messages about a note. `whole` ends the advice to tag all of the note's holder as a draft. */
function wordsFor(note: Note) {
  const { holder, term } = note;
  // The tag that a stub needs also declares the TODO in it, so that one edit ends both reports.
  const tag = stubToTag(note) ? "StubCode" : "DraftCode";
  if (isFile(holder)) return { term, tag, element: "the file", whole: "the whole file @DraftCode in a @file comment" };
  const element = pathOf(holder);
  return { term, tag, element, whole: `all of ${element} @DraftCode` };
}
