import { groupBy, once } from "../collections.js";
import { dueIn, todayOr } from "../deadlines/due.js";
import { notesExplaining } from "../evidence/explanations.js";
import { ignoring, isTracked, type Note } from "../evidence/notes.js";
import { notesOf } from "../evidence/placeholders.js";
import { stubsOf } from "../evidence/stubs.js";
import { isBare, type Annotation } from "../model/annotations.js";
import type { Model } from "../model/model.js";
import { pathOf, type Element } from "../outline/elements.js";
import { packageOf } from "../packages/package-json.js";
import type { FileSetup } from "../project/setup.js";
import { nameOf, type Meaning, type Vocabulary } from "../vocabulary/names.js";
import { traceOf, type Trace } from "./history/trace.js";

interface Place {
  readonly file: string;
  readonly line: number;
  readonly element: string;
  /** For telling one entry from another across versions. Only the files that a branch changed have it. */
  readonly trace?: Trace;
  /** Why its condition has come true, or cannot be judged. */
  readonly overdue?: string;
  /** Who last changed its line, and when. Both are `null` if that is not committed. */
  blame?: { readonly author: string | null; readonly date: string | null };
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
  explainedBy?: NoteWords[];
  /** Set on a `DraftCode` whose element is a stub, and so is no unmarked one. */
  readonly hidesStub?: boolean;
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
  /** The Draft or Stub that it stands under. */
  readonly under: AnnotationEntry | undefined;
  /** The bare marks that it speaks for. */
  readonly explains: AnnotationEntry[];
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
  return entry.kind !== "annotation" || !(entry.stage === "Complete" || isNoApi(entry) || entry.isDefault);
}

export function isNote(entry: Entry): entry is NoteEntry {
  return entry.kind === "todo" || entry.kind === "placeholder";
}

/** Whether an entry is unfinished work that nothing declares. */
export function isUntracked(entry: Entry): boolean {
  return entry.kind === "annotation" ? entry.hidesStub === true : entry.kind === "stub" || !entry.tracked;
}

export function isNoApi({ content, stage }: Meaning): boolean {
  return content === "Api" && stage === "No";
}

/** A file's entries, by line. */
export function entriesOf(file: string, model: Model, { ignored, date }: FileSetup, isTraced: boolean): Entry[] {
  const placeOf = (element: Element, offset: number): Place => ({
    file,
    line: model.lines.lineOf(offset),
    element: pathOf(element),
    ...(isTraced && { trace: traceOf(element, offset, model) }),
  });
  const [today, manifest] = [once(() => todayOr(date)), once(() => packageOf(file))];
  const overdueIn = (text = "") => {
    const due = dueIn(text, model.vocabulary.todoTerms, today(), manifest);
    return due && (due.reason ?? `[${due.condition}] cannot be checked: ${due.fault}`);
  };
  const annotations = new Map<Annotation | undefined, AnnotationEntry>();
  for (const annotation of model.annotations) {
    const { mark, element, content, stage, text } = annotation;
    annotations.set(annotation, {
      kind: "annotation",
      ...placeOf(element, mark.range[0]),
      name: mark.name,
      content,
      stage,
      text: text ?? null,
      overdue: overdueIn(text),
      hidesStub: content === "Code" && stage === "Draft" && element.signatures.some((each) => stubsOf(model).has(each)),
      ...(mark.attributes && {
        attributes: Object.fromEntries([...(mark.definition.attributes ?? []), ...mark.attributes]),
      }),
    });
  }

  const isIgnored = {
    todo: ignoring("todo", ignored.todo, model),
    placeholder: ignoring("placeholder", ignored.placeholder, model),
  };
  const notes = new Map<Note, NoteEntry>();
  for (const note of notesOf(model)) {
    const { kind, term, text } = note;
    const { origin } = model.cascade.resolve(note.element, "Code");
    notes.set(note, {
      kind,
      ...placeOf(note.holder, note.range[0]),
      term,
      text,
      written: model.source.slice(note.range),
      overdue: kind === "todo" ? overdueIn(text) : undefined,
      tracked: isTracked(note, model) || isIgnored[kind](note),
      under: origin?.stage === "Complete" ? undefined : annotations.get(origin),
      explains: [],
    });
  }
  const notesUnder = groupBy(notes.values(), ({ under }) => under);
  for (const [annotation, entry] of annotations) {
    if (!annotation || !isBare(annotation.text) || annotation.mark.definition.meanings.length > 1) continue;
    const explaining = annotation.stage === "Draft" ? notesExplaining(annotation, model) : [];
    for (const note of notesUnder.get(entry) ?? explaining.flatMap((each) => notes.get(each) ?? [])) {
      note.explains.push(entry);
      (entry.explainedBy ??= []).push({ text: note.text, written: note.written });
    }
  }
  const notesBy = groupBy(notes, ([{ holder }]) => holder);
  const stubs = [...stubsOf(model)]
    .filter(([element]) => isUnmarked(element, model))
    .map(([element, { range, text }]): StubEntry => {
      const own = notesBy.get(element) ?? [];
      const [, todo] = own.find(([note]) => note.range[0] >= range[0] && note.range[0] < range[1]) ?? own[0] ?? [];
      return { kind: "stub", ...placeOf(element, range[0]), text, todo };
    });
  return [...annotations.values(), ...stubs, ...notes.values()].sort((a, b) => a.line - b.line);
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
  return entry.kind === "annotation" ? entry : entry.kind === "stub" ? { content: "Code", stage: "Stub" } : undefined;
}

export function textOf(entry: Entry): string {
  return entry.text ?? "";
}

/** A Draft around a stub is an average. The lint lets that pass, but it must not hide the stub from a gate. */
function isUnmarked(stub: Element, { cascade, vocabulary }: Model): boolean {
  const own = cascade.own(stub, "Code");
  if (own) return own.stage === "Complete";
  return (cascade.inherited(stub, "Code").origin?.stage ?? vocabulary.defaults.get("Code")) !== "Stub";
}
