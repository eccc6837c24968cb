import { guessFor, LONGEST_WORD } from "../vocabulary/guesses.js";
import { isKnown, type Vocabulary } from "../vocabulary/names.js";
import { STANDARD_TAGS } from "../vocabulary/standard-tags.js";
import type { Line, Range } from "./lines.js";

/** A name after an `@`, with the offset of that `@`. */
export interface TagStart {
  readonly name: string;
  readonly at: number;
}

export interface TagStarts {
  /** Where each tag starts, ours or not. */
  readonly starts: TagStart[];
  /** The annotation names that are no tags because they touch other text, as in `(@NoTests)`. */
  readonly namesTouchingText: TagStart[];
}

/** The closing quote for each opening one. */
export const CLOSING_QUOTES: ReadonlyMap<string, string> = new Map(
  Object.entries({ '"': '"', "'": "'", "`": "`", "“": "”", "‘": "’", "„": "“", "«": "»" }),
);

// The look-ahead keeps `@scope/pkg`, `@a-b-c`, `@example.org` and `@José` from being read as a shorter name.
const INLINE_TAG = /@([A-Za-z]\w*(?:-[A-Za-z]+)?)(?![\p{L}\p{N}_$@]|[-./][\p{L}\p{N}])/uy;
// Hyphenated tags such as `@ts-ignore` belong to other tools, but still end the text above them.
const LINE_TAG = /^@([A-Za-z][\w-]*)(?![\p{L}\p{N}_$@-]|[./][\p{L}\p{N}])/u;
/** What matters in a paragraph: an escaped character, a run of backticks, the opening of an inline tag, and an `@`. */
const TOKEN = /\\\S|`+|\{@|@/g;
/** How far around an `@` the search for a touching name looks. */
const CONTEXT_LENGTH = 200;

/** Finds the tags in the lines of a comment. Those in examples, code spans and `{@link}` do not count. */
export function findTagStarts(text: string, lines: readonly Line[], vocabulary: Vocabulary): TagStarts {
  const found: TagStarts = { starts: [], namesTouchingText: [] };
  for (const [start, end] of paragraphsOf(lines)) {
    const paragraph = text.slice(start, end);
    if (!paragraph.includes("@")) continue;
    const { starts, namesTouchingText } = tagStartsIn(paragraph, vocabulary);
    for (const { name, at } of starts) found.starts.push({ name, at: start + at });
    for (const { name, at } of namesTouchingText) found.namesTouchingText.push({ name, at: start + at });
  }
  return found;
}

/** The spans within which a code span or `{@link}` can run. Each line that starts with a tag begins one. */
function paragraphsOf(lines: readonly Line[]): Range[] {
  const paragraphs: Range[] = [];
  let open: [start: number, end: number] | undefined;
  for (const line of lines) {
    if (line.isExample || line.text === "") {
      open = undefined;
    } else if (open && !LINE_TAG.test(line.text)) {
      open[1] = line.end;
    } else {
      open = [line.start, line.end];
      paragraphs.push(open);
    }
  }
  return paragraphs;
}

/**
 * The tags of one paragraph, and the names that are no tags only because they touch other text, as in `(@NoTests)`.
 * Their offsets count from the start of the paragraph.
 */
function tagStartsIn(paragraph: string, vocabulary: Vocabulary): TagStarts {
  const starts: TagStart[] = [];
  const namesTouchingText: TagStart[] = [];
  const pastCloser = closerFinderIn(paragraph);
  let from = 0;
  for (let token = nextToken(paragraph, from); token; token = nextToken(paragraph, from)) {
    const { 0: symbol, index: at } = token;
    from = at + symbol.length;
    // Nothing inside a `{@link}` or a code span is a tag. One that never closes is plain text.
    if (symbol === "{@") from = pastCloser("}", from) ?? from;
    if (symbol.startsWith("`")) from = pastCloser(symbol, from) ?? from;
    if (symbol !== "@") continue;

    const followsTag = starts.length > 0;
    const name = tagNameAt(paragraph, at, followsTag, vocabulary);
    // An `@` that starts none of our tags may still have been meant to.
    const isOurTag = name !== undefined && isKnown(name, vocabulary);
    const touchingName = isOurTag ? undefined : touchingNameAt(paragraph, at, vocabulary);
    if (touchingName !== undefined) namesTouchingText.push({ name: touchingName, at });
    if (name === undefined) continue;

    starts.push({ name, at });
    // Skip the text of `@Name("text")`, in which an `@` starts no tag.
    const nameEnd = from + name.length;
    const quote = paragraph[nameEnd] === "(" ? CLOSING_QUOTES.get(paragraph.charAt(nameEnd + 1)) : undefined;
    if (quote === undefined) continue;
    const textStart = nameEnd + '("'.length;
    from = pastCloser(`${quote})`, textStart) ?? from;
  }
  return { starts, namesTouchingText };
}

