import type { Range } from "../../core/comments/lines.js";
import type { Mark } from "../../core/model/marks.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { holderOf } from "../../core/outline/holders.js";
import { covers, lastStartingBy } from "../../core/outline/source.js";
import { isFunction } from "../../core/outline/syntax.js";

/** What a mark that attaches to no element stands before. */
export type Spot = "local" | "parameter" | "case" | "chain" | "statement" | "trailing" | "other";

const LONGEST_OPENING = 80;

/** How the code of each spot opens. */
const SPOTS: readonly (readonly [Spot, RegExp])[] = [
  ["local", /^(?:const|let|var|using)\s/],
  ["case", /^(?:case\b|default\s*:)/],
  ["chain", /^\??\.(?!\.)/],
  [
    "statement",
    /^(?:(?:if|else|for|while|do|switch|try|catch|return|throw|break|continue|await|import)\b|[\w$.]+(?:\(| = ))/,
  ],
];

/**
 * The kind of code that an unattached mark stands at, such as a "parameter" or a "case", and the declaration that it is
 * nearest to being about.
 */
export function spotOf(mark: Mark, { source, outline }: Model): { spot: Spot; holder: Element } {
  // An unattached doc comment may stand just after the element that it is meant for.
  const trailed = mark.form === "tag" ? outline.neighbourOf(mark.doc.comment) : undefined;
  if (trailed) return { spot: "trailing", holder: holderOf(trailed, source) };

  const [start, end] = mark.form === "tag" ? mark.doc.comment.range : mark.range;
  const around = outline.at(start);
  const holder = holderOf(around, source);
  const codeStart = source.nextCode(end);
  const isBeforeParameter = around.bodies.filter(isFunction).some(({ params }) => covers(params, codeStart));
  if (isBeforeParameter) return { spot: "parameter", holder };

  const code = source.slice([codeStart, codeStart + LONGEST_OPENING]);
  return { spot: spotOpening(code), holder };
}

/** The kind of spot that some code is, by how it opens: `case 1:` is a "case". */
function spotOpening(code: string): Spot {
  for (const [spot, opening] of SPOTS) {
    if (opening.test(code)) return spot;
  }
  return "other";
}

/**
 * The annotation names that are no tags because they touch other text in a doc comment, as in `(@NoTests)`. Those in an
 * `@example` are left out, as that holds code.
 */
export function touchingNamesOf(model: Model): { name: string; range: Range }[] {
  return model.markedDocs.flatMap(({ touching: touchingNames, tags }) => {
    const isInExample = (offset: number) => tags[lastStartingBy(tags, offset)]?.name === "example";
    const inProse = touchingNames.filter(({ at }) => !isInExample(at));
    return inProse.map(({ name, at }) => ({ name, range: [at, at + `@${name}`.length] as const }));
  });
}
