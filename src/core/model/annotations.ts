import { groupBy } from "../../collections.js";
import { hasWords } from "../comments/lines.js";
import { isIssue, type Meaning } from "../vocabulary/names.js";
import { isBelow } from "../vocabulary/stages.js";
import { targetsOf, type Element } from "../outline/elements.js";
import type { Mark } from "./marks.js";

/** One thing said about one element. A bundle is one mark and several annotations. */
export interface Annotation extends Meaning {
  readonly mark: Mark;
  readonly element: Element;
  /** The mark's text, or its definition's where it has none; `undefined` if only known at run time. */
  readonly text: string | undefined;
}

export function fitsTargets({ definition: { targets } }: Mark, element: Element): boolean {
  return !targets || targetsOf(element).some((target) => targets.includes(target));
}

export function annotationsOf(mark: Mark): Annotation[] {
  const { element, definition } = mark;
  if (!element || !fitsTargets(mark, element)) return [];
  const text = isBare(mark.text) ? (definition.text ?? mark.text) : mark.text;
  return definition.meanings.map(({ content, stage }) => ({ content, stage, mark, element, text }));
}

export function isReleaseTag({ mark }: Annotation): boolean {
  return mark.definition.isReleaseTag === true;
}

/** Keeps a release tag only where it is more restrictive than all else that is said of its element's API. */
export function withoutOverruled(annotations: readonly Annotation[]): readonly Annotation[] {
  if (!annotations.some(isReleaseTag)) return annotations;
  const staged = annotations.filter((each) => each.content === "Api" && !isIssue(each));
  // Of equals the first counts, so the project's own annotations go first.
  const ownFirst = staged.sort((a, b) => Number(isReleaseTag(a)) - Number(isReleaseTag(b)));
  const strictest = [...groupBy(ownFirst, ({ element }) => element).values()].map((rivals) =>
    rivals.reduce((best, each) => (each.stage && best.stage && isBelow(each.stage, best.stage) ? each : best)),
  );
  const counting = new Set(strictest);
  return annotations.filter((each) => !isReleaseTag(each) || counting.has(each));
}

/** Whether a mark's text is known to hold no words. */
export function isBare(text: string | undefined): boolean {
  return text !== undefined && !hasWords(text);
}
