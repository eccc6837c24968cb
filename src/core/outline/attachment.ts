import type { TSESTree } from "@typescript-eslint/utils";
import type { Doc } from "../comments/doc-tags.js";
import type { Comment } from "../comments/lines.js";
import { FILE_TAGS } from "../vocabulary/standard-tags.js";
import type { Element } from "./elements.js";
import type { Node, Source } from "./source.js";
import { decoratorsOf, topLevelStatements } from "./syntax.js";

export function hasFileTag(doc: Doc): boolean {
  return doc.tags.some(({ name }) => FILE_TAGS.has(name));
}

/** Whether a statement is an import or a directive, which no doc comment can be about. */
export function isPreamble(statement: Node): boolean {
  if (statement.type === "ExpressionStatement") return typeof statement.directive === "string";
  return statement.type === "ImportDeclaration" || statement.type === "TSImportEqualsDeclaration";
}

/** The doc comments before the first statement that are about the file and not about that statement. */
export function fileDocsOf(ast: TSESTree.Program, source: Source, docOf: (comment: Comment) => Doc): Comment[] {
  const [first] = topLevelStatements(ast);
  const declared = first && "declaration" in first ? first.declaration : first;
  const firstCode = Math.min(first?.range[0] ?? Infinity, decoratorsOf(declared ?? undefined)[0]?.range[0] ?? Infinity);
  const docs = source.commentsIn([0, firstCode]).filter(({ kind }) => kind === "doc");
  // A comment above the file's own, such as a licence, is the file's too.
  return !first || isPreamble(first) ? docs : docs.slice(0, docs.findLastIndex((each) => hasFileTag(docOf(each))) + 1);
}

/** The doc comments with nothing but comments between them and an offset. */
export function docsBefore(
  offset: number,
  previous: (() => Element | undefined) | undefined,
  source: Source,
): Comment[] {
  const docs: Comment[] = [];
  for (let comment = source.commentBefore(offset); comment; comment = source.commentBefore(comment.range[0])) {
    // A comment at the end of one member's line is not about the next member.
    const trailsPrevious = () =>
      source.endsLine(comment.range[1]) && endsBefore(comment, source).some((end) => end === previous?.()?.code[1]);
    if (comment.kind === "doc" && !trailsPrevious()) docs.push(comment);
  }
  return docs.reverse();
}

/** Where an element would have to end for a comment to trail it on its line: just before it, or before a `,` or `;`. */
export function endsBefore({ range: [start] }: Comment, source: Source): number[] {
  if (source.startsLine(start)) return [];
  const end = source.skipSpaceBack(start);
  return /[,;]/.test(source.text.charAt(end - 1)) ? [end, source.skipSpaceBack(end - 1)] : [end];
}
