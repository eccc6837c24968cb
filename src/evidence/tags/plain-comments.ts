import type { Tag } from "../../core/comments/doc-tags.js";
import { linesOf, type Comment } from "../../core/comments/lines.js";
import { scan } from "../../core/vocabulary/scan.js";
import type { Model } from "../../core/model/model.js";
import { paragraphsAt } from "../../core/outline/paragraphs.js";
import { isCode } from "../prose/continuations.js";
import { continuingComments } from "../todos/todos.js";

/** An annotation that opens a `//` or plain block comment, where no tool reads it. */
export interface StrayTag {
  readonly tag: Tag;
  /** The comment that it opens, and the `//` comments that continue it. */
  readonly comments: readonly [Comment, ...Comment[]];
}

// Doubt counts as code here, where the price of a mistake is a false alarm.
const MAYBE_CODE =
  /;$|\*\/$|^(?:\/\*|```)|^(?:export|import|class|interface|function|const|let|abstract|async|static|readonly|private|protected|public) [\w{*#]|^[\w$#]+[?!]?(?:\(.*\)(?::|$)|: \w+$| = )/;

export function strayTagsOf(model: Model): StrayTag[] {
  const { source, vocabulary } = model;
  const starts = source.comments.flatMap(({ kind, range }) => (kind === "doc" ? [] : range[0]));
  return paragraphsAt(starts, source).flatMap((run) => {
    const strays = run.flatMap((comment): StrayTag[] => {
      if (scan(source.slice(comment.range), vocabulary) !== "marks") return [];
      const [tag] = model.docOf(comment).tags;
      // With parentheses it is a decorator that someone switched off.
      if (!tag || !vocabulary.definitions.has(tag.name) || source.text[tag.nameEnd] === "(") return [];
      const opens = model.docOf(comment).lines.find(({ text }) => text !== "")?.start === tag.range[0];
      return opens
        ? [{ tag, comments: [comment, ...(comment.kind === "line" ? continuingComments(comment, model) : [])] }]
        : [];
    });
    const holdsCode = (comment: Comment) =>
      linesOf(model.text, comment).some(
        ({ text }) => isCode(text) || MAYBE_CODE.test(text.slice(0, 200).replace(/^@\w+\s*/, "")),
      );
    return strays.length > 0 && run.some(holdsCode) ? [] : strays;
  });
}
