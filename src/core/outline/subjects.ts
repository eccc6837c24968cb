import type { Range } from "../comments/lines.js";
import { childrenOf, nodesAround } from "./ancestry.js";
import { rangeOf, type Paragraph } from "./paragraphs.js";
import { lastStartingBy, type Node, type Parsed, type Source } from "./source.js";

/** The code that comments are about. */
export interface Subject {
  /** The node that they trail, or else those below them, up to an empty line or the next comment. */
  readonly nodes: readonly Node[];
  /** The nodes around the comments, innermost first and ending with the program. */
  readonly ancestors: readonly Node[];
  /** The node before the comments, in the same block or list. */
  readonly previous: Node | undefined;
  readonly isInMarkup: boolean;
  /** The comments and those nodes. */
  readonly range: Range;
}

// A comment above a long function is not about all that is in it.
const FURTHEST = 2000;

export function subjectOf(comments: Paragraph, { source, parsed }: { source: Source; parsed: Parsed }): Subject {
  const [start, end] = rangeOf(comments);
  const isInMarkup = source.text[source.skipSpaceBack(start) - 1] === "{" && source.text[source.skipSpace(end)] === "}";
  const around = [...nodesAround(start, parsed), parsed.ast];
  const ancestors = around.slice(around[0]?.type === "JSXEmptyExpression" ? 2 : 0);
  const siblings = childrenOf(ancestors[0] ?? parsed.ast, parsed);
  const isBlank = (node: Node) => node.type === "JSXText" && source.skipSpace(node.range[0]) >= node.range[1];
  const index = lastStartingBy(siblings, start);
  const previous = siblings[index];
  const isJsx = around[0]?.type === "JSXEmptyExpression";
  if (
    previous &&
    !isJsx &&
    !isInMarkup &&
    !source.startsLine(start) &&
    !source.spansLines([previous.range[1], start])
  ) {
    return {
      nodes: [previous],
      ancestors,
      previous,
      isInMarkup,
      range: [Math.max(previous.range[0], start - FURTHEST), end],
    };
  }
  const nodes: Node[] = [];
  for (let at = index + 1, node = siblings[at]; node && node.range[0] < end + FURTHEST; node = siblings[(at += 1)]) {
    const last = nodes.at(-1)?.range[1];
    const gap: Range | undefined = last === undefined ? undefined : [last, node.range[0]];
    if (gap && (isInMarkup || /\n\s*?[\n/]|\r\s*?[\r/]/.test(source.slice(gap).replaceAll("\r\n", "\n")))) break;
    if (!isBlank(node)) nodes.push(node);
  }
  const range = [start, Math.min(end + FURTHEST, nodes.at(-1)?.range[1] ?? end)] as const;
  return { nodes, ancestors, previous, isInMarkup: isInMarkup && (isJsx || parsed.isMarkup === true), range };
}
