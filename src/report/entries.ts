import type { Model } from "../core/model/model.js";
import { nameOf, type Meaning, type Vocabulary } from "../core/vocabulary/names.js";
import type { Detector } from "../evidence/detectors/shared/detector.js";
import type { Note } from "../evidence/items/items.js";
import type { Blame } from "../project/git/blame.js";
import type { Trace } from "./history/trace.js";

interface Place {
  readonly file: string;
  readonly line: number;
  readonly element: string;
  /** For an entry in a route, the name that people are shown in place of `element`. */
  readonly route?: string;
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

export interface NoteEntry extends Place, NoteWords {
  readonly kind: Note["kind"];
  readonly term: string;
  readonly tracked: boolean;
  /** For a placeholder, how it shows, and the words of each clue to it. */
  readonly evidence?: string;
  readonly foundIn?: Detector["foundIn"];
  readonly clues?: readonly string[];
  /** The message of the program, where `text` is only a piece of it. */
  readonly wholeMessage?: string;
  /** Where it stands for several placeholders, such as the dead controls of a component, an entry for each. */
  readonly parts?: readonly NoteEntry[];
  /** Whether it is among the children of a JSX element, where a comment needs braces. */
  readonly isInJsx?: boolean;
  /** The nearest annotation that declares it. */
  readonly under: AnnotationEntry | undefined;
  /** The annotations that declare it, where all of those are bare and nothing else does. */
  readonly bareDeclarers?: readonly AnnotationEntry[];
  /** Set by a comparison, where it is new and those annotations stand only for the items that were there. */
  outgrows?: AnnotationEntry;
  /** The bare marks that it speaks for. */
  readonly explains: readonly AnnotationEntry[];
}

export interface StubEntry extends Place {
  readonly kind: "stub";
  readonly text: string;
  /** The TODO that admits it, with which people see it as one item. */
  readonly todo: NoteEntry | undefined;
}

/** One thing that a report lists. */
export type Entry = AnnotationEntry | NoteEntry | StubEntry;

/** Whether an entry leaves something to do. `NoApi` is a decision, not a gap. */
export function isOpen(entry: Entry): boolean {
  if (entry.kind !== "annotation") return entry.dismissal === undefined;
  return !(entry.stage === "Complete" || isNoApi(entry) || entry.isDefault);
}

export function isNote(entry: Entry): entry is NoteEntry {
  return entry.kind === "todo" || entry.kind === "placeholder";
}

/** Whether an entry is unfinished work that nothing declares. */
export function isUntracked(entry: Entry): boolean {
  return entry.kind === "annotation" ? hidesStub(entry) : entry.kind === "stub" || !entry.tracked || !!entry.outgrows;
}

/** Whether an entry is a `DraftCode` on a stub, which says that more is done than is. */
export function hidesStub(entry: Entry): boolean {
  return entry.kind === "annotation" && entry.stage === "Draft" && entry.stubText !== undefined;
}

export function isNoApi({ content, stage }: Meaning): boolean {
  return content === "Api" && stage === "No";
}

/** The stages short of Complete that a file takes from `defaults`. Only a gate lists them. */
export function defaultsOf(file: string, { defaults }: Vocabulary, model?: Model): AnnotationEntry[] {
  return [...defaults]
    .filter(
      ([content, stage]) =>
        stage !== "Complete" && !(model?.mayHaveMarks && model.cascade.own(model.outline.file, content)),
    )
    .map(([content, stage]) => ({
      kind: "annotation",
      isDefault: true,
      file,
      line: 1,
      element: "(file)",
      name: nameOf({ content, stage }),
      content,
      stage,
      text: "from settings.stagean.defaults",
    }));
}

/** What an entry says of which content. An unmarked stub is Stub code, and a note has no stage. */
export function meaningOf(entry: Entry): Meaning | undefined {
  if (entry.kind === "annotation") return entry;
  return entry.kind === "stub" ? { content: "Code", stage: "Stub" } : undefined;
}

/** The name of an entry's place, as people are shown it. */
export function shownNameOf({ route, element }: Entry): string {
  return route ?? element;
}

export function entryText(entry: Entry): string {
  return entry.text ?? "";
}
