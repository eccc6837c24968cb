import type { TSESLint } from "@typescript-eslint/utils";
import type { Model } from "../core/model/model.js";
import type { Range } from "../core/comments/lines.js";
import type { Source } from "../core/outline/source.js";

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export interface Change {
  readonly edits: readonly Edit[];
  /** False where a person should look first, which makes it a suggestion rather than a fix. */
  readonly isSafe: boolean;
}

/** A file as the model and as ESLint see it. Imports need ESLint's scopes. */
export interface Editable {
  readonly model: Model;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
}

/** The same change, to be applied without asking only if `condition` holds as well. */
export function safeIf(condition: boolean, change: Change | undefined): Change | undefined {
  if (!change) return undefined;
  return { edits: change.edits, isSafe: change.isSafe && condition };
}

/** The change that is made of one edit or several, if there are any. */
export function changeOf(edits: readonly Edit[] | Edit | undefined, isSafe: boolean): Change | undefined {
  if (!edits) return undefined;
  return { edits: [edits].flat(), isSafe };
}

/** Some edits, if there are any, as a change that `--fix` may apply. */
export function asFix(edits: readonly Edit[] | Edit | undefined): Change | undefined {
  return changeOf(edits, true);
}

/** Some edits, if there are any, as a change that a person has to accept. */
export function asSuggestion(edits: readonly Edit[] | Edit | undefined): Change | undefined {
  return changeOf(edits, false);
}

export function insertion(offset: number, text: string): Edit {
  return { range: [offset, offset], text };
}

export function deletion(range: Range): Edit {
  return { range, text: "" };
}

/** Joins edits into one. Removals may overlap, as neighbours can both claim the white space between them. */
export function merged(edits: readonly Edit[], text: string): Edit {
  const sorted = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  const start = sorted[0]?.range[0] ?? 0;
  let end = start;
  let replacement = "";
  for (const edit of sorted) {
    const untouched = text.slice(end, edit.range[0]);
    replacement += untouched + edit.text;
    end = Math.max(end, edit.range[1]);
  }
  return { range: [start, end], text: replacement };
}

/** A text with edits made in it. */
export function applied(edits: readonly Edit[], text: string): string {
  const { range, text: replacement } = merged(edits, text);
  return text.slice(0, range[0]) + replacement + text.slice(range[1]);
}

/** Takes out a comment, decorator or statement with the white space that was there only for it. */
export function removal(range: Range, source: Source): Edit {
  if (source.standsAlone(range)) return deletion(linesToRemove(range, source));
  return removalWithinLine(range, source);
}

/** The lines of a span that has them to itself, and any blank lines that would be left without a purpose. */
function linesToRemove([start, end]: Range, source: Source): Range {
  const { text } = source;
  const before = source.skipSpaceBack(start);
  const after = source.skipSpace(end);
  const isFirstInBlock = before === 0 || "{([".includes(text.charAt(before - 1));
  const isLastInBlock = after === text.length || "})]".includes(text.charAt(after));
  const hasGapAbove = before > 0 && source.blankLineAfter(before);
  const hasGapBelow = source.blankLineAfter(end);

  // The blank lines above go too, as they would end the block.
  if (hasGapAbove && isLastInBlock) return [source.pastLineEnd(before), source.pastLineEnd(end)];
  const lineStart = start - source.indentBefore(start).length;
  const isGapBelowNeedless = hasGapBelow && (hasGapAbove || isFirstInBlock);
  if (isGapBelowNeedless) {
    const nextLineStart = after - source.indentBefore(after).length;
    return [lineStart, nextLineStart];
  }
  return [lineStart, source.pastLineEnd(end)];
}

/** Takes out a span that shares a line with other text. In the examples, `«x»` is that span. */
function removalWithinLine([start, end]: Range, source: Source): Edit {
  const before = source.skipSpaceBack(start);
  const after = source.skipSpace(end);
  const previous = source.text.charAt(before - 1);
  const next = source.text.charAt(after);

  // a; «x»
  if (source.endsLine(end)) return deletion([before, end]);
  // «x» a
  if (source.startsLine(start)) return deletion([start, after]);
  const hasSpaceBefore = before < start;
  // f(a «x»)
  if (hasSpaceBefore && ",;)]".includes(next)) return deletion([before, after]);
  // export«x»class
  const wouldJoinWords = !hasSpaceBefore && !"({[,;".includes(previous) && !")}],;".includes(next);
  return { range: [start, after], text: wouldJoinWords ? " " : "" };
}

/** Whether taking out a span leaves every statement ending where it did. A line break in a comment can end one. */
export function isSafeToCut(range: Range, source: Source): boolean {
  return !source.spansLines(range) || source.startsLine(range[0]) || source.endsLine(range[1]);
}
