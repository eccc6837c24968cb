import type { TSESTree } from "@typescript-eslint/utils";
import { lastAtMost } from "../../collections.js";
import { bodyOf, commentAt, LINE_BREAK, linesOf, type Comment, type Range } from "../comments/lines.js";
import { isDirective } from "../comments/directives.js";

export type Node = TSESTree.Node;

/** What any ESTree parser gives. The model uses no tokens, scopes or parent links, so it needs no running ESLint. */
export interface Parsed {
  readonly filename?: string;
  readonly cwd?: string;
  /** Set where the user asked for this very file, so that its fakes count even if faking looks like its job. */
  readonly isReadInFull?: boolean;
  /** For a component, the comments and text outside its scripts, which can hold a note but no mark. */
  readonly markup?: Parsed;
  /** Whether this is the markup of a component, and not its scripts. */
  readonly isMarkup?: boolean;
  /** Set where the host shows only one script of a component. */
  readonly unseen?: Unseen;
  readonly text: string;
  readonly ast: TSESTree.Program;
  readonly visitorKeys: Readonly<Record<string, readonly string[] | undefined>>;
}

/** What the rest of a component may have. */
export interface Unseen {
  readonly hasScript: boolean;
  readonly hasFileMarks: boolean;
}

const SPACE = /\s/;
export const SPACE_IN_LINE = /[^\S\r\n\u2028\u2029]/;
const BLANK_LINE = /(?:\r\n|\r(?!\n)|[\n\u2028\u2029])[^\S\n\r\u2028\u2029]*[\n\r\u2028\u2029]/;

/** A file's text, with the questions about white space and comments that attachment and edits ask. */
export class Source {
  readonly text: string;
  readonly #listed: readonly { readonly range: Range }[];
  // One TODO is no reason to look at each of a file's thousands of comments.
  readonly #seen: (Comment | undefined)[];
  #comments: Comment[] | undefined;
  readonly #codeAfter = new Map<Comment, number>();
  #eol: string | undefined;

  constructor({ text, ast }: Parsed) {
    this.text = text;
    this.#listed = ast.comments ?? [];
    this.#seen = new Array<undefined>(this.#listed.length);
  }

