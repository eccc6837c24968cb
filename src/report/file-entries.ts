import { append, groupBy, once } from "../collections.js";
import { dueIn, todayOr } from "../core/deadlines/due.js";
import type { Annotation } from "../core/model/annotations.js";
import type { Mark } from "../core/model/marks.js";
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
  type Item,
  type Note,
  type PlaceholderItem,
  type StubItem,
} from "../evidence/items/items.js";
import { saysSomething } from "../evidence/prose/todo-terms.js";
import type { FileSetup } from "../project/setup.js";
import { isDoubtfulNote, isDoubtfulStub } from "./doubt.js";
import type { AnnotationEntry, Entry, NoteEntry, NoteWords, StubEntry } from "./entries.js";
import { excerptAround, excerptOfCode } from "./excerpts.js";
import { traceOf } from "./history/trace.js";
import { messageAround } from "./messages.js";
import { groupNotes, groupsExplaining, type NoteGroup } from "./note-groups.js";
import { routeNameOf } from "./routes.js";

const JSX_CONTENT = new Set(["JSXText", "JSXEmptyExpression", "JSXElement", "JSXFragment"]);

/** A file's entries by line, dismissed ones too. With `isTraced`, each can be found again in another version. */
export function entriesOf(file: string, model: Model, setup: FileSetup, isTraced: boolean): Entry[] {
  const maker = new EntryMaker(file, model, setup, isTraced);
  return maker.entries().sort((a, b) => a.line - b.line);
}

class EntryMaker {
  readonly #isIgnored: Record<Note["kind"], (note: Note) => boolean>;
  readonly #today = once(() => todayOr(this.setup.date));
  readonly #manifest = once(() => packageOf(this.file));
  readonly #annotationEntries = new Map<Declarer | undefined, AnnotationEntry>();
  /** The notes of one group share an entry. */
  readonly #noteEntries = new Map<Note | undefined, NoteEntry>();
  /** For each group, the entries of the bare tags that it explains. */
  readonly #explainedTags = new Map<NoteGroup, AnnotationEntry[]>();

