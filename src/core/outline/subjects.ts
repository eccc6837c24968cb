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
const LONGEST_SUBJECT = 2000;

/** An empty line, or a line that opens with a comment. */
const BREAK = /\n\s*?[\n/]|\r\s*?[\r/]/;

/** Finds the code that a paragraph of comments is about. */
export function subjectOf(comments: Paragraph, { source, parsed }: { source: Source; parsed: Parsed }): Subject {
  const [start, end] = rangeOf(comments);
  const around = [...nodesAround(start, parsed), parsed.ast];
  // In JSX, {/* … */} is an empty expression in a container, and is about the container's siblings.
  const isJsxChild = around[0]?.type === "JSXEmptyExpression";
  // The empty expression and its container are left out of the ancestors.
  const ancestors = isJsxChild ? around.slice(2) : around;
  const siblings = childrenOf(ancestors[0] ?? parsed.ast, parsed);
  const previousIndex = lastStartingBy(siblings, start);
  const previous = siblings[previousIndex];
  const isInBraces = isAloneInBraces([start, end], source);

  // A comment after code on the same line is about that code: const rate = 5; // Placeholder
  const mayTrail = !isJsxChild && !isInBraces && !source.startsLine(start);
  if (mayTrail && previous && !source.spansLines([previous.range[1], start])) {
    const earliestStart = start - LONGEST_SUBJECT;
    const range = [Math.max(previous.range[0], earliestStart), end] as const;
    return { nodes: [previous], ancestors, previous, isInMarkup: false, range };
  }

  // Any other comment is about the nodes below it. In braces, as in markup, it is about only the first of them.
  const latestEnd = end + LONGEST_SUBJECT;
  const following = siblingsFrom(previousIndex + 1, siblings, latestEnd);
  const nodes = nodesUpToBreak(following, isInBraces ? 1 : Infinity, source);
  const endOfNodes = nodes.at(-1)?.range[1] ?? end;
  const range = [start, Math.min(endOfNodes, latestEnd)] as const;
  const isInMarkup = isInBraces && (isJsxChild || parsed.isMarkup === true);
  return { nodes, ancestors, previous, isInMarkup, range };
}

/** The first of some siblings, up to an empty line or the next comment, and no more than `most` of them. */
function nodesUpToBreak(siblings: Iterable<Node>, most: number, source: Source): Node[] {
  const nodes: Node[] = [];
  for (const node of siblings) {
    if (nodes.length === most) break;
    const last = nodes.at(-1);
    if (last && hasBreakBetween(last, node, source)) break;
    if (!isBlankText(node, source)) nodes.push(node);
  }
  return nodes;
}

/** Whether a span has a `{` directly before it and a `}` directly after it, as a comment in markup does. */
function isAloneInBraces([start, end]: Range, source: Source): boolean {
  const characterBefore = source.text[source.skipSpaceBack(start) - 1];
  return characterBefore === "{" && source.text[source.skipSpace(end)] === "}";
}

/** The siblings from an index on that start before an offset. */
function* siblingsFrom(first: number, siblings: readonly Node[], limit: number): Generator<Node> {
  for (let index = first; index < siblings.length; index += 1) {
    const node = siblings[index];
    if (!node || node.range[0] >= limit) return;
    yield node;
  }
}

/** Whether an empty line, or a line that opens with a comment, stands between two nodes. */
function hasBreakBetween(upper: Node, lower: Node, source: Source): boolean {
  const gap = source.slice([upper.range[1], lower.range[0]]);
  return BREAK.test(gap.replaceAll("\r\n", "\n"));
}

/** Whether a node is only the white space between two JSX elements. */
function isBlankText({ type, range }: Node, source: Source): boolean {
  return type === "JSXText" && source.skipSpace(range[0]) >= range[1];
}