  get comments(): readonly Comment[] {
    return (this.#comments ??= this.commentsIn([0, this.text.length]));
  }

  /** The comment at an index of the parser's list. */
  #comment(index: number): Comment | undefined {
    const range = this.#listed[index]?.range;
    // Only a comment that starts with `/` counts. Some parsers list a hashbang or an HTML comment, and others do not.
    if (!range || this.text[range[0]] !== "/") return undefined;
    return (this.#seen[index] ??= commentAt(this.text, range));
  }

  /** The line ending that the file uses. */
  get eol(): string {
    return (this.#eol ??= /\r\n|[\n\r]/.exec(this.text)?.[0] ?? "\n");
  }

  slice([start, end]: Range): string {
    return this.text.slice(start, end);
  }

  /** The first offset at or after `from` that is neither white space nor a comment. */
  nextCode(from: number): number {
    // The answer is kept for each comment that is passed, so that a long run of comments is crossed only once.
    const run: Comment[] = [];
    let at = this.skipSpace(from);
    for (let comment = this.#startingAt(at); comment; comment = this.#startingAt(at)) {
      run.push(comment);
      at = this.#codeAfter.get(comment) ?? this.skipSpace(comment.range[1]);
    }
    for (const comment of run) this.#codeAfter.set(comment, at);
    return at;
  }

  /** The comment that starts exactly at an offset. */
  #startingAt(offset: number): Comment | undefined {
    const comment = this.text[offset] === "/" ? this.commentAround(offset) : undefined;
    return comment?.range[0] === offset ? comment : undefined;
  }

  /** The first offset at or after `from` that is no white space. */
  skipSpace(from: number): number {
    let at = from;
    while (SPACE.test(this.text.charAt(at))) at += 1;
    return at;
  }

  /** The end of the code or comment that precedes `from`. */
  skipSpaceBack(from: number): number {
    let at = from;
    while (SPACE.test(this.text.charAt(at - 1))) at -= 1;
    const hasSkippedSpaceInLine = at !== from && SPACE_IN_LINE.test(this.text.charAt(at));
    if (!hasSkippedSpaceInLine) return at;
    // A line comment may end in spaces of its own, which are not to be skipped.
    const comment = this.commentAround(at);
    return comment && comment.range[1] <= from ? comment.range[1] : at;
  }

  /** The comments that start within a span. */
  commentsIn([start, end]: Range): Comment[] {
    const comments: Comment[] = [];
    const lastBefore = lastStartingBy(this.#listed, start - 1);
    const lastWithin = lastStartingBy(this.#listed, end - 1);
    for (let index = lastBefore + 1; index <= lastWithin; index += 1) {
      const comment = this.#comment(index);
      if (comment) comments.push(comment);
    }
    return comments;
  }

  commentAround(offset: number): Comment | undefined {
    const comment = this.#comment(lastStartingBy(this.#listed, offset));
    return comment && offset < comment.range[1] ? comment : undefined;
  }

  /** The comment that ends before an offset, with only white space between them. */
  commentBefore(offset: number): Comment | undefined {
    const end = this.skipSpaceBack(offset);
    const comment = this.commentAround(end - 1);
    return comment?.range[1] === end ? comment : undefined;
  }

  /** The comment that starts at an offset, or after the white space there. */
  commentAfter(offset: number): Comment | undefined {
    return this.#startingAt(this.skipSpace(offset));
  }

  /** Whether only white space comes before an offset on its line. */
  startsLine(offset: number): boolean {
    const previous = this.skipSpaceBack(offset);
    return previous === 0 || this.spansLines([previous, offset]);
  }

  /** Whether only white space comes after an offset on its line. */
  endsLine(offset: number): boolean {
    const next = this.skipSpace(offset);
    return next === this.text.length || this.spansLines([offset, next]);
  }

  /** Whether a span has its lines to itself. */
  standsAlone([start, end]: Range): boolean {
    return this.startsLine(start) && this.endsLine(end);
  }

  spansLines(range: Range): boolean {
    return LINE_BREAK.test(this.slice(range));
  }

  /** Whether the white space at an offset holds an empty line. */
  blankLineAfter(offset: number): boolean {
    return BLANK_LINE.test(this.text.slice(offset, this.skipSpace(offset)));
  }

  /** The line that holds an offset, without its line break. */
  lineAround(offset: number): Range {
    let start = offset;
    let end = offset;
    while (start > 0 && !LINE_BREAK.test(this.text.charAt(start - 1))) start -= 1;
    while (end < this.text.length && !LINE_BREAK.test(this.text.charAt(end))) end += 1;
    return [start, end];
  }

  columnOf(offset: number): number {
    return offset - this.lineAround(offset)[0];
  }

  /** The spaces and tabs directly before `offset`. */
  indentBefore(offset: number): string {
    return this.text.slice(this.skipSpaceBack(offset), offset).split(LINE_BREAK).at(-1) ?? "";
  }

  /** The offset past the spaces at `offset` and the one line break after them, if there is one. */
  pastLineEnd(offset: number): number {
    const gap = this.text.slice(offset, this.skipSpace(offset));
    const lineBreak = LINE_BREAK.exec(gap);
    if (!lineBreak) return offset + gap.length;
    return offset + lineBreak.index + lineBreak[0].length;
  }

  /** A comment's first line that is not empty. */
  openingOf(comment: Comment): string {
    if (comment.kind === "line") {
      // Leave out the rest of an opener such as `///` or `//!`.
      return this.slice(bodyOf(comment))
        .replace(/^[/*!]*/, "")
        .trim();
    }
    return linesOf(this.text, comment).find((line) => line.text !== "")?.text ?? "";
  }

  /** Whether a comment is an instruction to a tool, such as `eslint-disable`. */
  isDirective(comment: Comment): boolean {
    return isDirective(this.openingOf(comment));
  }
}

/** The index of the last item that starts at or before `offset`, or -1, in a list sorted by start. */
export function lastStartingBy(items: readonly { readonly range: Range }[], offset: number): number {
  return lastAtMost(items.length, (index) => items[index]?.range[0], offset);
}

/** Whether one of the items, which are sorted by start and do not overlap, holds an offset. */
export function covers(items: readonly { readonly range: Range }[], offset: number): boolean {
  const nearest = items[lastStartingBy(items, offset)];
  const end = nearest?.range[1] ?? 0;
  return offset < end;
}
