import { groupBy } from "../collections.js";
import { isBare, type Annotation } from "../core/model/annotations.js";
import type { Model } from "../core/model/model.js";
import { pathOf } from "../core/outline/elements.js";
import type { Clue } from "../evidence/detectors/shared/detector.js";
import { stands, type Note } from "../evidence/items/items.js";
import { itemsExplaining } from "../evidence/tags/explanations.js";
import type { NoteWords } from "./entries.js";

/** The notes that a report lists as one entry, with the words for all of them. */
export interface NoteGroup extends NoteWords {
  readonly notes: readonly [Note, ...Note[]];
  readonly isSummary: boolean;
}

/**
 * Groups notes as a report lists them. The placeholders of one declaration that their detector sums up, such as its
 * dead controls, are one group. Any other note is a group by itself.
 */
export function groupNotes(notes: readonly Note[], model: Model, isTracked: (note: Note) => boolean): NoteGroup[] {
  const keyOf = (note: Note) => {
    const detector = firstClueOf(note)?.detector;
    // A note that is dismissed, or that no detector sums up, is its own key, and so stays alone.
    if (!detector?.summaryOf || !stands(note)) return note;
    return JSON.stringify([pathOf(note.holder), detector.evidence, isTracked(note)]);
  };
  const groups: NoteGroup[] = [];
  for (const [first, ...others] of groupBy(notes, keyOf).values()) {
    if (first) groups.push(groupOf([first, ...others], model));
  }
  return groups;
}

/** A group of notes with the words for all of them: their detector's summary, or else the first note's own. */
function groupOf(notes: NoteGroup["notes"], { source }: Model): NoteGroup {
  const [first] = notes;
  const clues = notes.map(firstClueOf).filter((clue) => clue !== undefined);
  const summary = clues[0]?.detector.summaryOf?.(clues);
  if (summary !== undefined) return { notes, text: summary, written: summary, isSummary: true };
  return { notes, text: first.text, written: source.slice(first.range), isSummary: false };
}

function firstClueOf(note: Note): Clue | undefined {
  return note.kind === "placeholder" ? note.clues[0] : undefined;
}

/** For each annotation without words, the groups that say what it leaves to do. */
export function groupsExplaining(groups: readonly NoteGroup[], model: Model): Map<Annotation, readonly NoteGroup[]> {
  const groupByNote = new Map(groups.flatMap((group) => group.notes.map((note) => [note, group])));
  const standing = groups.filter(({ notes }) => stands(notes[0]));
  const byNearestTag = groupBy(standing, ({ notes }) => notes[0].declarers[0]);

  // A Draft that is the nearest tag of no note can share the notes of another tag. One TODO in a function explains
  // both of `@DraftCode @DraftDocs`.
  const sharedGroupsFor = (annotation: Annotation) => {
    if (annotation.stage !== "Draft") return [];
    const notes = itemsExplaining(annotation, model).filter((item) => item.kind !== "stub");
    return [...new Set(notes.flatMap((note) => groupByNote.get(note) ?? []))];
  };

  const explaining = new Map<Annotation, readonly NoteGroup[]>();
  for (const annotation of model.annotations) {
    const isBundle = annotation.mark.definition.meanings.length > 1;
    // An explained tag is shown in its note's row, but the annotations of a bundle keep their one row together.
    if (isBundle) continue;
    if (!isBare(annotation.text)) continue;
    const found = byNearestTag.get(annotation) ?? sharedGroupsFor(annotation);
    if (found.length > 0) explaining.set(annotation, found);
  }
  return explaining;
}
