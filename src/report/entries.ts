import type { Model } from "../core/model/model.js";
import { nameOf, type Meaning, type Vocabulary } from "../core/vocabulary/names.js";
import type { Detector } from "../evidence/detectors/shared/detector.js";
import type { Note } from "../evidence/items/items.js";
import { byCodeUnit } from "../project/files/paths.js";
import type { Blame } from "../project/git/blame.js";
import type { CodeLines } from "./excerpts.js";
import type { Trace } from "./history/trace.js";

interface Place {
  readonly file: string;
  readonly line: number;
  readonly element: string;
  /** For an entry in a route, the name that people are shown in place of `element`. */
  readonly route?: string;
  /** The code around it, which the HTML page shows. */
  readonly excerpt?: CodeLines;
  /** Whether its sign is one that is often meant in finished code. */
  readonly isDoubtful?: boolean;
  /** For telling one entry from another across versions. Only the files that a branch changed have it. */
  readonly trace?: Trace;
  /** Why its condition has come true, or cannot be judged. */
  readonly overdue?: string;
  /** The reason in the `stagean-ignore` comment that dismisses it. */
  readonly dismissal?: string;
  /** The content of a Complete annotation that has to change before it can count as unfinished. */
  readonly calledComplete?: string;
  blame?: Blame;
  /** Its line on the repository's host. */
  url?: string;
}

export interface AnnotationEntry extends Place, Meaning {
  readonly kind: "annotation";
  readonly name: string;
  /** `null` for a decorator's argument that is only known at run time. */
  readonly text: string | null;
  /** Whether words are written on the tag itself, and do not just come with the definition of its name. */
  readonly hasOwnWords?: boolean;
  readonly attributes?: Record<string, string | null>;
  /** The notes that say what a bare Draft or Stub leaves to do. People see it with those, and not in addition. */
  readonly explainedBy?: readonly NoteWords[];
  /** For a `StubCode` or `DraftCode` on a stub, the words in which the stub says that it is one. */
  readonly stubText?: string;
  /** Set where it is not written in the file, but stands for a stage that the file takes from `defaults`. */
  readonly isDefault?: true;
}

export interface NoteWords {
  readonly text: string;
  /** From its term on, as the patterns of `ignore` and `--allow` see it. */
  readonly written: string;
}

/** What the tags say of a TODO, a placeholder or a stub. */
interface Tracking {
  readonly tracked: boolean;
  /** The annotations that declare it, where all of those are bare and nothing else does. */
  readonly bareDeclarers?: readonly AnnotationEntry[];
  /** Set by a comparison, where it is new and those annotations stand only for the items that were there. */
  outgrows?: AnnotationEntry;
}

export interface NoteEntry extends Place, NoteWords, Tracking {
  readonly kind: Note["kind"];
  readonly term: string;
  /** For a placeholder, how it shows, and the words of each clue to it. */
  readonly evidence?: string;
  readonly foundIn?: Detector["foundIn"];
  readonly clues?: readonly string[];
  /** The message of the program, where `text` is only a piece of it. */
  readonly wholeMessage?: string;
  /** Where it stands for several placeholders, such as the dead controls of a component, an entry for each. */
  readonly parts?: readonly NoteEntry[];
  /** Whether it is in the markup of a Vue, Svelte or Astro component, and not in a script. */
  readonly isInMarkup?: boolean;
  /** Whether it is among the children of a JSX element, where a comment needs braces. */
  readonly isInJsx?: boolean;
  /** The nearest annotation that declares it. */
  readonly under: AnnotationEntry | undefined;
  /** The bare tags that it speaks for. */
  readonly explains: readonly AnnotationEntry[];
}

export interface StubEntry extends Place, Tracking {
  readonly kind: "stub";
  readonly text: string;
  /** The TODO that admits it, with which people see it as one item. */
  readonly todo: NoteEntry | undefined;
}

/** One thing that a report lists. */
export type Entry = AnnotationEntry | NoteEntry | StubEntry;

/** The `element` of an entry that belongs to a whole file. */
const WHOLE_FILE = "(file)";

/** Whether an entry leaves something to do. `NoApi` only says that something is internal. */
export function isOpen(entry: Entry): boolean {
  if (entry.kind !== "annotation") return entry.dismissal === undefined;
  // A stage from `settings.stagean.defaults` is not written in the file, and so is not listed as open.
  if (entry.isDefault) return false;
  return entry.stage !== "Complete" && !isNoApi(entry);
}

export function isNote(entry: Entry): entry is NoteEntry {
  return entry.kind === "todo" || entry.kind === "placeholder";
}

/** Whether an entry belongs to a whole file, and not to a declaration in it. */
export function isOfFile({ element }: Entry): boolean {
  return element === WHOLE_FILE;
}

export function isDismissed({ dismissal }: Entry): boolean {
  return dismissal !== undefined;
}

/** Whether an entry is unfinished work that nothing declares. */
export function isUntracked(entry: Entry): boolean {
  // A `@DraftCode` on a stub stands for that stub in the report, and does not declare it.
  if (entry.kind === "annotation") return hidesStub(entry);
  // A new item `outgrows` an old tag without words, which covers only the work that was there.
  return !entry.tracked || entry.outgrows !== undefined;
}

/** Whether an entry is a `DraftCode` on a stub. Such a tag makes the work look further along than it is. */
export function hidesStub(entry: Entry): boolean {
  return entry.kind === "annotation" && entry.stage === "Draft" && entry.stubText !== undefined;
}

export function isNoApi({ content, stage }: Meaning): boolean {
  return content === "Api" && stage === "No";
}

/** An entry for each stage short of Complete that a file takes from `settings.stagean.defaults`. */
export function defaultsOf(file: string, { defaults }: Vocabulary, model?: Model): AnnotationEntry[] {
  const entries: AnnotationEntry[] = [];
  for (const [content, stage] of defaults) {
    if (stage === "Complete" || hasFileTag(content, model)) continue;
    entries.push({
      kind: "annotation",
      isDefault: true,
      file,
      line: 1,
      element: WHOLE_FILE,
      name: nameOf({ content, stage }),
      content,
      stage,
      text: "from settings.stagean.defaults",
    });
  }
  return entries;
}

function hasFileTag(content: string, model: Model | undefined): boolean {
  if (!model?.mayHaveMarks) return false;
  return model.cascade.own(model.outline.file, content) !== undefined;
}

/** The content and stage that an entry stands for. A stub is Stub code, and a note has no stage. */
export function meaningOf(entry: Entry): Meaning | undefined {
  if (entry.kind === "annotation") return entry;
  if (entry.kind === "stub") return { content: "Code", stage: "Stub" };
  return undefined;
}

/** The name of an entry's place, as people are shown it. */
export function shownNameOf({ route, element }: Entry): string {
  return route ?? element;
}

export function entryText(entry: Entry): string {
  return entry.text ?? "";
}

export function byPlace(a: Entry, b: Entry): number {
  return byCodeUnit(a.file, b.file) || a.line - b.line;
}
