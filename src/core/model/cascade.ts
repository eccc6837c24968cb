import { append } from "../../collections.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { inherit, type Resolved } from "../vocabulary/stages.js";
import { isReleaseTag, type Annotation } from "./annotations.js";
import { isImplementation, within, type Element } from "../outline/elements.js";

export interface Resolution {
  readonly stage: Resolved;
  /**
   * The annotation that decides the stage, on the element or an ancestor. Absent where the package or the default does.
   */
  readonly origin?: Annotation;
}

/** What is known of one content throughout a file. */
interface Layer {
  readonly own: Map<Element, Annotation>;
  /** The first stage given to any signature of a function. */
  readonly shared: Map<Element[], Annotation>;
  readonly mixed: Set<Element[]>;
  readonly issues: Map<Element | Element[], Annotation[]>;
  readonly origins: Map<Element, Annotation | undefined>;
}

/** The stage of whatever has no annotated ancestor, which is all of a file without annotations. */
export function defaultStage(content: string, { defaults, version }: Vocabulary): Resolved {
  return inherit(defaults.get(content) ?? "Complete", content, version);
}

/** Resolves each content of each element along package, file and the elements around it. */
export class Cascade {
  readonly #vocabulary: Vocabulary;
  readonly #layers = new Map<string, Layer>();

  readonly #isFileStageUnknown: boolean;

  constructor(annotations: readonly Annotation[], vocabulary: Vocabulary, isFileStageUnknown = false) {
    this.#isFileStageUnknown = isFileStageUnknown;
    this.#vocabulary = vocabulary;
    for (const annotation of annotations) if (!isReleaseTag(annotation)) this.#record(annotation);
    // A release tag is in no conflict. The model keeps one only where it is the most restrictive.
    for (const tag of annotations.filter(isReleaseTag)) this.#layer(tag.content).own.set(tag.element, tag);
  }

  /** The annotation that states an element's stage itself, as opposed to one it inherits from. */
  own(element: Element, content: string): Annotation | undefined {
    const { own, shared } = this.#layer(content);
    if (own.size === 0) return undefined;
    // Overloads have one body, which is also what tests run; each signature is an API of its own.
    const isShared = content === "Code" || (content === "Tests" && isImplementation(element));
    return own.get(element) ?? (isShared ? shared.get(element.signatures) : undefined);
  }

  /** Whether an element's signatures are given different stages of a content that they share. */
  differsAcrossOverloads(element: Element, content: string): boolean {
    return (content === "Code" || content === "Tests") && this.#layer(content).mixed.has(element.signatures);
  }

  issues(element: Element, content: string): readonly Annotation[] {
    return this.#layer(content).issues.get(content === "Code" ? element.signatures : element) ?? [];
  }

  resolve(element: Element, content: string): Resolution {
    const own = this.own(element, content);
    return own?.stage ? { stage: own.stage, origin: own } : this.inherited(element, content);
  }

  /** What an element would resolve to without annotations of its own. */
  inherited(element: Element, content: string): Resolution {
    const origin = this.#nearest(element.parent, content);
    if (!origin?.stage) {
      return { stage: this.#isFileStageUnknown ? "unknown" : defaultStage(content, this.#vocabulary) };
    }
    return { stage: inherit(origin.stage, content, this.#vocabulary.version), origin };
  }

  /** An element and the nested ones that inherit a content from it, in source order. */
  governed(root: Element, content: string): Element[] {
    return [...within(root, (child) => !this.own(child, content))];
  }

  #nearest(start: Element | undefined, content: string): Annotation | undefined {
    const { origins } = this.#layer(content);
    const passed: Element[] = [];
    let origin: Annotation | undefined;
    for (let element = start; element; element = element.parent) {
      origin = this.own(element, content) ?? origins.get(element);
      if (origin || origins.has(element)) break;
      passed.push(element);
    }
    for (const element of passed) origins.set(element, origin);
    return origin;
  }

  #record(annotation: Annotation): void {
    const { element, content, stage } = annotation;
    const { own, shared, mixed, issues } = this.#layer(content);
    if (stage === null) {
      append(issues, content === "Code" ? element.signatures : element, annotation);
      return;
    }
    const first = shared.get(element.signatures);
    if (first && first.stage !== stage) mixed.add(element.signatures);
    const sibling = content === "Code" ? first : undefined;
    // The same Code stage on each signature is no repeat: each has its own hover.
    const rival = own.get(element) ?? (sibling?.stage === stage ? undefined : sibling);
    if (rival) {
      annotation.rival = rival;
      if (rival.stage !== stage) annotation.isContested = rival.isContested = true;
      return;
    }
    own.set(element, annotation);
    if (!first) shared.set(element.signatures, annotation);
  }

  #layer(content: string): Layer {
    let layer = this.#layers.get(content);
    if (!layer) {
      this.#layers.set(
        content,
        (layer = { own: new Map(), shared: new Map(), mixed: new Set(), issues: new Map(), origins: new Map() }),
      );
    }
    return layer;
  }
}
