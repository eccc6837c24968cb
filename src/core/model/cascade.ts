import { append } from "../../collections.js";
import { isIssue, type Vocabulary } from "../vocabulary/names.js";
import { inherit, type Resolved } from "../vocabulary/stages.js";
import { isReleaseTag, type Annotation } from "./annotations.js";
import { isImplementation, within, type Element, type OverloadSet } from "../outline/elements.js";

export interface Resolution {
  readonly stage: Resolved;
  /** The annotation that decides the stage, on the element or an ancestor. Absent where a default decides. */
  readonly origin?: Annotation;
}

/** What is known of one content throughout a file. */
interface Layer {
  /** The annotation that gives each element its stage. */
  readonly own: Map<Element, Annotation>;
  /** The first stage given to any signature of a function. */
  readonly firstInFunction: Map<OverloadSet, Annotation>;
  /** The functions whose signatures are given different stages. */
  readonly mixedFunctions: Set<OverloadSet>;
  readonly issues: Map<Annotated, Annotation[]>;
  /** The nearest annotation on or around each element that has been asked about. */
  readonly nearest: Map<Element, Annotation | undefined>;
}

/** What an annotation is about: one element, or all the signatures of a function. */
export type Annotated = Element | OverloadSet;

/**
 * What an annotation of some content on an element is about. Overloads have one body, so they share their Code. Each
 * signature has its own API, tests and docs.
 */
function annotatedBy(element: Element, content: string): Annotated {
  return content === "Code" ? element.overloadSet : element;
}

/** The stage of whatever has no annotated ancestor, which is all of a file without annotations. */
export function defaultStage(content: string, { defaults, version }: Vocabulary): Resolved {
  return inherit(defaults.get(content) ?? "Complete", content, version);
}

/** Works out each element's stages, from its own annotations, those around it, and the package's defaults. */
export class Cascade {
  readonly #vocabulary: Vocabulary;
  readonly #isFileStageUnknown: boolean;
  readonly #layers = new Map<string, Layer>();
  readonly #rivals = new Map<Annotation, Annotation>();
  readonly #contested = new Set<Annotation>();

  constructor(annotations: readonly Annotation[], vocabulary: Vocabulary, isFileStageUnknown = false) {
    this.#isFileStageUnknown = isFileStageUnknown;
    this.#vocabulary = vocabulary;
    for (const annotation of annotations) {
      if (isIssue(annotation)) this.#recordIssue(annotation);
      else if (!isReleaseTag(annotation)) this.#recordStage(annotation);
    }
    // A release tag always wins, as the model keeps one only where it is the most restrictive.
    for (const tag of annotations.filter(isReleaseTag)) this.#layer(tag.content).own.set(tag.element, tag);
  }

  /** The earlier annotation that already gave this one's element a stage for the same content, and so wins. */
  rivalOf(annotation: Annotation): Annotation | undefined {
    return this.#rivals.get(annotation);
  }

  /** Whether another annotation gives this one's element a different stage for the same content. */
  isContested(annotation: Annotation): boolean {
    return this.#contested.has(annotation);
  }

  /** The annotation that states an element's stage itself, as opposed to one it inherits from. */
  own(element: Element, content: string): Annotation | undefined {
    const { own, firstInFunction } = this.#layer(content);
    // Return early where nothing is annotated, as `element.overloadSet` may walk the element's siblings.
    if (own.size === 0) return undefined;
    if (own.has(element)) return own.get(element);
    // Overloads have one body. So all share a Code stage on any of them, and the body also takes their Tests stage.
    const isShared = content === "Code" || (content === "Tests" && isImplementation(element));
    return isShared ? firstInFunction.get(element.overloadSet) : undefined;
  }

  /** Whether an element's signatures are given different stages of a content that they share. */
  differsAcrossOverloads(element: Element, content: string): boolean {
    if (content !== "Code" && content !== "Tests") return false;
    return this.#layer(content).mixedFunctions.has(element.overloadSet);
  }

