import type { Doc, Tag } from "../comments/doc-tags.js";
import { hasFileTag } from "../model/attachment.js";
import type { Model } from "../model/model.js";
import { insertion, type Edit } from "./edit.js";
import { asTagText } from "./tags.js";

/** Rewrites a tag as `@Name text`. */
export function respellTag(doc: Doc, tag: Tag, { source }: Model): Edit {
  if (tag.spelling === "separated") {
    const end = source.skipSpace(tag.nameEnd) + 1;
    return { range: [tag.nameEnd, end], text: end === tag.range[1] || /\s/.test(source.text.charAt(end)) ? "" : " " };
  }
  const newLine = `${source.eol}${source.indentBefore(doc.comment.range[0])} *`;
  const [first, ...rest] = asTagText(tag.text)
    .split("\n")
    .map((line) => (line === "" ? "" : ` ${line}`));
  return { range: [tag.nameEnd, tag.range[1]], text: [first, ...rest].join(newLine) };
}

/** The edits that make a file comment last into `.d.ts` output as the file's: a file tag in it and a blank line after it. */
export function completeFileComment(doc: Doc, { source }: Model): Edit[] {
  const [start, end] = doc.comment.range;
  const edits: Edit[] = [];
  if (!hasFileTag(doc)) {
    // Before the first words the tag takes the description as its text, and before another tag it stands bare.
    const first = doc.lines.find(({ text }) => text !== "") ?? doc.lines[0];
    const ownLine = first !== doc.lines[0] && (first?.fenced === true || first?.text.startsWith("@"));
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
