import { hasWords } from "../comments/lines.js";
import type { Meaning } from "../vocabulary/names.js";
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

/** Whether a mark may stand on an element. A project can limit its own annotations to some kinds of element. */
export function fitsTargets({ definition: { targets } }: Mark, element: Element): boolean {
  if (!targets) return true;
  return targetsOf(element).some((target) => targets.includes(target));
}

/** What a mark says about its element: one annotation for each of its meanings, and none where it is misplaced. */
export function annotationsOf(mark: Mark): Annotation[] {
  const { element, definition } = mark;
  if (!element || !fitsTargets(mark, element)) return [];
  const takesDefaultText = isBare(mark.text) && definition.text !== undefined;
  const text = takesDefaultText ? definition.text : mark.text;
  return definition.meanings.map(({ content, stage }) => ({ content, stage, mark, element, text }));
}

export function isReleaseTag({ mark }: Annotation): boolean {
  return mark.definition.isReleaseTag === true;
}

/**
 * Drops each release tag, such as `@beta`, unless it is the tag that gives its element's API the lowest stage. All
 * other annotations stay.
 */
export function withoutOverruled(annotations: readonly Annotation[]): readonly Annotation[] {
  const releaseTags = annotations.filter(isReleaseTag);
  const ownApiTags = annotations.filter((each) => each.content === "Api" && !isReleaseTag(each));
  const strictest = new Map<Element, Annotation>();
  // Of two equal stages the first counts, so the project's own tags go first.
  for (const annotation of [...ownApiTags, ...releaseTags]) {
    const { element, stage } = annotation;
    if (!stage) continue;
    const lowest = strictest.get(element)?.stage;
    if (!lowest || isBelow(stage, lowest)) strictest.set(element, annotation);
  }
  return annotations.filter((each) => !isReleaseTag(each) || strictest.get(each.element) === each);
}

/** Whether a mark's text is known to hold no words. It is `undefined` where it is only known at run time. */
export function isBare(text: string | undefined): boolean {
  return text !== undefined && !hasWords(text);
}
