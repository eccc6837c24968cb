// Which elements of one file are unfinished in a way that their users should hear of.
import { isReleaseTag, type Annotation } from "../core/model/annotations.js";
import type { Model } from "../core/model/model.js";
import { isSignature, type Element } from "../core/outline/elements.js";
import { isFunction } from "../core/outline/syntax.js";
import { isIssue, type Meaning } from "../core/vocabulary/names.js";

/** Whether a meaning is one that the users of a declaration are told of. */
export function concernsUsers(meaning: Meaning): boolean {
  if (meaning.content === "Code") return meaning.stage === "Stub";
  return meaning.content === "Api" && !isIssue(meaning) && meaning.stage !== "Complete";
}

/** Whether an element is a file, a namespace or an export list. Code uses only what is in one, and never the whole. */
export function isContainer({ kind, node }: Element): boolean {
  return kind === "file" || kind === "namespace" || node.type === "ExportNamedDeclaration";
}

/** The elements that an unfinished Code or Api stage can reach. Finding only these leaves most of a file unwalked. */
export function possiblyUnfinishedIn(model: Model): Element[] {
  const reached = model.annotations.filter(concernsUsers).flatMap((annotation) => reachedBy(annotation, model));
  const overloadSets = new Set(reached.map(({ overloadSet }) => overloadSet));
  return [...overloadSets].flatMap(({ signatures }) => signatures);
}

/** The elements that an annotation can make unfinished: its own, and those inside it that it applies to. */
function reachedBy(annotation: Annotation, { cascade, vocabulary }: Model): Element[] {
  const { element, content, stage } = annotation;
  // Version 1.0 of the convention passes every stage down. Later ones do not pass down Stub or Draft.
  const isPassedDown = stage === "No" || vocabulary.version === "1.0";
  // A stage that is not passed down may still concern the users of a member, as `@DraftApi` on a class does.
  const reachesInside = isPassedDown || coversMembers(annotation);
  return reachesInside ? cascade.governed(element, content) : [element];
}

/** The annotations, on an element or around it, that make it unfinished for its users. The gravest is first. */
export function warningsOn(element: Element, model: Model): Annotation[] {
  if (isContainer(element)) return [];
  return ["Code", "Api"].flatMap((content) => warningOn(element, content, model) ?? []);
}

/** The annotation that makes one content of an element unfinished for its users, if there is one. */
function warningOn(element: Element, content: string, { cascade }: Model): Annotation | undefined {
  const { stage, origin } = cascade.resolve(element, content);
  // `origin` is the annotation that gives the stage. A stage without one comes from the setting `defaults`. That does
  // not count, as the settings are those of the linted file, and the declaring file may have others.
  if (!origin) return undefined;
  if (!concernsUsers(origin) || onlyHidesName(origin, element)) return undefined;
  // An element with no annotation of its own has the stage "unknown" inside a Draft or a Stub.
  const isOnlyInsideUnfinished = stage === "unknown";
  if (isOnlyInsideUnfinished && !coversMembers(origin)) return undefined;
  return origin;
}

/** Whether a Draft or Stub annotation also makes the members of its element unfinished for those who use them. */
function coversMembers({ element, content }: Annotation): boolean {
  // A container has no use of its own, so what is in it is reported in its place.
  if (isContainer(element)) return true;
  // A Code tag on a class says nothing of one method.
  if (content === "Code") return false;
  // A function has no members: the field in `constructor(readonly total: number)` is its class's.
  return !isFunction(element.value) && !isSignature(element);
}

/**
 * Whether an annotation is an `@internal` that a member only inherits from its type. Libraries write it on a base type
 * to hide that type's name, and offer its members through public types.
 */
function onlyHidesName(annotation: Annotation, element: Element): boolean {
  const isInternal = isReleaseTag(annotation) && annotation.stage === "No";
  const isInherited = annotation.element !== element;
  const isMember = element.parent !== undefined && !isContainer(element.parent);
  return isInternal && isInherited && isMember;
}