/** The next escaped character, run of backticks, `{@` or `@` in a paragraph. */
function nextToken(paragraph: string, from: number): RegExpExecArray | null {
  TOKEN.lastIndex = from;
  return TOKEN.exec(paragraph);
}

/**
 * Makes a function that gives the offset past the next `closer` in a paragraph, if there is one. A closer that was
 * found missing is not looked for again, so that many unclosed openers cost only one search.
 */
function closerFinderIn(paragraph: string): (closer: string, from: number) => number | undefined {
  const missing = new Set<string>();
  return (closer, from) => {
    if (missing.has(closer)) return undefined;
    const isBackticks = /^`+$/.test(closer);
    const index = isBackticks ? indexOfRun(paragraph, closer, from) : paragraph.indexOf(closer, from);
    if (index >= 0) return index + closer.length;
    missing.add(closer);
    return undefined;
  };
}

/** The offset of the next run of backticks that is exactly as long as `run`, or -1. */
function indexOfRun(paragraph: string, run: string, from: number): number {
  const runs = /`+/g;
  runs.lastIndex = from;
  for (let match = runs.exec(paragraph); match; match = runs.exec(paragraph)) {
    if (match[0] === run) return match.index;
  }
  return -1;
}

/**
 * The name of the tag that an `@` starts. Any name is a tag at the start of a line, but only a familiar one further on.
 */
function tagNameAt(paragraph: string, at: number, followsTag: boolean, vocabulary: Vocabulary): string | undefined {
  // A line that starts with a tag begins a paragraph, so such a tag is always at offset 0.
  if (at === 0) return LINE_TAG.exec(paragraph)?.[1];
  INLINE_TAG.lastIndex = at;
  const name = INLINE_TAG.exec(paragraph)?.[1];
  if (name === undefined) return undefined;

  const before = paragraph.charAt(at - 1);
  // After a comma, an annotation is a tag only in a list, as in `@NoTests,@NoDocs`.
  if (before === ",") return followsTag && vocabulary.definitions.has(name) ? name : undefined;
  if (!/\s/.test(before)) return undefined;
  if (isKnown(name, vocabulary) || STANDARD_TAGS.has(name)) return name;

  const nameEnd = at + "@".length + name.length;
  const isNearMiss = guessFor(name, paragraph.slice(nameEnd, nameEnd + LONGEST_WORD), vocabulary);
  return isNearMiss ? name : undefined;
}

/** The annotation that an `@` was meant to start, although it touches other text, as in `(@NoTests)`. */
function touchingNameAt(paragraph: string, at: number, { definitions }: Vocabulary): string | undefined {
  // The suffix is the start of what continues the name, as `.o` is in `@NoTests.org`.
  const [, name = "", suffix = ""] = /^@(\w+)([-./]\w)?/.exec(paragraph.slice(at, at + CONTEXT_LENGTH)) ?? [];
  if (!definitions.has(name)) return undefined;
  const before = paragraph.slice(Math.max(0, at - CONTEXT_LENGTH), at);
  const followsWord = /\w$/.test(before);

  // A name in quotes is only spoken of: "@NoTests"
  if (/["'“‘„«]$/.test(before)) return undefined;
  // A URL: https://example.org/@NoTests
  if (/:\/\/\S*$/.test(before)) return undefined;
  // An email address: kim@NoTests.org
  if (followsWord && suffix.startsWith(".")) return undefined;
  // A project's own name in lower case may be part of a package's name: @wip/tools, tools@wip
  if (/^[a-z]/.test(name) && (followsWord || suffix !== "")) return undefined;
  return name;
}
