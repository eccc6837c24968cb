import { parseDoc, type Doc, type Tag } from "../core/comments/doc-tags.js";
import { commentAt, LINE_BREAK, type Comment, type Range } from "../core/comments/lines.js";
import { isAboutOther } from "../evidence/tags/descriptions.js";
import { hasFileTag } from "../core/outline/attachment.js";
import { isFile, type Element } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import { isKnown } from "../core/vocabulary/names.js";
import type { Source } from "../core/outline/source.js";
import { isAboutNextCode, scopeOfComment } from "../core/outline/tool-comments.js";
import { onOneLine } from "./comment-rows.js";
import { addToComment, cutFromComment, docComment, leadOf } from "./comments.js";
import { mayBreakLineAt, placeForComment, sparesDirectives } from "./directives.js";
import { asFix, isSafeToCut, changeOf, insertion, type Change, type Edit } from "./edit.js";
import { newFileComment } from "./file-comment.js";

export interface NewTag {
  readonly name: string;
  readonly text: string;
}

export function renameTag(tag: Tag, name: string): Edit {
  const nameStart = tag.range[0] + "@".length;
  return { range: [nameStart, tag.nameEnd], text: name };
}

/** Rewrites a tag as `@Name text`. */
export function respellTag(doc: Doc, tag: Tag, { source }: Model): Edit {
  // @Name: text
  if (tag.spelling === "separated") return separatorRemoval(tag, source);

  // @Name("text")
  const [first = "", ...rest] = asTagText(tag.text).split("\n");
  const lead = rest.length > 0 ? leadOf(doc.comment, source) : "";
  const lines = [` ${first}`, ...rest.map((line) => lead + line)];
  return { range: [tag.nameEnd, tag.range[1]], text: lines.map((line) => line.trimEnd()).join(source.eol) };
}

/** Takes out the colon or dash after a tag's name. A space takes its place where text follows at once. */
function separatorRemoval(tag: Tag, source: Source): Edit {
  const separator = source.skipSpace(tag.nameEnd);
  const end = separator + 1;
  const touchesText = end < tag.range[1] && /\S/.test(source.text.charAt(end));
  return { range: [tag.nameEnd, end], text: touchesText ? " " : "" };
}

/** Removes tags, given in source order, from one doc comment, and the comment with them if nothing else is in it. */
export function removeTags(doc: Doc, tags: readonly Pick<Tag, "range">[], model: Model): Change | undefined {
  const { source } = model;
  const { comment } = doc;
  const cuts = tags.map(({ range }) => withCommaBefore(range, source));
  const edit = cutFromComment(comment, cuts, source);
  const isCommentKept = edit.text.trim() !== "";
  if (isCommentKept) return asFix(edit);

  // The whole comment goes. It must stay if a line break in it may be what ends a statement.
  if (!isSafeToCut(comment.range, source)) return undefined;
  if (hidesAnotherDoc(comment, model)) return undefined;
  const isSafe = !separatesFileCommentFromCode(comment, model);
  return changeOf(edit, isSafe);
}

/** The span of a tag, with the comma before it if it ends a list. Earlier tags of a list end in their own comma. */
function withCommaBefore([start, end]: Range, source: Source): Range {
  const before = source.skipSpaceBack(start);
  const endsList = source.text.endsWith(",", before) && !source.text.endsWith(",", end);
  return endsList ? [before - 1, end] : [start, end];
}

/**
 * Whether TypeScript would learn something new about a declaration if a doc comment were gone. It reads only the last
 * doc comment before a declaration, and would then read the one above.
 */
function hidesAnotherDoc(comment: Comment, model: Model): boolean {
  const element = model.outline.hostOf(comment);
  if (!element || isFile(element)) return false;
  // Doc comments stand in a stack before the declaration, or inside it, as after the `=` of `const pay = () => {}`.
  const codeAfter = ({ range }: Comment) => model.source.nextCode(range[1]);
  const stack = element.docs.filter((each) => codeAfter(each) === codeAfter(comment));
  const isReadByTypeScript = stack.at(-1) === comment;
  const above = stack.at(-2);
  if (!isReadByTypeScript || !above) return false;
  // A pragma says nothing about the declaration.
  if (scopeOfComment(above, model) === "file") return false;

  if (isAboutOther(above, element, model)) {
    // TypeScript passes over a comment such as a `@callback`, unless another gives the declaration a `@param`. Any
    // comment outside the stack might do that.
    const hasDocsOutsideStack = element.docs.length > stack.length;
    return hasDocsOutsideStack;
  }
  // Our own tags mean nothing to TypeScript.
  return !holdsOnlyOurTags(model.docOf(above), model);
}

/** Whether a doc comment has no description, and no tag that the project's vocabulary does not know. */
function holdsOnlyOurTags({ tags, lines }: Doc, { vocabulary }: Model): boolean {
  const firstWords = lines.find(({ text }) => text !== "");
  const hasDescription = firstWords?.start !== tags[0]?.range[0];
  return !hasDescription && tags.every(({ name }) => isKnown(name, vocabulary));
}

/**
 * Whether a doc comment is all that stands between its declaration and the file's comment. If it were gone, TypeScript
 * would take the file's comment for that of the declaration.
 */
function separatesFileCommentFromCode(comment: Comment, { source, outline }: Model): boolean {
  const above = source.commentBefore(comment.range[0]);
  if (above?.kind !== "doc" || source.blankLineAfter(above.range[1])) return false;
  // A doc comment directly above belongs to the same declaration, unless it is the file's.
  return outline.hostOf(above) !== outline.hostOf(comment);
}

