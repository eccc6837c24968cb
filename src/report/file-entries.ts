import { append, groupBy, once } from "../collections.js";
import { dueIn, todayOr } from "../core/deadlines/due.js";
import { isBare, type Annotation } from "../core/model/annotations.js";
import type { Model } from "../core/model/model.js";
import { nodesAround } from "../core/outline/ancestry.js";
import { isSameFunction, pathOf, type Element } from "../core/outline/elements.js";
import { packageOf } from "../core/packages/package-json.js";
import { DEFAULT, type Declarer } from "../evidence/items/declarations.js";
import {
  ignoring,
  isDeclared,
  itemsOf,
  itemsOfKind,
  stands,
  type Note,
  type StubItem,
} from "../evidence/items/items.js";
import { saysSomething } from "../evidence/prose/todo-terms.js";
import { itemsExplaining } from "../evidence/tags/explanations.js";
import type { FileSetup } from "../project/setup.js";
import { isDoubtfulNote, isDoubtfulStub } from "./doubt.js";
import type { AnnotationEntry, Entry, NoteEntry, NoteWords, StubEntry } from "./entries.js";
import { traceOf } from "./history/trace.js";
import { messageAround } from "./messages.js";
import { routeNameOf } from "./routes.js";

/** The notes that a report lists as one entry, with the words for all of them. */
interface NoteGroup extends NoteWords {
  readonly notes: readonly [Note, ...Note[]];
  readonly isSummary: boolean;
}

/** A file's entries by line, dismissed ones too. With `isTraced`, each can be found again in another version. */
export function entriesOf(file: string, model: Model, setup: FileSetup, isTraced: boolean): Entry[] {
  const maker = new EntryMaker(file, model, setup, isTraced);
  return maker.entries().sort((a, b) => a.line - b.line);
}

class EntryMaker {
  readonly #isIgnored: (note: Note) => boolean;
  readonly #today = once(() => todayOr(this.setup.date));
  readonly #manifest = once(() => packageOf(this.file));

  constructor(
    readonly file: string,
    readonly model: Model,
    readonly setup: FileSetup,
    readonly isTraced: boolean,
  ) {
    const todo = ignoring("todo", setup.ignored.todo, model);
    const placeholder = ignoring("placeholder", setup.ignored.placeholder, model);
    this.#isIgnored = (note) => (note.kind === "todo" ? todo(note) : placeholder(note));
  }

