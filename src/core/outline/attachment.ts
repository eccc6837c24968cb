import type { TSESTree } from "@typescript-eslint/utils";
import type { Doc } from "../comments/doc-tags.js";
import type { Comment } from "../comments/lines.js";
import { FILE_TAGS } from "../vocabulary/standard-tags.js";
import type { Element } from "./elements.js";
import type { Node, Source } from "./source.js";
import { decoratorsOf, topLevelStatements, withoutExport } from "./syntax.js";

/** Whether a doc comment says that it is about its file, with a tag such as `@file`. */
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
  const codeStart = first ? startOf(first) : Infinity;
  const docs = source.commentsIn([0, codeStart]).filter(({ kind }) => kind === "doc");
  // No doc comment is about an import or a `"use strict"`, so all those above one are the file's.
  if (!first || isPreamble(first)) return docs;
  // A comment above the one with `@file`, such as a licence, is the file's too.
  const lastWithFileTag = docs.findLastIndex((each) => hasFileTag(docOf(each)));
  return docs.slice(0, lastWithFileTag + 1);
}

/** Where a statement starts. Parsers leave the decorators before `export` out of its range. */
function startOf(statement: Node): number {
  const [decorator] = decoratorsOf(withoutExport(statement));
  return Math.min(statement.range[0], decorator?.range[0] ?? Infinity);
}

/**
 * The doc comments with nothing but comments between them and an offset. One at the end of the line of the `previous`
 * element is about that one, and is left out.
 */
export function docsBefore(offset: number, source: Source, previous?: () => Element | undefined): Comment[] {
  const trailsPrevious = (comment: Comment) => {
    if (!previous || !source.endsLine(comment.range[1])) return false;
    return endsBefore(comment, source).some((end) => end === previous()?.code[1]);
  };
  const docs: Comment[] = [];
  for (let comment = source.commentBefore(offset); comment; comment = source.commentBefore(comment.range[0])) {
    if (comment.kind === "doc" && !trailsPrevious(comment)) docs.push(comment);
  }
  return docs.reverse();
}

/** Where an element would have to end for a comment to trail it on its line: just before it, or before a `,` or `;`. */
export function endsBefore({ range: [start] }: Comment, source: Source): number[] {
  if (source.startsLine(start)) return [];
  const end = source.skipSpaceBack(start);
  const lastCharacterAt = end - 1;
  const followsSeparator = /[,;]/.test(source.text.charAt(lastCharacterAt));
  return followsSeparator ? [end, source.skipSpaceBack(lastCharacterAt)] : [end];
}
