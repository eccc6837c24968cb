import type { Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Stage } from "../../core/vocabulary/stages.js";
import { topicsOf } from "../prose/topics.js";

/** Stands for a stage in `settings.stagean.defaults`, where that declares an item. */
export const DEFAULT = "default";

/** What says that an item is unfinished. */
export type Declarer = Annotation | typeof DEFAULT;

/** What the annotations say of one item. */
export interface Declared {
  /** All that says that it is unfinished, the nearest of each content first. A Complete shuts out those around it. */
  readonly declarers: readonly Declarer[];
  /** The Complete annotations that it shows to be untrue. */
  readonly contradicted: readonly Annotation[];
  /** The annotations that stand for it, because no nearer one does: one for each content at most. */
  readonly under: readonly Annotation[];
  /** The stage of the nearest Code annotation or default around it. */
  readonly codeStage: Stage;
}

/** Works out which annotations declare an item, and which it contradicts. */
export function declarationOf(
  { kind, element, text }: { readonly kind: string; readonly element: Element; readonly text: string },
  model: Model,
): Declared {
  // Every item belongs to Code. A TODO that plainly asks for tests or docs belongs to those too.
  const topics = kind === "todo" ? topicsOf(text) : [];
  const contents = ["Code", ...topics];
  const declarers = contents.flatMap((content) => declarersOf(element, content, model));
  const nearestAnnotations = contents.flatMap((content) => model.cascade.resolve(element, content).origin ?? []);

  const isContradicted = ({ content, stage }: Annotation) => {
    if (stage !== "Complete") return false;
    // Under `@CompleteCode @NoTests`, "TODO: add tests" is declared, and so says nothing against the code.
    if (content === "Code") return declarers.length === 0;
    return true;
  };
  const codeAnnotation = nearestAnnotations.find(({ content }) => content === "Code");
  return {
    declarers,
    contradicted: nearestAnnotations.filter(isContradicted),
    // The item is under the nearest annotation of each content, but under a Complete only if it contradicts that.
    under: nearestAnnotations.filter((each) => each.stage !== "Complete" || isContradicted(each)),
    // The stage that the annotations or the defaults give to the code around the item.
    codeStage: codeAnnotation?.stage ?? model.vocabulary.defaults.get("Code") ?? "Complete",
  };
}

/** The unfinished stages of one content around an element, from the nearest outwards, up to the first Complete. */
function declarersOf(element: Element, content: string, { cascade }: Model): Declarer[] {
  const declarers: Declarer[] = [];
  let resolution = cascade.resolve(element, content);
  while (resolution.stage !== "Complete") {
    const { origin } = resolution;
    // A stage that no annotation gives comes from the defaults, and nothing lies beyond those.
    declarers.push(origin ?? DEFAULT);
    if (!origin) break;
    resolution = cascade.inherited(origin.element, content);
  }
  return declarers;
}
