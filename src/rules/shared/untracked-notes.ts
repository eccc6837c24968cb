import { memoize } from "../../collections.js";
import { homeOf } from "../../edits/tags.js";
import { contradictedBy, isDeclared } from "../../evidence/tags/claims.js";
import { ignoring, type Note } from "../../evidence/items/notes.js";
import type { Model } from "../../core/model/model.js";
import { pathOf, type Element } from "../../core/outline/elements.js";
import { isSuite } from "../../core/outline/holders.js";
import { AUTOFIX, bareTag } from "./adoption.js";
import type { Finding } from "./define-rule.js";
import { untrackedStubAround } from "./stub-reports.js";

/** The options of the rules for TODOs and for placeholders. */
export function noteSchema(plural: string) {
  const description = `Regular expressions for ${plural} that need no annotation, such as those with a ticket.`;
  const ignore = { type: "array", items: { type: "string" }, uniqueItems: true, description } as const;
  return [{ type: "object", additionalProperties: false, properties: { autofix: AUTOFIX, ignore } } as const];
}

export const NOTE_MESSAGES = {
  untracked: "This {{term}} is in code that is not marked as unfinished. Do the work, or mark {{element}} @{{tag}}.",
  placeless: "This {{term}} belongs to no declaration. Move it to one, or mark {{whole}}.",
  annotate: "Mark {{element}} @{{tag}}.",
};

/** The finding for each of some notes of one kind that stands in code which is complete by default. */
export function untracked<Kind extends Note>(
  notes: readonly Kind[],
  { autofix, ignore }: { readonly autofix: boolean; readonly ignore: readonly string[] },
  model: Model,
): (readonly [Kind, Finding<keyof typeof NOTE_MESSAGES>])[] {
  const isIgnored = ignoring(notes[0]?.kind ?? "todo", ignore, model);
  // One stray note is no reason to start calling a whole file, or all the tests of a suite, a draft.
  const draftOn = memoize((holder: Element) =>
    holder.parent || homeOf(holder, model)
      ? bareTag(holder, "DraftCode", autofix && !isPlaceless(holder), model)
      : undefined,
  );
  return notes.flatMap((note) => {
    const { holder, hasWords, term, range } = note;
    // Under an explicit Complete, it is a contradiction that `no-complete-with-todo` reports.
    if (isDeclared(note, model) || contradictedBy(note, model).length > 0 || isIgnored(note)) return [];
    // The tag that a stub needs also declares the TODO in it, so that one edit ends both reports.
    const stub = untrackedStubAround(note, model);
    // A Draft that nothing explains would only trade this report for another.
    const draft = hasWords && !stub ? draftOn(holder) : undefined;
    const finding = {
      at: range,
      messageId: isPlaceless(holder) ? "placeless" : "untracked",
      data: {
        term,
        tag: stub ? "StubCode" : "DraftCode",
        element: holder.parent ? pathOf(holder) : "the file",
        whole: holder.parent ? `all of ${pathOf(holder)} @DraftCode` : "the whole file @DraftCode in a @file comment",
      },
      fix: { change: stub ? bareTag(stub.element, "StubCode", autofix, model) : draft, offerId: "annotate" },
    } as const;
    return [[note, finding] as const];
  });
}

function isPlaceless(holder: Element): boolean {
  return !holder.parent || isSuite(holder);
}
