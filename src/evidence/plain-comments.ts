import type { Tag } from "../comments/doc-tags.js";
import { isCode, linesOf, type Comment } from "../comments/lines.js";
import { scan } from "../vocabulary/scan.js";
import type { Model } from "../model/model.js";
import { continuingComments } from "./todos.js";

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
  return runsOf(model).flatMap((run) => {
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

/** Plain comments in the units that people write them in: one block, or `//` lines with nothing between them. */
function runsOf({ source }: Model): Comment[][] {
  const runs: Comment[][] = [];
  for (const comment of source.comments) {
    if (comment.kind === "doc") continue;
    const run = runs.at(-1);
    const above = comment.kind === "line" ? source.commentBefore(comment.range[0]) : undefined;
    if (run && above?.kind === "line" && source.startsLine(above.range[0]) && !source.blankLineAfter(above.range[1])) {
      run.push(comment);
    } else {
      runs.push([comment]);
    }
  }
  return runs;
}
