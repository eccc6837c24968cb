import type { Doc } from "../core/comments/doc-tags.js";
import { hasFileTag } from "../core/outline/attachment.js";
import type { Model } from "../core/model/model.js";
import { topLevelStatements } from "../core/outline/syntax.js";
import { isFile } from "../core/outline/elements.js";
import { isAboutOther } from "../evidence/tags/descriptions.js";
import { docComment } from "./comments.js";
import { insertion, type Edit } from "./edit.js";

// Jest, Flow and Prettier read these only from a file's first comment.
const PRAGMA = /@(?:flow|jest-environment|vitest-environment|jsx|format|prettier)/;

/** Gives nothing where the only place for it is between a declaration and that declaration's own doc comment. */
export function newFileComment(lines: readonly string[], model: Model): Edit | undefined {
  const { source } = model;
  const { eol } = source;
  const comment = docComment(["@file", ...lines], "", eol);
  const start = startOfScript(model);
  const offset = endOfHeader(start, model);
  if (offset === 0) return insertion(0, comment + eol + eol);
  const above = source.commentBefore(offset);
  const owner = above?.kind === "doc" ? model.outline.ownerOf(above) : undefined;
  if (above && owner && !isFile(owner) && !isAboutOther(above, owner, model)) return undefined;
  const blankLine = source.endsLine(offset) ? eol : eol + eol;
  const gapBelow = source.blankLineAfter(offset) ? "" : blankLine;
  return insertion(offset, (offset > start ? eol + eol : eol) + comment + gapBelow);
}

/** The end of a hashbang, or of what opens a component's script or front matter. */
function startOfScript({ source, text, ast }: Model): number {
  const firstCode = topLevelStatements(ast)[0]?.range[0] ?? text.length;
  const isMarkup = text[source.skipSpace(0)] === "<" && source.skipSpace(0) < firstCode;
  const tagStart = isMarkup ? text.lastIndexOf("<script", firstCode) : -1;
  const tag = tagStart < 0 ? null : /^<script(?:"[^"]*"|'[^']*'|[^"'>])*>/.exec(text.slice(tagStart));
  return tag ? tagStart + tag[0].length : (/^#!.*|^\s*---/.exec(text)?.[0].length ?? 0);
}

/** The end of the comments that should stay first: one with a pragma, or a plain header with a blank line after it. */
function endOfHeader(start: number, { source }: Model): number {
  let comment = source.commentAfter(start);
  if (comment && PRAGMA.test(source.slice(comment.range)) && source.endsLine(comment.range[1])) return comment.range[1];
  for (; comment && comment.kind !== "doc"; comment = source.commentAfter(comment.range[1])) {
    if (source.blankLineAfter(comment.range[1])) return comment.range[1];
  }
  return start;
}

/**
 * The edits that make a file comment last into `.d.ts` output as the file's: a file tag in it and a blank line after
 * it.
 */
export function completeFileComment(doc: Doc, { source }: Model): Edit[] {
  const [start, end] = doc.comment.range;
  const edits: Edit[] = [];
  if (!hasFileTag(doc)) {
    // Before the first words the tag takes the description as its text, and before another tag it stands bare.
    const first = doc.lines.find(({ text }) => text !== "") ?? doc.lines[0];
    const ownLine = first !== doc.lines[0] && (first?.isExample === true || first?.text.startsWith("@"));
    const gap = ownLine ? `${source.eol}${source.indentBefore(start)} * ` : " ";
    if (first) edits.push(insertion(first.start, `@file${gap}`));
  }
  if (!source.blankLineAfter(end)) {
    const next = source.skipSpace(end);
    edits.push(
      source.endsLine(end) ? insertion(end, source.eol) : { range: [end, next], text: source.eol + source.eol },
    );
  }
  return edits;
}
