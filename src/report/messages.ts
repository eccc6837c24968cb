import type { Model } from "../core/model/model.js";
import { nodesAround } from "../core/outline/ancestry.js";
import type { Node } from "../core/outline/source.js";

/** A message of more lines than this is a page or a listing, of which one line is enough to show. */
const MOST_LINES = 4;

/**
 * The whole message, as it is written, where the text at an offset is only a piece of it. That is so in a template, such
 * as `Export to ${format} is coming soon`, and in strings that are joined with `+`.
 */
export function messageAround(offset: number, { parsed, source, lines }: Model): string | undefined {
  const whole = outermostJoinAround(offset, parsed);
  if (!whole) return undefined;

  const [start, end] = whole.range;
  if (lines.lineOf(end) - lines.lineOf(start) >= MOST_LINES) return undefined;
  const written = source.slice(whole.range).replace(/\s+/g, " ");
  if (whole.type !== "TemplateLiteral") return written;
  const withoutBackticks = written.slice(1, -1);
  return withoutBackticks.trim();
}

/** The outermost of the templates and sums directly around the text at an offset. A lone string has none. */
function outermostJoinAround(offset: number, parsed: Model["parsed"]): Node | undefined {
  // The nodes run from the inside out, and the first is the text itself.
  const [, ...ancestors] = nodesAround(offset, parsed);
  let outermost: Node | undefined;
  for (const node of ancestors) {
    if (!joinsTexts(node)) break;
    outermost = node;
  }
  return outermost;
}

function joinsTexts(node: Node): boolean {
  return node.type === "TemplateLiteral" || (node.type === "BinaryExpression" && node.operator === "+");
}
