import { hasWords } from "../comments/lines.js";
import type { Meaning } from "../vocabulary/names.js";
import { targetsOf, type Element } from "../outline/elements.js";
import type { Mark } from "./marks.js";

/** One thing said about one element. A bundle is one mark and several annotations. */
export interface Annotation extends Meaning {
  readonly mark: Mark;
  readonly element: Element;
  /** The mark's text, or its definition's where it has none; `undefined` if only known at run time. */
  readonly text: string | undefined;
  /** The annotation that gave this content of this element a stage first, and so wins. */
  rival?: Annotation;
  /** Whether another annotation gives this content of this element a different stage. */
  isContested?: boolean;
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

/** Whether a mark's text is known to hold no words. */
export function isBare(text: string | undefined): boolean {
  return text !== undefined && !hasWords(text);
}