  /** The issue annotations of one content on an element, such as its `@CodeIssue` tags. */
  issues(element: Element, content: string): readonly Annotation[] {
    return this.#layer(content).issues.get(annotatedBy(element, content)) ?? [];
  }

  /** An element's stage: its own, or else the one that it inherits. */
  resolve(element: Element, content: string): Resolution {
    const own = this.own(element, content);
    if (own?.stage) return { stage: own.stage, origin: own };
    return this.inherited(element, content);
  }

  /** What an element would resolve to without annotations of its own. */
  inherited(element: Element, content: string): Resolution {
    const origin = this.#nearestFrom(element.parent, content);
    if (origin?.stage) return { stage: inherit(origin.stage, content, this.#vocabulary.version), origin };
    // The file may have tags in a `<script>` block that the linter does not show, and those would replace the default.
    if (this.#isFileStageUnknown) return { stage: "unknown" };
    return { stage: defaultStage(content, this.#vocabulary) };
  }

  /** Whether a Complete tag on an element says anything that would not hold without it. */
  hasUseForComplete(element: Element, content: string): boolean {
    // Beside an issue, it says that the issue is no gap: `@CompleteCode @CodeIssue Caching would be nice.`
    if (this.issues(element, content).length > 0) return true;
    // It may make an exception from a stage around it, or from that of another signature.
    if (this.inherited(element, content).stage !== "Complete") return true;
    return this.differsAcrossOverloads(element, content);
  }

  /** An element and the nested ones that inherit a content from it, in source order. */
  governed(root: Element, content: string): Element[] {
    const inherits = (child: Element) => !this.own(child, content);
    return [...within(root, inherits)];
  }

  /** The first annotation on the way from an element out to the file. The answer is kept for each element passed. */
  #nearestFrom(start: Element | undefined, content: string): Annotation | undefined {
    const { nearest } = this.#layer(content);
    const passed: Element[] = [];
    let found: Annotation | undefined;
    for (let element = start; element; element = element.parent) {
      found = this.own(element, content) ?? nearest.get(element);
      // An element that was passed before has its answer kept, even where that is "none".
      if (found || nearest.has(element)) break;
      passed.push(element);
    }
    for (const element of passed) nearest.set(element, found);
    return found;
  }

  #recordIssue(issue: Annotation): void {
    append(this.#layer(issue.content).issues, annotatedBy(issue.element, issue.content), issue);
  }

  /** Makes an annotation its element's own, or notes the rival that came first. */
  #recordStage(annotation: Annotation): void {
    const { element, content, stage } = annotation;
    const { own, firstInFunction, mixedFunctions } = this.#layer(content);
    // Note the function's first annotation, and whether a later one on any of its signatures gives another stage.
    const first = firstInFunction.get(element.overloadSet);
    if (!first) firstInFunction.set(element.overloadSet, annotation);
    else if (first.stage !== stage) mixedFunctions.add(element.overloadSet);

    const rival = this.#findRival(annotation);
    if (!rival) {
      own.set(element, annotation);
      return;
    }
    this.#rivals.set(annotation, rival);
    // Two different stages put both annotations in dispute, which a mere repeat does not.
    if (rival.stage !== stage) this.#contested.add(annotation).add(rival);
  }

  /** The recorded annotation that a new one repeats or contradicts. */
  #findRival({ element, content, stage }: Annotation): Annotation | undefined {
    const { own, firstInFunction } = this.#layer(content);
    if (own.has(element)) return own.get(element);
    if (content !== "Code") return undefined;
    // The same Code stage on each signature is no repeat, as an editor shows each signature's comment alone.
    const first = firstInFunction.get(element.overloadSet);
    return first?.stage === stage ? undefined : first;
  }

  /** The tables of what is known of one content, which start empty. */
  #layer(content: string): Layer {
    const known = this.#layers.get(content);
    if (known) return known;
    const layer: Layer = {
      own: new Map(),
      firstInFunction: new Map(),
      mixedFunctions: new Set(),
      issues: new Map(),
      nearest: new Map(),
    };
    this.#layers.set(content, layer);
    return layer;
  }
}
