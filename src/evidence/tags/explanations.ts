import { append, memoize } from "../../collections.js";
import type { Annotation } from "../../core/model/annotations.js";
import type { Annotated } from "../../core/model/cascade.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { isPieceOfParent } from "../../core/outline/holders.js";
import type { Item } from "../items/items.js";
import { itemsUnder, todosInScript } from "./claims.js";
import { doubtsUnder } from "./doubts.js";

/** Which comments of a declaration can explain its Draft: none, those that tell of unfinished work, or any. */
type NearbyComments = "none" | "todo" | "any";

/** Whether any of the texts that may say what an annotation leaves to do passes a test. */
export function hasReason(
  annotation: Annotation,
  nearby: NearbyComments,
  passes: (reason: string) => boolean,
  model: Model,
): boolean {
  for (const reason of reasonsFor(annotation, nearby, model)) {
    // The text of `@DraftCode(REASON)` is only known at run time, and may say anything.
    if (reason === undefined || passes(reason)) return true;
  }
  return false;
}

/**
 * The texts that may say what an annotation leaves to do: its own, then those around it. Each is worked out only when
 * it is asked for. `undefined` stands for a text that is only known at run time.
 */
function* reasonsFor(annotation: Annotation, nearby: NearbyComments, model: Model): Generator<string | undefined> {
  yield annotation.text;
  for (const issue of model.cascade.issues(annotation.element, annotation.content)) yield issue.text;
  if (nearby === "none") return;
  for (const item of itemsExplaining(annotation, model)) yield item.text;
  yield* doubtsUnder(annotation, model);
  if (nearby === "any") yield* saidOf(annotation, commentsByElement(model));
}

/**
 * The items that say what an annotation leaves to do: those under it. What a TODO is about cannot always be told, so
 * for any content but Code, each TODO of the declaration itself counts too. A TODO without words explains nothing.
 */
export function itemsExplaining(annotation: Annotation, model: Model): Item[] {
  const ownTodos = annotation.content === "Code" ? [] : saidOf(annotation, todosByElement(model));
  const items = new Set([...itemsUnder(annotation, model), ...ownTodos]);
  return [...items].filter((item) => item.kind !== "todo" || item.hasWords);
}

/** Values by their element, and again by that element's overload set. */
type ByElement<Value> = Map<Annotated, Value[]>;

/**
 * The TODOs or comments that a map holds for the element of an annotation. For Code, all the overloads of a function
 * share them.
 */
function saidOf<Value>({ element, content }: Annotation, byElement: ByElement<Value>): Value[] {
  if (content === "Code") return byElement.get(element.overloadSet) ?? [];
  // For other contents, a signature has its own, and those in the function's one body, which comes last.
  const implementation = element.overloadSet.signatures.at(-1) ?? element;
  return [element, implementation].flatMap((each) => byElement.get(each) ?? []);
}

/**
 * Adds a value to a map, under an element and its overload set. What is said in a callback or a literal is also added
 * under the function around that.
 */
function addUnder<Value>(byElement: ByElement<Value>, element: Element, value: Value, model: Model): void {
  for (let each: Element | undefined = element; each; each = each.parent) {
    append(byElement, each, value);
    append(byElement, each.overloadSet, value);
    if (!speaksForParent(each, model)) break;
  }
}

/** Whether what is said in an element is also said of the one around it. */
function speaksForParent(element: Element, { source, cascade }: Model): boolean {
  if (isPieceOfParent(element, source)) return true;
  // A local such as `const save = useCallback(() => {})` speaks for its parent, unless it has a Code tag of its own.
  return element.isWrapped && !cascade.own(element, "Code");
}

/** The TODOs in a file's scripts, by each element that they speak for. */
const todosByElement = memoize((model: Model) => {
  const byElement: ByElement<Item> = new Map();
  for (const todo of todosInScript(model)) addUnder(byElement, todo.element, todo, model);
  return byElement;
});

/** The text of each plain comment, by the element that it stands directly before or after. */
const commentsByElement = memoize((model: Model) => {
  const { source, outline } = model;
  const byElement: ByElement<string> = new Map();
  for (const comment of source.comments) {
    if (comment.kind === "doc" || source.isDirective(comment)) continue;
    const element = outline.neighbourOf(comment);
    if (element) addUnder(byElement, element, source.slice(comment.range), model);
  }
  return byElement;
});
