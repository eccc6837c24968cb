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
const FENCE_OPENING = /^(@\w+\s+|[-*+]\s+)?(`{3,}(?=[^`]*$)|~{3,})/;

export function commentAt(text: string, range: Range): Comment {
  const [start, end] = range;
  if (text[start + 1] === "/") return { kind: "line", range };
  return { kind: text[start + 2] === "*" && end - start > 4 ? "doc" : "block", range };
}

/** The span between a comment's delimiters. */
export function bodyOf({ kind, range: [start, end] }: Comment): Range {
  return [start + (kind === "doc" ? 3 : 2), kind === "line" ? end : end - 2];
}

export function linesOf(text: string, comment: Comment): Line[] {
  const [start, end] = bodyOf(comment);
  const body = text.slice(start, end);
  const lines: Line[] = [];
  let from = 0;
  for (const { index, 0: lineBreak } of body.matchAll(LINE_BREAKS)) {
    lines.push(lineIn(body.slice(from, index), start + from, comment, from === 0));
    from = index + lineBreak.length;
  }
  lines.push(
    lineIn(comment.kind === "line" ? body : withoutClosingStars(body.slice(from)), start + from, comment, from === 0),
  );
  markFences(lines);
  return lines;
}

function lineIn(raw: string, offset: number, comment: Comment, isFirst: boolean): Line {
  const inBlock = isFirst ? /^[*!]*\s*/ : /^\s*(?:\*+(?=\s|$) ?|\*(?!\*))?/;
  const decoration = comment.kind === "line" ? /^[/*!]* ?/ : inBlock;
  const content = raw.slice(decoration.exec(raw)?.[0].length);
  const text = content.trim();
  const indent = text === "" ? "" : content.slice(0, content.length - content.trimStart().length);
  const start = offset + raw.length - content.length + indent.length;
  return { start, end: start + text.length, text, indent, isExample: false };
}

/** Drops the extra stars of a banner's closing, but not those that end **bold** text. */
function withoutClosingStars(line: string): string {
  let end = line.length;
  while (line[end - 1] === "*") end -= 1;
  return end === 0 || /\s/.test(line.charAt(end - 1)) ? line.slice(0, end) : line;
}

/** A fence that never closes is plain text, so that a stray one cannot hide the tags below it. */
function markFences(lines: Line[]): void {
  const unclosed: string[] = [];
  for (let index = 0; index < lines.length; index += 1) {
    const [, lead, fence] = FENCE_OPENING.exec(lines[index]?.text ?? "") ?? [];
    if (fence === undefined || unclosed.some((shorter) => fence.startsWith(shorter))) continue;
    let last = index + 1;
    while (last < lines.length && !closes(lines[last]?.text ?? "", fence)) last += 1;
    if (last === lines.length) {
      unclosed.push(fence);
      continue;
    }
    for (const line of lines.slice(lead === undefined ? index : index + 1, last + 1)) line.isExample = true;
    index = last;
  }
}

function closes(line: string, fence: string): boolean {
  return line.startsWith(fence) || line.endsWith(fence);
}

/**
 * Joins a first line and those that continue it. Indentation that only aligns them is dropped, as it would read as
 * code.
 */
export function joinLines(first: string, rest: readonly Pick<Line, "text" | "indent">[]): string {
  const common = rest.reduce(
    (least, line) => (line.text === "" ? least : Math.min(least, line.indent.length)),
    Infinity,
  );
  const cut = common >= 4 || first === "" ? common : 0;
  return [first, ...rest.map((line) => line.indent.slice(cut) + line.text)].join("\n").trim();
}

/** Whether text says anything: has a letter or a digit in any script, or what is left of one in the wrong encoding. */
export function hasWords(text: string): boolean {
  return /[a-z\d]/i.test(text) || /[\p{L}\p{N}\uFFFD]/u.test(text);
}

/** Whether source text ends where the first word of a comment would start. */
export function endsInOpener(text: string): boolean {
  return /(?:\/[/*]|<!--)[\s/*!]*$/.test(text);
}
