import { lastAtMost } from "../../collections.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { markExamples } from "./examples.js";
import { joinLines, linesOf, type Comment, type Line, type Range } from "./lines.js";
import { CLOSING_QUOTES, findTagStarts, type TagStart } from "./tag-starts.js";

export interface Tag {
  readonly name: string;
  /** From the `@` to the last character of the text. */
  readonly range: Range;
  readonly nameEnd: number;
  readonly text: string;
  /** Whether an empty line comes before any of the text. */
  readonly isTextApart: boolean;
  /** `@Name text`; `@Name: text` or `@Name - text`; `@Name("text")`. */
  readonly spelling: "canonical" | "separated" | "call";
}

export interface Doc {
  readonly comment: Comment;
  readonly lines: readonly Line[];
  /** Every tag, ours or not, in order. */
  readonly tags: readonly Tag[];
  /** The annotation names that are no tags because they touch other text, as in `(@NoTests)`. */
  readonly touching: readonly TagStart[];
}

/** What may part a tag's name from its text: a colon, or a dash with a space after it. */
const SEPARATOR = /^[^\S\n]*(?::|[-–—](?=\s|$))/;

/** Reads the lines and tags of a comment. `text` is that of the whole file. */
export function parseDoc(text: string, comment: Comment, vocabulary: Vocabulary): Doc {
  const lines = linesOf(text, comment);
  markExamples(lines);
  const { starts, namesTouchingText } = findTagStarts(text, lines, vocabulary);
  const tags = starts.map((start, index) => readTag(start, starts[index + 1], lines));
  return { comment, lines, tags, touching: namesTouchingText };
}

/** Reads a tag, whose text runs to the `next` one or to the end of the comment. */
function readTag({ name, at }: TagStart, next: TagStart | undefined, lines: readonly Line[]): Tag {
  const nameEnd = at + "@".length + name.length;
  const pieces = linesWithin([nameEnd, next?.at ?? Infinity], lines);
  const [first, ...rest] = pieces;
  const end = pieces.findLast(({ text }) => text !== "")?.end ?? nameEnd;
  // The spelling is how the text is joined to the name: `@NoTests text`, `@NoTests: text` or `@NoTests("text")`.
  const { text, spelling } = readText(first?.text ?? "", rest);

  // In a list such as `@NoTests, @NoDocs`, the comma is no part of the text.
  const endsInListComma = text === "," || (next !== undefined && text.endsWith(","));
  return {
    name,
    range: [at, end],
    nameEnd,
    spelling,
    // An empty line stands between the tag's name and its text, if it has any.
    isTextApart: first?.text === "" && rest[0]?.text === "",
    text: endsInListComma ? text.slice(0, -1).trimEnd() : text,
  };
}

/** The part of each line that lies within a span. Where the span starts in mid-line, the white space there is kept. */
function linesWithin([start, end]: Range, lines: readonly Line[]): Pick<Line, "text" | "indent" | "end">[] {
  const startOfLine = (index: number) => lines[index]?.start;
  const lastCharacterAt = end - 1;
  const firstIndex = lastAtMost(lines.length, startOfLine, start);
  const lastIndex = lastAtMost(lines.length, startOfLine, lastCharacterAt);
  return lines.slice(firstIndex, lastIndex + 1).map((line) => {
    const from = Math.max(line.start, start);
    // `from` and `end` count from the start of the file, and `line.text` starts at `line.start`.
    const text = line.text.slice(from - line.start, end - line.start).trimEnd();
    return { text, indent: line.indent, end: from + text.length };
  });
}

/** The words of a tag and how it is spelt, from the rest of its first line and the lines below that. */
function readText(first: string, rest: readonly Pick<Line, "text" | "indent">[]): Pick<Tag, "text" | "spelling"> {
  const [separator = ""] = SEPARATOR.exec(first) ?? [];
  const text = joinLines(first.slice(separator.length).trim(), rest);
  if (separator !== "") return { text, spelling: "separated" };
  const wordsOfCall = first.startsWith("(") ? readCall(text) : undefined;
  if (wordsOfCall !== undefined) return { text: wordsOfCall, spelling: "call" };
  return { text, spelling: "canonical" };
}

/** The words of a tag that is written as a call, `("text") more` or `() more`, without the brackets and quotes. */
function readCall(text: string): string | undefined {
  // The text starts with the opening bracket.
  const inside = text.slice(1).trimStart();
  if (inside.startsWith(")")) return inside.slice(1).trim();
  const quote = CLOSING_QUOTES.get(inside.charAt(0));
  if (quote === undefined) return undefined;

  const afterQuote = inside.slice(1);
  // The closing is a quote that is not escaped, and then a bracket.
  const closing = new RegExp(String.raw`(?<!\\)${quote}\s*\)`).exec(afterQuote);
  if (!closing) return undefined;
  const unescaped = afterQuote.slice(0, closing.index).replace(/\\(["'`])/g, "$1");
  const more = afterQuote.slice(closing.index + closing[0].length);
  return (unescaped + more).trim();
}
