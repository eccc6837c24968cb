import { parseDoc, type Doc, type Tag } from "../core/comments/doc-tags.js";
import { commentAt, LINE_BREAK, type Comment, type Range } from "../core/comments/lines.js";
import { isAboutOther } from "../evidence/tags/descriptions.js";
import { hasFileTag } from "../core/outline/attachment.js";
import { isFile, type Element } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import { isKnown } from "../core/vocabulary/names.js";
import { docComment, onOneLine, rewriteComment } from "./comments.js";
import { canVanish, insertion, type Change, type Edit } from "./edit.js";
import { newFileComment } from "./file-comment.js";

export interface NewTag {
  readonly name: string;
  readonly text: string;
}

export function renameTag(tag: Tag, name: string): Edit {
  return { range: [tag.range[0] + 1, tag.nameEnd], text: name };
}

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

/** Removes tags, given in source order, from one doc comment. */
export function removeTags(doc: Doc, tags: readonly Pick<Tag, "range">[], model: Model): Change | undefined {
  const { source } = model;
  const { range } = doc.comment;
  const edit = rewriteComment(
    doc.comment,
    tags.map((tag) => withComma(tag.range, model)),
    [],
    source,
  );
  if (edit.text.trim() !== "") return { edits: [edit], isSafe: true };
  if (!source.standsAlone(range) && !canVanish(range, source)) return undefined;
  if (uncoversAnother(doc.comment, model)) return undefined;
  // TypeScript would give a file comment that ends up directly above a declaration to that declaration.
  const above = source.commentBefore(range[0]);
  const shieldsFileComment =
    above?.kind === "doc" &&
    model.outline.hostOf(above) !== model.outline.hostOf(doc.comment) &&
    !source.blankLineAfter(above.range[1]);
  return { edits: [edit], isSafe: canVanish(range, source) && !shieldsFileComment };
}

/** TypeScript reads only the last doc comment before a declaration. Without that one, it would read the one above. */
function uncoversAnother(comment: Comment, model: Model): boolean {
  const element = model.outline.hostOf(comment);
  if (!element || isFile(element)) return false;
  // Doc comments can also stand inside a declaration, as after the `=` of `const pay = () => {}`.
  const codeAfter = ({ range }: Comment) => model.source.nextCode(range[1]);
  const stack = element.docs.filter((each) => codeAfter(each) === codeAfter(comment));
  const [above, last] = stack.slice(-2);
  if (!above || last !== comment) return false;
  // TypeScript passes over the comment of a type only if no other comment gives the declaration a `@param`.
  if (isAboutOther(above, element, model)) return element.docs.length > stack.length;
  const { tags, lines } = model.docOf(above);
  const opening = lines.find(({ text }) => text !== "");
  return opening?.start !== tags[0]?.range[0] || !tags.every(({ name }) => isKnown(name, model.vocabulary));
}

/** The last of a list of tags takes the comma before it along, as the others do the one after them. */
function withComma([start, end]: Range, { source, text }: Model): Range {
  const before = source.skipSpaceBack(start) - 1;
  return text[before] === "," && text[end - 1] !== "," ? [before, end] : [start, end];
}

/** Starts a new tag at a tag's text, so that the text moves to the new one. */
export function splitTag(tag: Tag, name: string, model: Model): Edit {
  const { source } = model;
  const star = source.skipSpaceBack(tag.range[0]) - 1;
  const opensLine = source.text[star] === "*" && source.startsLine(star);
  const gap = opensLine ? source.eol + source.indentBefore(star) + source.slice([star, tag.range[0]]) : " ";
  return insertion(tag.nameEnd, `${gap}@${name}`);
}

/** The doc comment that a new tag of an element belongs in, if it has one. */
export function homeOf(element: Element, model: Model): Comment | undefined {
  if (element.kind === "file") return element.docs.findLast((comment) => hasFileTag(model.docOf(comment)));
  // A new comment below the one that TypeScript reads would hide that one's description, tags and types.
  const read = element.docs.findLast(({ range }) => range[0] < element.code[0]);
  const inner = element.docs.findLast(({ range }) => range[0] >= element.code[0]);
  return [read, inner].find((comment) => comment && !isAboutOther(comment, element, model));
}

/**
 * Adds tags to an element's doc comment, or to a new one, cutting the given spans from that comment as it goes.
 * Gives nothing where the result would not read back as those tags.
 */
export function addTags(
  element: Element,
  tags: readonly NewTag[],
  model: Model,
  cuts: readonly Range[] = [],
): Edit | undefined {
  const lines = tags.flatMap(({ name, text }) => `@${name} ${text}`.trimEnd().split("\n"));
  const home = homeOf(element, model);
  const edit = home ? rewriteComment(home, cuts, lines, model.source) : newComment(element, lines, model);
  if (!edit) return undefined;
  // A tag that starts a comment or a line is out of reach of whatever the comment leaves open. Only its own text could
  // then hide a tag or hold another.
  const isPlain = tags.every(({ text }) => text === "" || (tags.length === 1 && !/@|```|~~~/.test(text)));
  if (isPlain && (!home || (cuts.length === 0 && LINE_BREAK.test(edit.text)))) return edit;

  const written = edit.text.trim();
  const ours = (doc: Doc | undefined) => (doc?.tags ?? []).filter(({ name }) => isKnown(name, model.vocabulary));
  const cutStarts = new Set(cuts.map(([start]) => start));
  const kept = ours(home && model.docOf(home)).filter((tag) => !cutStarts.has(tag.range[0]));
  const found = ours(parseDoc(written, commentAt(written, [0, written.length]), model.vocabulary));
  return found.map(({ name }) => name).join() === [...kept, ...tags].map(({ name }) => name).join() ? edit : undefined;
}

function newComment(element: Element, lines: readonly string[], model: Model): Edit | undefined {
  const { source } = model;
  if (element.kind === "file") return newFileComment(lines, model);
  let [offset] = element.code;
  // Directives such as `eslint-disable-next-line` must stay directly above the code.
  for (
    let above = source.commentBefore(offset);
    above && above.kind !== "doc";
    above = source.commentBefore(above.range[0])
  ) {
    if (
      source.blankLineAfter(above.range[1]) ||
      (!source.startsLine(above.range[0]) && source.endsLine(above.range[1]))
    ) {
      break;
    }
    if (
      source.isDirective(above) &&
      !/^(?:<|@ts-(?:no)?check|#region|eslint(?:-disable|-enable)?(?:\s|$))/.test(source.openingOf(above))
    ) {
      [offset] = above.range;
    }
  }
  if (!source.startsLine(offset)) return insertion(offset, `/** ${onOneLine(lines)} */ `);
  const indent = source.indentBefore(offset);
  return insertion(offset, docComment(lines, indent, source.eol) + source.eol + indent);
}

/** Makes plain words safe inside a doc comment: they can neither end it nor start a tag. */
export function asTagText(words: string): string {
  return words
    .replaceAll("*/", String.raw`*\/`)
    .replace(/`[^`\n]*`|(?<=^|\s)@(?=\w)/g, (match) => (match === "@" ? String.raw`\@` : match));
}
