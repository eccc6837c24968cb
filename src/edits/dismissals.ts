import { DISMISSAL, REASON_TO_FILL_IN } from "../core/comments/dismissals.js";
import type { Model } from "../core/model/model.js";
import { nodesAround } from "../core/outline/ancestry.js";
import type { Source } from "../core/outline/source.js";
import { startsOfString } from "../evidence/items/dismissals.js";
import { placeForComment } from "./directives.js";
import { asSuggestion, insertion, type Change } from "./edit.js";

const DISMISSAL_TEXT = `${DISMISSAL}: ${REASON_TO_FILL_IN}`;
const FURTHEST_COLUMN = 1000;

/** The types of node in which a comment would be part of a string, or of a component's markup. */
const HOLDS_TEXT = /^(?:Template|Literal|Svelte(?!Script)|Astro)/;
const HOLDS_JSX_CHILDREN = new Set(["JSXElement", "JSXFragment", "JSXText"]);

/** Puts a dismissal above the line of an offset, or above the first line of the comment or string that holds it. */
export function dismissAt(offset: number, model: Model): Change | undefined {
  const { source } = model;
  const commentStart = source.commentAround(offset)?.range[0];
  const [stringStart] = startsOfString(offset, model);
  const target = commentStart ?? stringStart ?? offset;
  // Nobody would look for the dismissal that far from what it is about.
  if (isPastFurthestColumn(target, source)) return undefined;

  const [lineStart] = source.lineAround(target);
  const place = placeForComment(source.skipSpace(lineStart), model);
  // The dismissal needs a line of its own, but has to go above directives, and those may start in mid-line.
  if (!source.startsLine(place)) return undefined;
  const dismissal = dismissalFor(place, model);
  if (dismissal === undefined) return undefined;
  return asSuggestion(insertion(place, dismissal + source.eol + source.indentBefore(place)));
}

/** Whether an offset is too far into its line. Unlike `columnOf`, this does not read all of a huge line. */
function isPastFurthestColumn(offset: number, source: Source): boolean {
  if (offset <= FURTHEST_COLUMN) return false;
  const hasLineBreakNearby = source.spansLines([offset - FURTHEST_COLUMN, offset]);
  return !hasLineBreakNearby;
}

/** A dismissal in the kind of comment that can stand at an offset. None can inside a comment, string or markup. */
function dismissalFor(offset: number, { source, parsed, text }: Model): string | undefined {
  const comment = source.commentAround(offset);
  const isInsideComment = comment !== undefined && comment.range[0] < offset;
  if (isInsideComment) return undefined;

  // The innermost node that the dismissal would be inside. It would stand before any that starts at the offset.
  const around = nodesAround(offset, parsed).find(({ range }) => range[0] < offset);
  if (!around) {
    // At the top level, a line may start with a component's tag: <script>export const pay = () => alert("Coming soon");</script>
    const isMarkup = text[offset] === "<";
    return isMarkup ? undefined : `// ${DISMISSAL_TEXT}`;
  }
  if (HOLDS_TEXT.test(around.type)) return undefined;
  if (!HOLDS_JSX_CHILDREN.has(around.type)) return `// ${DISMISSAL_TEXT}`;

  // A comment between two lines of JSX text would take away the space that the page shows between them.
  const followsText = around.type === "JSXText" && source.skipSpace(around.range[0]) < offset;
  return followsText ? undefined : `{/* ${DISMISSAL_TEXT} */}`;
}