  constructor(
    readonly file: string,
    readonly model: Model,
    readonly setup: FileSetup,
    readonly isTraced: boolean,
  ) {
    // A note is ignored if it matches the option `ignore` of the rule for its kind.
    this.#isIgnored = {
      todo: ignoring("todo", setup.ignored.todo, model),
      placeholder: ignoring("placeholder", setup.ignored.placeholder, model),
    };
  }

  /** A note's entry points to annotations' entries, and a stub's to a note's, so they are made in that order. */
  entries(): Entry[] {
    const { model } = this;
    const notes = itemsOf(model).filter((item) => item.kind !== "stub");
    const stubs = itemsOfKind("stub", model);
    const groups = groupNotes(notes, model, (note) => this.#isTracked(note));

    this.#addAnnotations(groups, stubs);
    for (const group of groups) this.#addGroup(group);
    const stubEntries = this.#stubEntries(stubs, notes);
    // The notes of a group share one entry, which the set lists once.
    return [...this.#annotationEntries.values(), ...stubEntries, ...new Set(this.#noteEntries.values())];
  }

  /**
   * Makes an entry for each annotation. A group of notes explains a tag without words if it says what that tag leaves
   * to do, and each group's explained tags are recorded too.
   */
  #addAnnotations(groups: readonly NoteGroup[], stubs: readonly StubItem[]): void {
    const explaining = groupsExplaining(groups, this.model);
    const stubsByFunction = new Map(stubs.filter(stands).map((stub) => [stub.element.overloadSet, stub]));
    for (const annotation of this.model.annotations) {
      const stub = stubsByFunction.get(annotation.element.overloadSet);
      const ownGroups = explaining.get(annotation);
      const entry = this.#annotationEntry(annotation, stub, ownGroups);
      this.#annotationEntries.set(annotation, entry);
      for (const group of ownGroups ?? []) append(this.#explainedTags, group, entry);
    }
  }

  /** Makes the one entry that a group of notes shares. Where its text sums them up, each note is one of its `parts`. */
  #addGroup(group: NoteGroup): void {
    const { notes, text, written, isSummary } = group;
    const parts = isSummary ? notes.map((note) => this.#noteEntry(note)) : undefined;
    const explains = this.#explainedTags.get(group) ?? [];
    const entry = { ...this.#noteEntry(notes[0]), text, written, parts, explains };
    for (const note of notes) this.#noteEntries.set(note, entry);
  }

  /** The entries of the stubs, each with the note that admits it. A stub that a tag's entry tells of gets none. */
  #stubEntries(stubs: readonly StubItem[], notes: readonly Note[]): StubEntry[] {
    const notesByHolder = groupBy(notes, ({ holder }) => holder);
    // A dismissed stub always gets an entry, so that the report can show its dismissal.
    const listed = stubs.filter((stub) => !stands(stub) || !isListedAsTag(stub));
    return listed.map((stub) => {
      const admission = admissionOf(stub, notesByHolder.get(stub.element) ?? []);
      return this.#stubEntry(stub, this.#noteEntries.get(admission));
    });
  }

  /**
   * An annotation's entry. `stub` is its function, if that is a stub. `explaining` are the notes that say what it
   * leaves to do.
   */
  #annotationEntry(annotation: Annotation, stub?: StubItem, explaining?: readonly NoteWords[]): AnnotationEntry {
    const { mark, element, content, stage, text } = annotation;
    const callsCodeUnfinished = content === "Code" && (stage === "Draft" || stage === "Stub");
    return {
      kind: "annotation",
      ...this.#placeOf(element, mark.range[0]),
      excerpt: excerptOfCode(element, this.model),
      name: mark.name,
      content,
      stage,
      text: text ?? null,
      hasOwnWords: this.#hasWords(mark.text),
      overdue: this.#overdueIn(text),
      stubText: callsCodeUnfinished ? stub?.text : undefined,
      explainedBy: explaining?.map((each) => ({ text: each.text, written: each.written })),
      attributes: attributesOf(mark),
    };
  }

  #noteEntry(note: Note): NoteEntry {
    const { kind, term, text, declarers } = note;
    const isIgnored = this.#isIgnored[kind](note);
    const entry: NoteEntry = {
      kind,
      ...this.#placeOf(note.holder, note.range[0], note.element),
      isDoubtful: isDoubtfulNote(note),
      term,
      text,
      written: this.model.source.slice(note.range),
      tracked: this.#isTracked(note),
      // The first declarer is the nearest.
      under: this.#annotationEntries.get(declarers[0]),
      // A note that the option `ignore` matches is tracked without a tag, so it depends on no bare one.
      bareDeclarers: isIgnored ? undefined : this.#bareDeclarersOf(note),
      explains: [],
      calledComplete: note.contradicted[0]?.content,
      dismissal: note.dismissal?.reason,
    };
    if (note.kind === "todo") return { ...entry, overdue: this.#overdueIn(text) };
    return { ...entry, ...placeholderFieldsOf(note, this.model) };
  }

  #stubEntry(stub: StubItem, todo: NoteEntry | undefined): StubEntry {
    const { element, range, text, dismissal } = stub;
    // The content, if any, that the stub's own tag wrongly calls Complete.
    const calledComplete = ownTagOf(stub)?.stage === "Complete" ? "Code" : undefined;
    return {
      kind: "stub",
      ...this.#placeOf(element, range[0]),
      text,
      todo,
      tracked: isDeclared(stub),
      bareDeclarers: this.#bareDeclarersOf(stub),
      isDoubtful: todo === undefined && isDoubtfulStub(stub, this.model),
      calledComplete,
      dismissal: dismissal?.reason,
    };
  }

  /** Whether a note is declared, or matches an `ignore` pattern of its rule. */
  #isTracked(note: Note): boolean {
    return isDeclared(note) || this.#isIgnored[note.kind](note);
  }

  /** The entries of the tags that declare an item, unless one of them has words or a default declares it too. */
  #bareDeclarersOf({ declarers }: Item): AnnotationEntry[] | undefined {
    const isBareTag = (declarer: Declarer) => declarer !== DEFAULT && !this.#hasWords(declarer.text);
    if (!declarers.every(isBareTag)) return undefined;
    return declarers.flatMap((declarer) => this.#annotationEntries.get(declarer) ?? []);
  }

  /** Whether a tag's text says what is missing. A decorator's argument that is only known at run time may do so. */
  #hasWords(text: string | undefined): boolean {
    const isKnownOnlyAtRunTime = text === undefined;
    return isKnownOnlyAtRunTime || saysSomething(text, this.model.vocabulary);
  }

  /** The fields that say where an entry is. `inner` is the innermost element at the offset, which may be a route. */
  #placeOf(holder: Element, offset: number, inner = holder) {
    const { file, model } = this;
    const line = model.lines.lineOf(offset);
    return {
      file,
      line,
      excerpt: excerptAround(line, holder, model),
      element: pathOf(holder),
      route: routeNameOf(inner, holder),
      // A trace is what finds the entry again in another version of the project.
      trace: this.isTraced ? traceOf(holder, offset, model) : undefined,
    };
  }

  /** Why the deadline in a text has come, or cannot be checked. */
  #overdueIn(text = ""): string | undefined {
    // A deadline that has come has a `reason`, and one that cannot be checked has a `fault`.
    const due = dueIn(text, this.model.vocabulary.todoTerms, this.#today(), this.#manifest);
    if (!due) return undefined;
    return due.reason ?? `[${due.condition}] cannot be checked: ${due.fault}`;
  }
}

