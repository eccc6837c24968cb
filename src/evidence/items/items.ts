import { memoize } from "../../collections.js";
import type { Dismissal } from "../../core/comments/dismissals.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { asPattern } from "../../core/vocabulary/settings.js";
import { fakesOnPurpose, stubsOnPurpose } from "../code/fakers.js";
import { cluesOf, detectorsFor } from "../detectors/index.js";
import { isTriggered } from "../detectors/shared/walk.js";
import { STUB_TRIGGERS, stubsOf, type Stub } from "../stubs/stubs.js";
import { todosOf, type Todo } from "../todos/todos.js";
import { declarationOf, type Declared } from "./declarations.js";
import { matchDismissals } from "./dismissals.js";
import { placeholdersOf, type Placeholder } from "./placeholders.js";

// The one list of a file's unfinished work. The rules, `adopt`, the report and the gates each apply a test to it.

interface Standing extends Declared {
  /** The `stagean-ignore` comment that calls it a false alarm. */
  readonly dismissal: Dismissal | undefined;
}

interface NoteStanding extends Standing {
  /** Whether it is in a component's markup, which ESLint does not show to the rules. */
  readonly isInMarkup: boolean;
  /** The stub whose body it is in. */
  readonly stub: StubItem | undefined;
}

export type StubItem = Stub & Standing;
export type TodoItem = Todo & NoteStanding;
export type PlaceholderItem = Placeholder & NoteStanding;
export type Note = TodoItem | PlaceholderItem;

/** Unfinished work that the code itself shows. */
export type Item = Note | StubItem;

/** A file's items in source order, with those that are dismissed. */
export function itemsOf(model: Model): readonly Item[] {
  return listOf(model).items;
}

export function itemsOfKind<Kind extends Item["kind"]>(kind: Kind, model: Model): Extract<Item, { kind: Kind }>[] {
  return itemsOf(model).filter((item): item is Extract<Item, { kind: Kind }> => item.kind === kind);
}

/** The `stagean-ignore` comments that have no reason, or nothing to dismiss. */
export function unusedDismissalsOf(model: Model): readonly Dismissal[] {
  return listOf(model).unused;
}

const listOf = memoize((model: Model) => {
  const stubs = stubsIn(model);
  const parts = model.markup ? [model, model.markup] : [model];
  const placeholders = new Map(parts.map((part) => [part, placeholdersIn(part)]));
  // A stub that is marked as one needs no dismissing.
  const unmarked = [...stubs.values()].filter(({ element }) => model.cascade.resolve(element, "Code").stage !== "Stub");
  const { dismissals, unused } = matchDismissals(unmarked, placeholders, model);

  const stubItems = new Map<Element, StubItem>();
  for (const [element, stub] of stubs) {
    stubItems.set(element, { ...stub, ...declarationOf(stub, model), dismissal: dismissals.get(stub) });
  }
  const notes = parts.flatMap((part) =>
    [...todosOf(part), ...(placeholders.get(part) ?? [])].map((found): Note => {
      const isInMarkup = part !== model;
      // Markup has no declarations, so what is in it is the file's.
      const note = isInMarkup ? { ...found, element: model.outline.file, holder: model.outline.file } : found;
      const stub = stubItems.get(note.element) ?? stubItems.get(note.holder);
      const dismissal = found.kind === "placeholder" ? dismissals.get(found) : undefined;
      return { ...note, ...declarationOf(note, model), dismissal, isInMarkup, stub };
    }),
  );
  const items = [...notes, ...stubItems.values()].sort((a, b) => a.range[0] - b.range[0]);
  return { items, unused };
});

function stubsIn(model: Model): ReadonlyMap<Element, Stub> {
  const stubs = stubsOf(model);
  return stubs.size > 0 && stubsOnPurpose(model) ? new Map() : stubs;
}

/** A stub outranks the placeholders in it. A TODO that tells of a fake outranks that, which `placeholdersOf` settles. */
function placeholdersIn(model: Model): Placeholder[] {
  if (cluesOf(model).length === 0 || fakesOnPurpose(model)) return [];
  const stubs = stubsOf(model);
  return placeholdersOf(model).filter(({ element, holder }) => !stubs.has(element) && !stubs.has(holder));
}

/** Whether a file has fakes that are not listed, because faking is its job. */
export function hasExemptFakes(model: Model): boolean {
  if (cluesOf(model).length > 0 && fakesOnPurpose(model)) return true;
  if (stubsOf(model).size > 0 && stubsOnPurpose(model)) return true;
  return model.markup !== undefined && hasExemptFakes(model.markup);
}

/** Whether a text that has not been parsed may hold a placeholder or a stub. */
export function mayHoldFake(text: string, path: string): boolean {
  const triggers = [...detectorsFor(path).map((detector) => detector.triggers), STUB_TRIGGERS];
  return triggers.some((each) => !each || isTriggered(each, text));
}

/** Whether an item counts, as it does unless it is dismissed. */
export function stands({ dismissal }: Item): boolean {
  return dismissal === undefined;
}

/** Whether an annotation or a default says that what an item belongs to is unfinished. */
export function isDeclared({ declarers }: Item): boolean {
  return declarers.length > 0;
}

/** Whether an item calls for a new tag. A note under a Complete annotation calls for a change of that one instead. */
export function needsTag(item: Item): boolean {
  return stands(item) && !isDeclared(item) && (item.kind === "stub" || item.contradicted.length === 0);
}

/** Tells the notes that one of the patterns of the option `ignore` matches, on the rule for their kind. */
export function ignoring(kind: Note["kind"], ignore: readonly string[], { source }: Model): (note: Note) => boolean {
  const patterns = ignore.map((each) => asPattern(each, `An entry of no-untracked-${kind}'s option ignore`));
  return ({ range }) => patterns.some((pattern) => pattern.test(source.slice(range)));
}