  entries(): Entry[] {
    const { model } = this;
    const notes = itemsOf(model).filter((item) => item.kind !== "stub");
    const stubs = itemsOfKind("stub", model);
    const groups = this.#groupsOf(notes);
    const explaining = this.#groupsExplaining(groups);
    const stubsByFunction = new Map(stubs.filter(stands).map((stub) => [stub.element.overloadSet, stub]));

    const annotations = new Map<Declarer | undefined, AnnotationEntry>();
    const explained = new Map<NoteGroup, AnnotationEntry[]>();
    for (const annotation of model.annotations) {
      const stub = stubsByFunction.get(annotation.element.overloadSet);
      const entry = this.#annotationEntry(annotation, stub, explaining.get(annotation));
      annotations.set(annotation, entry);
      for (const group of explaining.get(annotation) ?? []) append(explained, group, entry);
    }

    const noteEntries = new Map<Note, NoteEntry>();
    for (const group of groups) {
      const { text, written, isSummary } = group;
      const parts = isSummary ? group.notes.map((note) => this.#noteEntry(note, annotations)) : undefined;
      const explains = explained.get(group) ?? [];
      const entry = { ...this.#noteEntry(group.notes[0], annotations), text, written, parts, explains };
      for (const note of group.notes) noteEntries.set(note, entry);
    }

    const notesByHolder = groupBy(notes, ({ holder }) => holder);
    const stubEntries = stubs
      .filter((stub) => !stands(stub) || !hasOwnEntry(stub))
      .map((stub) => {
        const admission = admissionOf(stub, notesByHolder.get(stub.element) ?? []);
        return this.#stubEntry(stub, admission && noteEntries.get(admission));
      });
    return [...annotations.values(), ...stubEntries, ...new Set(noteEntries.values())];
  }

  /** The placeholders of a declaration that their detector sums up are one group. Any other note is its own. */
  #groupsOf(notes: readonly Note[]): NoteGroup[] {
    const clueOf = (note: Note) => (note.kind === "placeholder" ? note.clues[0] : undefined);
    const keyOf = (note: Note) => {
      const detector = clueOf(note)?.detector;
      if (!detector?.summaryOf || !stands(note)) return note;
      return JSON.stringify([pathOf(note.holder), detector.evidence, this.#isTracked(note)]);
    };
    return [...groupBy(notes, keyOf).values()].flatMap(([first, ...others]): NoteGroup[] => {
      if (!first) return [];
      const all = [first, ...others] as const;
      const summary = clueOf(first)?.detector.summaryOf?.(all.flatMap((note) => clueOf(note) ?? []));
      const written = summary ?? this.model.source.slice(first.range);
      return [{ notes: all, text: summary ?? first.text, written, isSummary: summary !== undefined }];
    });
  }

  /** For each annotation without words, the notes that say what it leaves to do. */
  #groupsExplaining(groups: readonly NoteGroup[]): Map<Annotation, readonly NoteGroup[]> {
    const groupOf = new Map(groups.flatMap((group) => group.notes.map((note) => [note, group])));
    const standing = groups.filter(({ notes }) => stands(notes[0]));
    const byNearestTag = groupBy(standing, ({ notes }) => notes[0].declarers[0]);
    const explaining = new Map<Annotation, readonly NoteGroup[]>();
    for (const annotation of this.model.annotations) {
      if (!isBare(annotation.text) || annotation.mark.definition.meanings.length > 1) continue;
      const items = annotation.stage === "Draft" ? itemsExplaining(annotation, this.model) : [];
      const others = new Set(items.flatMap((item) => (item.kind !== "stub" && groupOf.get(item)) || []));
      const found = byNearestTag.get(annotation) ?? [...others];
      if (found.length > 0) explaining.set(annotation, found);
    }
    return explaining;
  }

  #annotationEntry(annotation: Annotation, stub?: StubItem, explaining?: readonly NoteWords[]): AnnotationEntry {
    const { mark, element, content, stage, text } = annotation;
    const isOnCode = content === "Code" && (stage === "Draft" || stage === "Stub");
    return {
      kind: "annotation",
      ...this.#placeOf(element, mark.range[0]),
      name: mark.name,
      content,
      stage,
      text: text ?? null,
      overdue: this.#overdueIn(text),
      stubText: isOnCode ? stub?.text : undefined,
      explainedBy: explaining?.map((each) => ({ text: each.text, written: each.written })),
      attributes: mark.attributes && Object.fromEntries([...(mark.definition.attributes ?? []), ...mark.attributes]),
    };
  }

  #noteEntry(note: Note, annotations: ReadonlyMap<Declarer | undefined, AnnotationEntry>): NoteEntry {
    const { model } = this;
    const { kind, term, text, declarers } = note;
    const isBareTag = (each: Declarer) =>
      each !== DEFAULT && each.text !== undefined && !saysSomething(each.text, model.vocabulary);
    const hasOnlyBareTags = declarers.every(isBareTag) && !this.#isIgnored(note);
    return {
      kind,
      ...this.#placeOf(note.holder, note.range[0], note.element),
      isDoubtful: isDoubtfulNote(note),
      term,
      text,
      written: model.source.slice(note.range),
      overdue: kind === "todo" ? this.#overdueIn(text) : undefined,
      tracked: this.#isTracked(note),
      under: annotations.get(declarers[0]),
      bareDeclarers: hasOnlyBareTags ? declarers.flatMap((each) => annotations.get(each) ?? []) : undefined,
      explains: [],
      calledComplete: note.contradicted[0]?.content,
      dismissal: note.dismissal?.reason,
      ...(note.kind === "placeholder" && {
        evidence: note.clues[0].detector.evidence,
        foundIn: note.clues[0].detector.foundIn,
        isInJsx: isAmongJsxChildren(note.range[0], model),
        clues: note.clues.map((clue) => clue.text),
        wholeMessage:
          note.clues[0].detector.evidence === "text" && !note.isInMarkup
            ? messageAround(note.range[0], model)
            : undefined,
      }),
    };
  }

  #stubEntry(stub: StubItem, todo: NoteEntry | undefined): StubEntry {
    const { element, range, text, dismissal } = stub;
    const calledComplete = ownTagOf(stub)?.stage === "Complete" ? "Code" : undefined;
    return {
      kind: "stub",
      ...this.#placeOf(element, range[0]),
      text,
      todo,
      isDoubtful: todo === undefined && isDoubtfulStub(stub, this.model),
      calledComplete,
      dismissal: dismissal?.reason,
    };
  }

  #isTracked(note: Note): boolean {
    return isDeclared(note) || this.#isIgnored(note);
  }

  #placeOf(element: Element, offset: number, inner = element) {
    const { file, model } = this;
    const trace = this.isTraced ? traceOf(element, offset, model) : undefined;
    return {
      file,
      line: model.lines.lineOf(offset),
      element: pathOf(element),
      route: routeNameOf(inner, element),
      trace,
    };
  }

  #overdueIn(text = ""): string | undefined {
    const due = dueIn(text, this.model.vocabulary.todoTerms, this.#today(), this.#manifest);
    return due && (due.reason ?? `[${due.condition}] cannot be checked: ${due.fault}`);
  }
}

function ownTagOf({ under, element }: StubItem): Annotation | undefined {
  return under.find((annotation) => isSameFunction(annotation.element, element));
}

/**
 * Whether the entry of an annotation already tells of a stub. `@DraftCode` on a class says nothing about one method, so
 * a stub in it is still unmarked.
 */
function hasOwnEntry(stub: StubItem): boolean {
  return stub.calledCode === "Stub" || (stub.calledCode === "Draft" && ownTagOf(stub) !== undefined);
}

/** The note in which a stub admits to being one, or else its first. */
function admissionOf({ range: [start, end] }: StubItem, notes: readonly Note[]): Note | undefined {
  return notes.find(({ range }) => start <= range[0] && range[0] < end) ?? notes[0];
}

function isAmongJsxChildren(offset: number, { parsed }: Model): boolean {
  const [inner, , outer] = nodesAround(offset, parsed);
  const type = inner?.type === "JSXOpeningElement" && inner.range[0] === offset ? outer?.type : inner?.type;
  return /^JSX(?:Text|EmptyExpression|Element|Fragment)$/.test(type ?? "");
}