/** The attributes that are written on a tag, over the defaults of its definition. */
function attributesOf({ attributes, definition }: Mark): AnnotationEntry["attributes"] {
  if (!attributes) return undefined;
  return Object.fromEntries([...(definition.attributes ?? []), ...attributes]);
}

/** The fields of an entry that only a placeholder has. Its first clue gives the kind of evidence. */
function placeholderFieldsOf({ clues, range, isInMarkup }: PlaceholderItem, model: Model): Partial<NoteEntry> {
  const { evidence, foundIn } = clues[0].detector;
  const isMessage = evidence === "text" && !isInMarkup;
  return {
    evidence,
    foundIn,
    isInMarkup,
    isInJsx: isAmongJsxChildren(range[0], model),
    clues: clues.map((clue) => clue.text),
    wholeMessage: isMessage ? messageAround(range[0], model) : undefined,
  };
}

/** The tag that a stub's own function has, as opposed to one on a class or file around it. */
function ownTagOf({ under, element }: StubItem): Annotation | undefined {
  return under.find((annotation) => isSameFunction(annotation.element, element));
}

/** Whether the entry of an annotation already tells of a stub. `@DraftCode` on a class does not tell of one method. */
function isListedAsTag(stub: StubItem): boolean {
  if (stub.codeStage === "Stub") return true;
  return stub.codeStage === "Draft" && ownTagOf(stub) !== undefined;
}

/** The note that starts inside a stub's range, and so admits to it, or else the first of the notes. */
function admissionOf({ range: [start, end] }: StubItem, notes: readonly Note[]): Note | undefined {
  return notes.find(({ range }) => start <= range[0] && range[0] < end) ?? notes[0];
}

/** Whether an offset is among the children of a JSX element, where a comment needs braces. */
function isAmongJsxChildren(offset: number, { parsed }: Model): boolean {
  const [inner, ...ancestors] = nodesAround(offset, parsed);
  // A comment before the `<` of `<button>` would be outside the button, so the node around the button decides.
  const opensElement = inner?.type === "JSXOpeningElement" && inner.range[0] === offset;
  const [, aroundElement] = ancestors;
  const place = opensElement ? aroundElement : inner;
  return place !== undefined && JSX_CONTENT.has(place.type);
}
