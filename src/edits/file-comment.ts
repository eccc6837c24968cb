import type { Doc } from "../core/comments/doc-tags.js";
import type { Comment } from "../core/comments/lines.js";
import type { Model } from "../core/model/model.js";
import { hasFileTag } from "../core/outline/attachment.js";
import { isFile } from "../core/outline/elements.js";
import type { Source } from "../core/outline/source.js";
import { topLevelStatements } from "../core/outline/syntax.js";
import { scopeOfComment } from "../core/outline/tool-comments.js";
import { isAboutOther } from "../evidence/tags/descriptions.js";
import { docComment, leadOf } from "./comments.js";
import { endOfFirstPragmas } from "./directives.js";
import { insertion, type Edit } from "./edit.js";

/** Adds a file comment with some lines. Gives nothing where it would part a declaration from its own doc comment. */
export function newFileComment(lines: readonly string[], model: Model): Edit | undefined {
  const { source } = model;
  const { eol } = source;
  const start = startOfScript(model);
  const offset = endOfHeader(start, model);
  const header = source.commentsIn([start, offset]);
  if (header.some((each) => documentsDeclaration(each, model))) return undefined;

  const comment = docComment(["@file", ...lines], "", eol);
  if (offset === 0) return insertion(0, comment + eol + eol);
  // A blank line sets it apart from a header. After only a hashbang or what opens a script, a line break is enough.
  const gapAbove = offset > start ? eol + eol : eol;
  return insertion(offset, gapAbove + comment + lineBreaksForBlankLine(offset, source));
}

/** The line breaks that have to be added at an offset for a blank line to follow it. */
function lineBreaksForBlankLine(offset: number, source: Source): string {
  if (source.blankLineAfter(offset)) return "";
  return source.endsLine(offset) ? source.eol : source.eol + source.eol;
}

/** Whether a comment is the doc comment of a declaration, and not a pragma, a licence or a type of its own. */
function documentsDeclaration(comment: Comment, model: Model): boolean {
  if (scopeOfComment(comment, model) === "file") return false;
  const host = model.outline.hostOf(comment);
  return host !== undefined && !isFile(host) && !isAboutOther(comment, host, model);
}

const SCRIPT_TAG = /^<script(?:"[^"]*"|'[^']*'|[^"'>])*>/;
const HASHBANG_OR_FRONT_MATTER = /^#!.*|^\s*---/;

/** The end of a hashbang, or of what opens a component's script or front matter. */
function startOfScript({ text, ast }: Model): number {
  const firstCode = topLevelStatements(ast)[0]?.range[0] ?? text.length;
  const head = text.slice(0, firstCode);
  const isMarkup = head.trimStart().startsWith("<");
  if (!isMarkup) return HASHBANG_OR_FRONT_MATTER.exec(text)?.[0].length ?? 0;

  const tagStart = head.lastIndexOf("<script");
  const tag = SCRIPT_TAG.exec(head.slice(tagStart));
  return tag ? tagStart + tag[0].length : 0;
}

/**
 * The end of the comments that stay first: those for tools about the whole file, and a plain header such as a licence.
 */
function endOfHeader(start: number, model: Model): number {
  const { source } = model;
  let end = endOfFirstPragmas(model) ?? start;
  for (let comment = source.commentAfter(end); comment; comment = source.commentAfter(comment.range[1])) {
    const scope = scopeOfComment(comment, model);
    const isPlain = scope === undefined && comment.kind !== "doc";
    const isPragma = scope === "file";
    if (!isPlain && !isPragma) break;
    // Plain comments are a header only if they come first, and a blank line follows them.
    const isHeaderStillEmpty = end === start;
    const endsPlainHeader = isHeaderStillEmpty && source.blankLineAfter(comment.range[1]);
    if (isPragma || endsPlainHeader) end = comment.range[1];
  }
  return end;
}

/** The edits that keep a file comment the file's in `.d.ts` output: a file tag in it, and a blank line after it. */
export function completeFileComment(doc: Doc, { source }: Model): Edit[] {
  const [, end] = doc.comment.range;
  const edits = hasFileTag(doc) ? [] : fileTagInsertion(doc, source);
  const lineBreaks = lineBreaksForBlankLine(end, source);
  if (lineBreaks === "") return edits;
  // Where more follows on the comment's line, the line breaks replace the spaces before that.
  const spaceEnd = source.endsLine(end) ? end : source.skipSpace(end);
  return [...edits, { range: [end, spaceEnd], text: lineBreaks }];
}

/**
 * Puts `@file` before a comment's first words. It shares their line if they are a description, or stand on the line
 * that opens the comment. Above a tag or an example further down, it gets a line of its own.
 */
function fileTagInsertion({ comment, lines }: Doc, source: Source): Edit[] {
  const first = lines.find(({ text }) => text !== "");
  if (!first) return [];
  const isDescription = !first.isExample && !first.text.startsWith("@");
  const staysOnLine = isDescription || first === lines[0];
  const gap = staysOnLine ? " " : source.eol + leadOf(comment, source);
  return [insertion(first.start, `@file${gap}`)];
}
