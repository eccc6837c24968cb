import { groupBy, once } from "../collections.js";
import { dueIn, todayOr } from "../core/deadlines/due.js";
import { contradictedBy, declarersOf, isDeclared } from "../evidence/tags/claims.js";
import { dismissalOf } from "../evidence/items/dismissals.js";
import { itemsExplaining } from "../evidence/tags/explanations.js";
import type { Detector } from "../evidence/detectors/shared/detector.js";
import { allNotesOf, ignoring, type Note } from "../evidence/items/notes.js";
import { stubsOf } from "../evidence/stubs/stubs.js";
import type { Blame } from "../project/git/blame.js";
import { isBare, type Annotation } from "../core/model/annotations.js";
import type { Model } from "../core/model/model.js";
import { nodesAround } from "../core/outline/ancestry.js";
import { pathOf, type Element } from "../core/outline/elements.js";
import { packageOf } from "../core/packages/package-json.js";
import type { FileSetup } from "../project/setup.js";
import { saysSomething } from "../evidence/prose/todo-terms.js";
import { nameOf, type Meaning, type Vocabulary } from "../core/vocabulary/names.js";
import { traceOf, type Trace } from "./history/trace.js";

interface Place {
  readonly file: string;
  readonly line: number;
  readonly element: string;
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
  explainedBy?: NoteWords[];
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

/** A file's entries by line, dismissed ones too. */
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
    const isOnCode = content === "Code" && (stage === "Draft" || stage === "Stub");
    const stub = isOnCode
      ? element.signatures.find((each) => stubsOf(model).has(each) && !dismissalOf(each, model))
      : undefined;
    annotations.set(annotation, {
      kind: "annotation",
      ...placeOf(element, mark.range[0]),
      name: mark.name,
      content,
      stage,
      text: text ?? null,
      overdue: overdueIn(text),
      stubText: stub && stubsOf(model).get(stub)?.text,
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
  for (const note of allNotesOf(model)) {
    const { kind, term, text } = note;
    const declarers = declarersOf(note, model);
    const isExcused = isIgnored[kind](note);
    const isBareTag = (each: Annotation | undefined) =>
      each?.text !== undefined && !saysSomething(each.text, model.vocabulary);
    notes.set(note, {
      kind,
      ...placeOf(note.holder, note.range[0]),
      term,
      text,
      written: model.source.slice(note.range),
      overdue: kind === "todo" ? overdueIn(text) : undefined,
      tracked: isDeclared(note, model) || isExcused,
      under: annotations.get(declarers[0]),
      bareDeclarers:
        declarers.every(isBareTag) && !isExcused ? declarers.flatMap((each) => annotations.get(each) ?? []) : undefined,
      explains: [],
      calledComplete: contradictedBy(note, model)[0]?.content,
      ...(note.kind === "placeholder" && {
        evidence: note.clues[0].detector.evidence,
        foundIn: note.clues[0].detector.foundIn,
        isInJsx: isAmongJsxChildren(note.range[0], model),
        clues: note.clues.map((clue) => clue.text),
        dismissal: dismissalOf(note, model)?.reason,
      }),
    });
  }
  gatherParts(notes);
  const listed = [...new Set(notes.values())];
  const notesUnder = groupBy(listed.filter(isOpen), ({ under }) => under);
  for (const [annotation, entry] of annotations) {
    if (!annotation || !isBare(annotation.text) || annotation.mark.definition.meanings.length > 1) continue;
    const explaining = annotation.stage === "Draft" ? itemsExplaining(annotation, model) : [];
    for (const note of notesUnder.get(entry) ??
      new Set(explaining.flatMap((each) => (each.kind === "stub" ? [] : (notes.get(each) ?? []))))) {
      note.explains.push(entry);
      (entry.explainedBy ??= []).push({ text: note.text, written: note.written });
    }
  }
  const notesBy = groupBy(notes, ([{ holder }]) => holder);
  const stubs = [...stubsOf(model)]
    .filter(([element]) => isUnmarked(element, model) || dismissalOf(element, model))
    .map(([element, { range, text }]): StubEntry => {
      const own = notesBy.get(element) ?? [];
      const [, todo] = own.find(([note]) => note.range[0] >= range[0] && note.range[0] < range[1]) ?? own[0] ?? [];
      const calledComplete = model.cascade.own(element, "Code")?.stage === "Complete" ? "Code" : undefined;
      const dismissal = dismissalOf(element, model)?.reason;
      return { kind: "stub", ...placeOf(element, range[0]), text, todo, calledComplete, dismissal };
    });
  return [...annotations.values(), ...stubs, ...listed].sort((a, b) => a.line - b.line);
}

/** Gives one entry to the placeholders of a declaration that their detector sums up. A dismissed one stays apart. */
function gatherParts(notes: Map<Note, NoteEntry>): void {
  const summed = [...notes].flatMap(([note, entry]) =>
    note.kind === "placeholder" && note.clues[0].detector.summaryOf ? { note, entry, clue: note.clues[0] } : [],
  );
  const alike = groupBy(summed, ({ entry }) =>
    entry.dismissal === undefined ? JSON.stringify([entry.element, entry.evidence, entry.tracked]) : entry,
  );
  for (const group of alike.values()) {
    const [first] = group;
    const text = first?.clue.detector.summaryOf?.(group.map(({ clue }) => clue));
    if (!first || text === undefined) continue;
    const whole = { ...first.entry, text, written: text, parts: group.map(({ entry }) => entry) };
    for (const { note } of group) notes.set(note, whole);
  }
}

function isAmongJsxChildren(offset: number, { parsed }: Model): boolean {
  const [inner, , outer] = nodesAround(offset, parsed);
  const type = inner?.type === "JSXOpeningElement" && inner.range[0] === offset ? outer?.type : inner?.type;
  return /^JSX(?:Text|EmptyExpression|Element|Fragment)$/.test(type ?? "");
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

export function entryText(entry: Entry): string {
  return entry.text ?? "";
}

/** A Draft around a stub is an average. The lint lets that pass, but it must not hide the stub from a gate. */
function isUnmarked(stub: Element, { cascade, vocabulary }: Model): boolean {
  const own = cascade.own(stub, "Code");
  if (own) return own.stage === "Complete";
  return (cascade.inherited(stub, "Code").origin?.stage ?? vocabulary.defaults.get("Code")) !== "Stub";
}
