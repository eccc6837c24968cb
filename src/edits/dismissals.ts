import { DISMISSAL, REASON_TO_FILL_IN } from "../core/comments/dismissals.js";
import type { Model } from "../core/model/model.js";
import { nodesAround } from "../core/outline/ancestry.js";
import { startsOfString } from "../evidence/items/dismissals.js";
import { changeOf, insertion, isUnderLineDirective, type Change } from "./edit.js";

const WORDS = `${DISMISSAL}: ${REASON_TO_FILL_IN}`;
// A line that starts further back is no place where a person would look for the comment.
const LONGEST_LINE = 1000;

/** Puts a dismissal above the line of an offset, or of the comment or string there. Inside a text, a comment would change it. */
export function dismissAt(offset: number, model: Model): Change | undefined {
  const { source, parsed, text } = model;
  const from = source.commentAround(offset)?.range[0] ?? startsOfString(offset, model)[0] ?? offset;
  if (from > LONGEST_LINE && !source.spansLines([from - LONGEST_LINE, from])) return undefined;
  let start = source.skipSpace(source.lineAround(from)[0]);
  // A directive has to stay directly above its line.
  if (isUnderLineDirective(start, source)) start = source.commentBefore(start)?.range[0] ?? start;
  if (!source.startsLine(start) || (source.commentAround(start)?.range[0] ?? start) < start) return undefined;

  const nodes = nodesAround(start, parsed);
  const around = nodes.find(({ range }) => range[0] < start);
  const isInText = around?.type === "JSXText" && /\S/.test(text.slice(around.range[0], start));
  const isForeign = /^(?:Template|Literal|Svelte(?!Script)|Astro)/.test(around?.type ?? "");
  if (isInText || isForeign || (!around && text[start] === "<")) return undefined;
  const comment = /^JSX(?:Element|Fragment|Text)$/.test(around?.type ?? "") ? `{/* ${WORDS} */}` : `// ${WORDS}`;
  return changeOf(insertion(start, comment + source.eol + source.indentBefore(start)), false);
}
