export type Range = readonly [start: number, end: number];

export interface Comment {
  readonly kind: "line" | "block" | "doc";
  readonly range: Range;
}

/** One line of a comment, without its delimiters, leading `*` and surrounding white space. */
export interface Line {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The white space between the line's `* ` and its text, which Markdown gives a meaning. */
  readonly indent: string;
  /** Whether the line is code that is being shown, in a fence or under `@example`. */
  isExample: boolean;
}

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
const LINE_BREAKS = new RegExp(LINE_BREAK, "g");
/** A tag or a bullet, which may stand before a fence on its line. */
const FENCE_LEAD = /@\w+\s+|[-*+]\s+/;
/** Three or more tildes, or backticks that no more backticks follow on the line. */
const FENCE = /`{3,}(?=[^`]*$)|~{3,}/;
const FENCE_OPENING = new RegExp(`^(${FENCE_LEAD.source})?(${FENCE.source})`);

// What stands between a comment's delimiter, or the start of a line in it, and the text.
const LINE_COMMENT_DECORATION = /^[/*!]* ?/;
const FIRST_LINE_DECORATION = /^[*!]*\s*/;
/** Stars that a space follows, or a single star. Two that touch a word start bold text. */
const LATER_LINE_DECORATION = /^\s*(?:\*+(?=\s|$) ?|\*(?!\*))?/;

/** The comment that fills a span of a text. */
export function commentAt(text: string, range: Range): Comment {
  const [start] = range;
  if (text.startsWith("//", start)) return { kind: "line", range };
  const isDoc = text.startsWith("/**", start) && !text.startsWith("/**/", start);
  return { kind: isDoc ? "doc" : "block", range };
}

/** The span between a comment's delimiters. */
export function bodyOf({ kind, range: [start, end] }: Comment): Range {
  if (kind === "line") return [start + "//".length, end];
  const opening = kind === "doc" ? "/**" : "/*";
  return [start + opening.length, end - "*/".length];
}

/** The lines of a comment, with those in a code fence marked as examples. */
export function linesOf(text: string, comment: Comment): Line[] {
  const [start, end] = bodyOf(comment);
  const body = text.slice(start, end);
  if (comment.kind === "line") return [lineIn(body, start, LINE_COMMENT_DECORATION)];

  const lines: Line[] = [];
  let from = 0;
  let decoration = FIRST_LINE_DECORATION;
  for (const lineBreak of body.matchAll(LINE_BREAKS)) {
    lines.push(lineIn(body.slice(from, lineBreak.index), start + from, decoration));
    from = lineBreak.index + lineBreak[0].length;
    decoration = LATER_LINE_DECORATION;
  }
  lines.push(lineIn(withoutClosingStars(body.slice(from)), start + from, decoration));
  markFences(lines);
  return lines;
}

/**
 * Reads one line of a comment, which starts at `offset` in its file. `decoration` matches its leading stars or slashes.
 */
function lineIn(raw: string, offset: number, decoration: RegExp): Line {
  const content = raw.replace(decoration, "");
  const text = content.trim();
  const indent = text === "" ? "" : content.slice(0, content.search(/\S/));
  const decorationLength = raw.length - content.length;
  const start = offset + decorationLength + indent.length;
  return { start, end: start + text.length, text, indent, isExample: false };
}

/** Drops the extra stars before a comment's closing from its last line, but not those that end **bold** text. */
function withoutClosingStars(line: string): string {
  let end = line.length;
  while (line[end - 1] === "*") end -= 1;
  const touchesWord = /\S/.test(line.charAt(end - 1));
  return touchesWord ? line : line.slice(0, end);
}

/** Marks the lines of each code fence as examples. One that never closes is plain text, and so hides no tags. */
function markFences(lines: readonly Line[]): void {
  const unclosed: string[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.isExample) continue;
    const [, lead, fence] = FENCE_OPENING.exec(line.text) ?? [];
    if (fence === undefined) continue;
    // A line that closes this fence would also have closed an earlier one that it starts with. So if that one found no
    // closing, neither will this.
    if (unclosed.some((shorter) => fence.startsWith(shorter))) continue;

    const last = indexOfClosing(fence, lines, index + 1);
    if (last === undefined) {
      unclosed.push(fence);
      continue;
    }
    // A line with a tag or a bullet before its fence is no example itself.
    const first = lead === undefined ? index : index + 1;
    for (const fenced of lines.slice(first, last + 1)) fenced.isExample = true;
  }
}

/** The index of the first line from `from` on that starts or ends with a fence. */
function indexOfClosing(fence: string, lines: readonly Line[], from: number): number | undefined {
  for (let index = from; index < lines.length; index += 1) {
    const text = lines[index]?.text ?? "";
    if (text.startsWith(fence) || text.endsWith(fence)) return index;
  }
  return undefined;
}

/** Markdown reads a line with this much indentation as code. */
const CODE_INDENT = 4;

/** Joins a first line and those that continue it. Indentation that only aligns them is dropped. */
export function joinLines(first: string, rest: readonly Pick<Line, "text" | "indent">[]): string {
  let commonIndent = Infinity;
  for (const { text, indent } of rest) {
    if (text !== "") commonIndent = Math.min(commonIndent, indent.length);
  }
  // The shared indentation is dropped if there is no first line to be indented from, or if it is deep. Lines that are
  // all indented deeply were lined up with the text above them, and are not meant as Markdown code.
  const onlyAligns = first === "" || commonIndent >= CODE_INDENT;
  const dropped = onlyAligns ? commonIndent : 0;
  const others = rest.map(({ text, indent }) => indent.slice(dropped) + text);
  return [first, ...others].join("\n").trim();
}

/** Whether text says anything: has a letter or a digit in any script, or what is left of one in the wrong encoding. */
export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}\uFFFD]/u.test(text);
}

/** Whether source text ends where the first word of a comment would start, as after `// ` or `<!-- `. */
export function endsInOpener(text: string): boolean {
  return /(?:\/[/*]|<!--)[\s/*!]*$/.test(text);
}