/** Moves a tag's text to a new tag called `name`, which gets a line of its own if the old one opens its line. */
export function splitTag(tag: Tag, name: string, { source }: Model): Edit {
  const [start] = tag.range;
  const previousAt = source.skipSpaceBack(start) - 1;
  const followsLeadingStar = source.text[previousAt] === "*" && source.startsLine(previousAt);
  // `@Old text` becomes `@Old @New text`.
  if (!followsLeadingStar) return insertion(tag.nameEnd, ` @${name}`);
  // The new line starts as the old one does, with the same indentation, star and spaces.
  const lead = source.indentBefore(previousAt) + source.slice([previousAt, start]);
  return insertion(tag.nameEnd, `${source.eol}${lead}@${name}`);
}

/** The doc comment that a new tag of an element belongs in, if it has one. It is never a directive or a pragma. */
export function homeOf(element: Element, model: Model): Comment | undefined {
  const isForTool = (comment: Comment) => scopeOfComment(comment, model) !== undefined;
  if (isFile(element)) return element.docs.findLast((each) => hasFileTag(model.docOf(each)) && !isForTool(each));

  // TypeScript reads only the last doc comment before a declaration, so a new one would hide the description and types
  // of the old. A directive for the next line or node is passed over in the search for that last one.
  const [codeStart] = element.code;
  const outer = element.docs.findLast((each) => each.range[0] < codeStart && !isAboutNextCode(each, model));
  // One can also stand inside the declaration, as after the `=` of `const pay = () => {}`.
  const inner = element.docs.findLast((each) => each.range[0] >= codeStart);
  const describesElement = (comment: Comment) => !isForTool(comment) && !isAboutOther(comment, element, model);
  return [outer, inner].find((each) => each && describesElement(each));
}

/**
 * Adds tags to an element's doc comment, or to a new one, cutting the given spans from that comment as it goes.
 * Gives nothing where the result would not read back as those tags, or would disturb a directive.
 */
export function addTags(
  element: Element,
  tags: readonly NewTag[],
  model: Model,
  cuts: readonly Range[] = [],
): Edit | undefined {
  const lines = tags.flatMap(({ name, text }) => `@${name} ${text}`.trimEnd().split("\n"));
  const home = homeOf(element, model);
  const edit = home ? addToComment(home, lines, cuts, model) : newComment(element, lines, model);
  if (!edit || !sparesDirectives([edit], model)) return undefined;

  // Text before a new tag can hide it, as an open backtick does. It cannot if the tag starts a comment or a line.
  const isNewComment = !home;
  const onlyAddsLines = cuts.length === 0 && LINE_BREAK.test(edit.text);
  const isSafeFromOldText = isNewComment || onlyAddsLines;
  if (isSafeFromOldText && !mayHideOrHoldTag(tags)) return edit;

  // The tags could be misread, so the result is parsed to make sure.
  const keptTags = home ? tagsAfterCuts(model.docOf(home), cuts) : [];
  return readsBackAs([...keptTags, ...tags], edit.text.trim(), model) ? edit : undefined;
}

/** The tags of a doc comment, without those at which a cut starts. */
function tagsAfterCuts({ tags }: Doc, cuts: readonly Range[]): Tag[] {
  const cutStarts = new Set(cuts.map(([start]) => start));
  return tags.filter(({ range }) => !cutStarts.has(range[0]));
}

/** Whether the text of one of some new tags could hide the next tag, or be read as a further one. */
function mayHideOrHoldTag(tags: readonly NewTag[]): boolean {
  // Among several tags, any text is taken as a risk. The text of a single tag needs an `@` or a code fence to be one.
  if (tags.length > 1) return tags.some(({ text }) => text !== "");
  const atSignOrFence = /@|```|~~~/;
  return tags.some(({ text }) => atSignOrFence.test(text));
}

/** Whether the text of a doc comment has just the expected tags, in their order. Other tools' tags do not count. */
function readsBackAs(expected: readonly NewTag[], written: string, { vocabulary }: Model): boolean {
  const ourNamesIn = (tags: readonly NewTag[]) =>
    tags.map(({ name }) => name).filter((name) => isKnown(name, vocabulary));
  const { tags: found } = parseDoc(written, commentAt(written, [0, written.length]), vocabulary);
  return ourNamesIn(found).join() === ourNamesIn(expected).join();
}

/** Gives an element a new doc comment, on lines of its own where that is possible. */
function newComment(element: Element, lines: readonly string[], model: Model): Edit | undefined {
  const { source } = model;
  if (isFile(element)) return newFileComment(lines, model);
  const [codeStart] = element.code;
  const offset = placeForComment(codeStart, model);
  const inline = `/** ${onOneLine(lines)} */ `;
  if (!source.startsLine(offset)) return insertion(offset, inline);
  // The line above ends in a directive: `setUp(); // @ts-expect-error`
  if (!mayBreakLineAt(offset, model)) return insertion(codeStart, inline);
  const indent = source.indentBefore(offset);
  return insertion(offset, docComment(lines, indent, source.eol) + source.eol + indent);
}

const CODE_SPAN = /`[^`\n]*`/;
const TAG_START = /(?<=^|\s)@(?=\w)/;
const CODE_SPAN_OR_TAG_START = new RegExp(`${CODE_SPAN.source}|${TAG_START.source}`, "g");

/** Makes plain words safe inside a doc comment: they can neither end it nor start a tag. */
export function asTagText(words: string): string {
  const withClosingsEscaped = words.replaceAll("*/", String.raw`*\/`);
  // A code span is matched only so that an `@` inside it is left alone.
  return withClosingsEscaped.replace(CODE_SPAN_OR_TAG_START, (match) => (match === "@" ? String.raw`\@` : match));
}
