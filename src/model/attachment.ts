import type { TSESTree } from "@typescript-eslint/utils";
import type { Doc } from "../comments/doc-tags.js";
import type { Comment } from "../comments/lines.js";
import { FILE_TAGS } from "../vocabulary/standard-tags.js";
import type { Element, Outline } from "./elements.js";
import type { Node, Source } from "./source.js";
import { topLevelStatements } from "./syntax.js";

/** Gives each doc comment to its element, and returns which went where. */
export function attachDocs(
  ast: TSESTree.Program,
  source: Source,
  outline: Outline,
  docOf: (comment: Comment) => Doc,
): Map<Comment, Element> {
  const [first] = topLevelStatements(ast);
  const firstCode = Math.min(first?.range[0] ?? Infinity, outline.elements[1]?.code[0] ?? Infinity);
  const owners = new Map<Comment, Element>();
  for (const comment of source.comments) {
    if (comment.kind !== "doc") continue;
    const isFileComment = comment.range[1] <= firstCode && (!first || isPreamble(first) || hasFileTag(docOf(comment)));
    const element = isFileComment ? outline.file : documentedBy(comment, source, outline);
    if (!element) continue;
    owners.set(comment, element);
    element.docs.push(comment);
    if (comment.range[0] < element.range[0]) element.range = [comment.range[0], element.range[1]];
  }
  return owners;
}

export function hasFileTag(doc: Doc): boolean {
  return doc.tags.some(({ name }) => FILE_TAGS.has(name));
}

/** Whether a statement is an import or a directive, which no doc comment can be about. */
export function isPreamble(statement: Node): boolean {
  if (statement.type === "ExpressionStatement") return typeof statement.directive === "string";
  return statement.type === "ImportDeclaration" || statement.type === "TSImportEqualsDeclaration";
}

function documentedBy(comment: Comment, source: Source, outline: Outline): Element | undefined {
  // A comment at the end of one member's line is not about the next member.
  if (source.endsLine(comment.range[1]) && trailedBy(comment, source, outline)) return undefined;
  return outline.anchors.get(source.nextCode(comment.range[1]));
}

/** The element that ends just before a comment on the same line. */
function trailedBy(comment: Comment, source: Source, outline: Outline): Element | undefined {
  if (source.startsLine(comment.range[0])) return undefined;
  const end = source.skipSpaceBack(comment.range[0]);
  return (
    outline.ends.get(end) ??
    (/[,;]/.test(source.text.charAt(end - 1)) ? outline.ends.get(source.skipSpaceBack(end - 1)) : undefined)
  );
}

/** For each comment, the element that it directly precedes or trails. A blank line cuts a comment off from what follows. */
export function neighboursOf(source: Source, outline: Outline): Map<Comment, Element> {
  const neighbours = new Map<Comment, Element>();
  let below: Element | undefined;
  for (const comment of source.comments.toReversed()) {
    const [start, end] = comment.range;
    if (source.blankLineAfter(end)) below = undefined;
    else if (!source.commentAfter(end)) below = outline.anchors.get(source.nextCode(end));
    const trails = !source.startsLine(start) && source.endsLine(end);
    const element = trails ? trailedBy(comment, source, outline) : (below ?? trailedBy(comment, source, outline));
    if (element) neighbours.set(comment, element);
  }
  return neighbours;
}
