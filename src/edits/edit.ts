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

/** The same change, to be applied without asking only if `condition` holds as well. */
export function safeIf(condition: boolean, change: Change | undefined): Change | undefined {
  return change && { edits: change.edits, isSafe: change.isSafe && condition };
}

export function changeOf(edits: readonly Edit[] | Edit | undefined, isSafe: boolean): Change | undefined {
  return edits && { edits: [edits].flat(), isSafe };
}

export function insertion(offset: number, text: string): Edit {
  return { range: [offset, offset], text };
}

/** Joins edits into one. Removals may overlap, as neighbours can both claim the white space between them. */
export function merged(edits: readonly Edit[], text: string): Edit {
  const sorted = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  const start = sorted[0]?.range[0] ?? 0;
  let end = start;
  let replacement = "";
  for (const edit of sorted) {
    replacement += text.slice(end, Math.max(end, edit.range[0])) + edit.text;
    end = Math.max(end, edit.range[1]);
  }
  return { range: [start, end], text: replacement };
}

export function applied(edits: readonly Edit[], text: string): string {
  const { range, text: replacement } = merged(edits, text);
  return text.slice(0, range[0]) + replacement + text.slice(range[1]);
}

/** Takes out a comment, decorator or statement with the white space that was there only for it. */
export function removal([start, end]: Range, source: Source): Edit {
  const { text } = source;
  const before = source.skipSpaceBack(start);
  const after = source.skipSpace(end);
  if (source.standsAlone([start, end])) {
    const lineStart = start - source.indentBefore(start).length;
    const gapAbove = before > 0 && source.blankLineAfter(before);
    if (gapAbove && (after === text.length || /[})\]]/.test(text.charAt(after)))) {
      return { range: [source.pastLineEnd(before), source.pastLineEnd(end)], text: "" };
    }
    const opensBlock = before === 0 || /[{([]/.test(text.charAt(before - 1));
    const takesGapBelow = (gapAbove || opensBlock) && source.blankLineAfter(end);
    return {
      range: [lineStart, takesGapBelow ? after - source.indentBefore(after).length : source.pastLineEnd(end)],
      text: "",
    };
  }
  if (source.endsLine(end)) return { range: [before, end], text: "" };
  if (before < start && !source.startsLine(start) && /[,;)\]]/.test(text.charAt(after))) {
    return { range: [before, after], text: "" };
  }
  const wouldJoin =
    before === start && start > 0 && !/[({[,;]/.test(text.charAt(start - 1)) && !/[)}\],;]/.test(text.charAt(after));
  return { range: [start, after], text: wouldJoin ? " " : "" };
}

/** Whether the line at `offset` is the one that a `disable-next-line` comment is about. */
export function isUnderLineDirective(offset: number, source: Source): boolean {
  const above = source.commentBefore(offset);
  return (
    above !== undefined &&
    !source.blankLineAfter(above.range[1]) &&
    source.isDirective(above) &&
    /next[- ]line/.test(source.openingOf(above))
  );
}

/** Whether taking out a span leaves every directive on its line and every statement ending where it did. */
export function canVanish(range: Range, source: Source): boolean {
  if (source.standsAlone(range)) return !isUnderLineDirective(range[0], source);
  // A line break inside a comment counts for automatic semicolon insertion.
  return !source.spansLines(range) || source.startsLine(range[0]) || source.endsLine(range[1]);
}
