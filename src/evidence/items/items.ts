import { memoize } from "../../collections.js";
import type { Dismissal } from "../../core/comments/dismissals.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { asPattern } from "../../core/vocabulary/settings.js";
import { isLink } from "../../core/outline/links.js";
import { lastStartingBy } from "../../core/outline/source.js";
import { fakesOnPurpose, mayFakeOnPurpose, stubsOnPurpose } from "../code/fakers.js";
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

/** A file's items in source order. It includes dismissed items, and leaves out those that are there on purpose. */
export const itemsOf = memoize((model: Model): readonly Item[] => {
  const listed = possibleItemsOf(model).filter((item) => !isOnPurpose(item, model));
  return listed.map((item) => {
    // A note must not point to a stub that the list leaves out.
    const isInUnlistedStub = item.kind !== "stub" && item.stub && isOnPurpose(item.stub, model);
    return isInUnlistedStub ? { ...item, stub: undefined } : item;
  });
});

export function itemsOfKind<Kind extends Item["kind"]>(kind: Kind, model: Model): Extract<Item, { kind: Kind }>[] {
  return itemsOf(model).filter((item): item is Extract<Item, { kind: Kind }> => item.kind === kind);
}

/** A file's items, with those that are there on purpose. No other source file has a say in this list. */
export function possibleItemsOf(model: Model): readonly Item[] {
  return findingsIn(model).items;
}

/** The `stagean-ignore` comments that have no reason, or nothing to dismiss. */
export function unusedDismissalsOf(model: Model): readonly Dismissal[] {
  const { items, unused } = findingsIn(model);
  // An item that is there on purpose is never reported, so dismissing it does nothing.
  const dismissed = items.filter((item) => !stands(item));
  const needlesslyDismissed = dismissed.filter((item) => isOnPurpose(item, model));
  return [...unused, ...needlesslyDismissed.flatMap(({ dismissal }) => dismissal ?? [])];
}

/** Whether an item is there on purpose, because faking is the job of its file. */
function isOnPurpose(item: Item, model: Model): boolean {
  return isExempt(item, model, fakesOnPurpose);
}

/** Whether an item is there on purpose, or may be for all that its own file tells. */
export function mayBeOnPurpose(item: Item, model: Model): boolean {
  return isExempt(item, model, mayFakeOnPurpose);
}

/**
 * Whether an item is there on purpose. `isFakingFile` decides whether faking is the job of a file, or of its markup.
 */
function isExempt(item: Item, model: Model, isFakingFile: (part: Model) => boolean): boolean {
  if (item.kind === "todo") return false;
  if (item.kind === "placeholder") {
    const part = item.isInMarkup && model.markup ? model.markup : model;
    return isFakingFile(part);
  }
  if (stubsOnPurpose(model)) return true;
  // A stub that only tells of a fake, and never says that it is unwritten, is also exempt wherever a placeholder is.
  return item.isOnlyFake && isFakingFile(model);
}

/** Finds a file's TODOs, placeholders and stubs, and gives each its declarers and its dismissal. */
const findingsIn = memoize((model: Model) => {
  const stubs = [...stubsOf(model).values()];
  // A component has two parts, each with a model: its scripts and its markup.
  const parts = model.markup ? [model, model.markup] : [model];
  const placeholders = new Map(parts.map((part) => [part, placeholdersOutsideStubs(part)]));
  // A stub that is tagged as one needs no dismissing.
  const untagged = stubs.filter(({ element }) => model.cascade.resolve(element, "Code").stage !== "Stub");
  const { dismissals, unused } = matchDismissals(untagged, placeholders, model);

  const stubItems = new Map<Element, StubItem>();
  for (const stub of stubs) {
    stubItems.set(stub.element, { ...stub, ...declarationOf(stub, model), dismissal: dismissals.get(stub) });
  }

  const items: Item[] = [];
  for (const [part, ownPlaceholders] of placeholders) {
    const isInMarkup = part !== model;
    for (const found of [...todosOf(part), ...ownPlaceholders]) {
      // Markup has no declarations, so a note in it is the file's. A note in a route that is a stub is that route's.
      const newHolder = isInMarkup ? model.outline.file : stubbedRouteAround(found, model);
      const note = newHolder ? { ...found, element: newHolder, holder: newHolder } : found;
      const stub = stubItems.get(note.element) ?? stubItems.get(note.holder);
      const dismissal = found.kind === "placeholder" ? dismissals.get(found) : undefined;
      items.push({ ...note, ...declarationOf(note, model), dismissal, isInMarkup, stub });
    }
  }
  for (const stub of stubItems.values()) items.push(stub);
  items.sort((a, b) => a.range[0] - b.range[0]);
  return { items, unused };
});

/** A file's placeholders, without those inside a stub, as the stub is listed in their place. */
function placeholdersOutsideStubs(model: Model): Placeholder[] {
  if (cluesOf(model).length === 0) return [];
  const stubs = stubsOf(model);
  const isInStub = (note: Placeholder) =>
    stubs.has(note.element) || stubs.has(note.holder) || stubbedRouteAround(note, model) !== undefined;
  return placeholdersOf(model).filter((note) => !isInStub(note));
}

/**
 * The route in a chain, such as `.post("/orders", create)`, that is a stub and holds a note. Until it has a tag, the
 * outline does not know it as an element.
 */
function stubbedRouteAround({ range: [start] }: Todo | Placeholder, model: Model): Element | undefined {
  const routes = stubbedRoutesOf(model);
  const route = routes[lastStartingBy(routes, start)];
  return route && start < route.range[1] ? route : undefined;
}

/** A file's stubs that are calls in a chain and have no doc comment. */
const stubbedRoutesOf = memoize((model: Model) =>
  [...stubsOf(model).keys()].filter(({ node, docs }) => isLink(node) && docs.length === 0),
);

/** Whether a file has placeholders or stubs that are not listed, because faking is its job. */
export function hasExemptFakes(model: Model): boolean {
  if (cluesOf(model).length > 0 && fakesOnPurpose(model)) return true;
  if (stubsOf(model).size > 0 && stubsOnPurpose(model)) return true;
  return model.markup !== undefined && hasExemptFakes(model.markup);
}

/** Whether a text that has not been parsed may hold a placeholder or a stub. */
export function mayHoldFake(text: string, path: string): boolean {
  // A detector without triggers looks at every file.
  const mayDetect = detectorsFor(path).some(({ triggers }) => !triggers || isTriggered(triggers, text));
  return mayDetect || isTriggered(STUB_TRIGGERS, text);
}

/** Whether an item counts, as it does unless it is dismissed. */
export function stands({ dismissal }: Item): boolean {
  return dismissal === undefined;
}

/** Whether an annotation or a default says that what an item belongs to is unfinished. */
export function isDeclared({ declarers }: Item): boolean {
  return declarers.length > 0;
}

/** Whether an item calls for a new tag. */
export function needsTag(item: Item): boolean {
  if (!stands(item) || isDeclared(item)) return false;
  // A note under a Complete annotation calls for a change of that annotation instead.
  return item.kind === "stub" || item.contradicted.length === 0;
}

/** Makes a test of whether a note matches the option `ignore` of the rule for its kind. */
export function ignoring(kind: Note["kind"], ignore: readonly string[], { source }: Model): (note: Note) => boolean {
  const patterns = ignore.map((each) => asPattern(each, `An entry of no-untracked-${kind}'s option ignore`));
  return ({ range }) => patterns.some((pattern) => pattern.test(source.slice(range)));
}
