import type { Doc, Tag } from "../../core/comments/doc-tags.js";
import { linesOf, type Comment } from "../../core/comments/lines.js";
import { scan } from "../../core/vocabulary/scan.js";
import type { Model } from "../../core/model/model.js";
import { paragraphsAt } from "../../core/outline/paragraphs.js";
import { endsMidSentence, endsSentence, isCode } from "../prose/continuations.js";
import { continuingComments } from "../todos/todos.js";
import { leadBefore, opensSentence } from "./mentions.js";

/** An annotation in a `//` or plain block comment, where no tool reads it. */
export interface StrayTag {
  readonly tag: Tag;
  /** The comment that it is in, and the `//` comments that continue it. */
  readonly comments: readonly [Comment, ...Comment[]];
}

/** Lines that may be commented-out code. Doubt counts as code here, where the price of a mistake is a false alarm. */
const MAYBE_CODE = [
  // The end of a statement or of a comment, or the start of a comment or of a fence
  /;$|\*\/$|^(?:\/\*|```)/,
  // export class Till
  /^(?:export|import|class|interface|function|const|let|abstract|async|static|readonly|private|protected|public) [\w{*#]/,
  // pay(cents): void, total: number, total = 0
  /^[\w$#]+[?!]?(?:\(.*\)(?::|$)|: \w+$| = )/,
];
// No line of code is told by more than this, and the cut keeps the patterns linear.
const LONGEST_LINE = 200;

/** A tag after one of these words is being spoken of, as in `This used to be @DraftCode`. */
const SPEAKS_OF_TAG =
  /\b(?:be|been|are|was|were|not|no|still|now|it|this|them|see|mark(?:s|ed)?|tag(?:s|ged)?|needs?|ha(?:ve|d)|gets?|add|drop|remove|keep|write|means?|says?|without|every|each|any|e\.g\.|i\.e\.):?$/i;

/** The first annotation in each plain comment that has one. Those in commented-out code are left out. */
export function strayTagsOf(model: Model): StrayTag[] {
  const { source } = model;
  const plain = source.comments.filter(({ kind }) => kind !== "doc");
  const starts = plain.map(({ range }) => range[0]);
  return paragraphsAt(starts, source).flatMap((paragraph) => {
    const strays = paragraph.flatMap((comment) => strayTagIn(comment, model) ?? []);
    if (strays.length === 0) return [];
    const mayBeCommentedOut = paragraph.some((comment) => mayHoldCode(comment, model));
    return mayBeCommentedOut ? [] : strays;
  });
}

/** The first annotation in a plain comment, if it reads as one that was meant to apply. */
function strayTagIn(comment: Comment, model: Model): StrayTag | undefined {
  const { source, vocabulary } = model;
  const mayHaveMarks = scan(source.slice(comment.range), vocabulary) === "marks";
  if (!mayHaveMarks) return undefined;
  const doc = model.docOf(comment);
  const tag = doc.tags.find(({ name }) => vocabulary.definitions.has(name));
  if (!tag) return undefined;
  // `@DraftCode("Round.")` is a decorator that someone switched off.
  const isDecorator = source.text[tag.nameEnd] === "(";
  if (isDecorator || !isMeantToApply(tag, doc, model)) return undefined;
  const followers = comment.kind === "line" ? continuingComments(comment, model) : [];
  return { tag, comments: [comment, ...followers] };
}

/** Whether a tag in a plain comment reads as an annotation, and not as a word of a sentence. */
function isMeantToApply(tag: Tag, { comment, lines }: Doc, { outline }: Model): boolean {
  const firstLineWithText = lines.find(({ text }) => text !== "");
  const opensComment = firstLineWithText?.start === tag.range[0];
  if (opensComment) return true;

  const noPreviousTag = undefined;
  const { words: wordsBefore, tagStartsLine } = leadBefore(tag, noPreviousTag, lines);
  // `@DraftCode means that…`, or `This used to be @DraftCode`
  const isSpokenOf = opensSentence(tag) || endsMidSentence(wordsBefore) || SPEAKS_OF_TAG.test(wordsBefore);
  if (isSpokenOf) return false;
  // The tag starts a line or follows a sentence, as in `Turns rows into CSV. @NoTests`.
  if (tagStartsLine || endsSentence(wordsBefore)) return true;
  // Without a full stop, as in `Turns rows into CSV @NoTests`, the tag has to end its sentence, and the comment has to
  // stand beside a declaration.
  const isLastOfSentence = tag.text === "" || /^[A-Z]/.test(tag.text);
  return isLastOfSentence && outline.neighbourOf(comment) !== undefined;
}

/** Whether any line of a comment may be commented-out code. */
function mayHoldCode(comment: Comment, model: Model): boolean {
  return linesOf(model.text, comment).some(({ text }) => {
    const afterDecorator = text.slice(0, LONGEST_LINE).replace(/^@\w+\s*/, "");
    return isCode(text) || MAYBE_CODE.some((pattern) => pattern.test(afterDecorator));
  });
}
