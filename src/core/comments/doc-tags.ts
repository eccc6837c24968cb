import { isKnown, type Vocabulary } from "../vocabulary/names.js";
import { guessFor, LONGEST_WORD } from "../vocabulary/guesses.js";
import { STANDARD_TAGS } from "../vocabulary/standard-tags.js";
import { markExamples } from "./examples.js";
import { joinLines, linesOf, type Comment, type Line, type Range } from "./lines.js";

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

interface TagStart {
  readonly name: string;
  readonly at: number;
}

// The look-ahead keeps `@scope/pkg`, `@a-b-c`, `@example.org` and `@José` from being read as a shorter name.
const NAME = String.raw`@([A-Za-z]\w*(?:-[A-Za-z]+)?)(?![\p{L}\p{N}_$@]|[-./][\p{L}\p{N}])`;
const TAG = new RegExp(NAME, "uy");
// Hyphenated tags such as `@ts-ignore` belong to other tools, but still end the text above them.
const LINE_TAG = /^@([A-Za-z][\w-]*)(?![\p{L}\p{N}_$@-]|[./][\p{L}\p{N}])/u;
const SEPARATOR = /^[^\S\n]*(?::|[-–—](?=\s|$))/;
const QUOTES = new Map(Object.entries({ '"': '"', "'": "'", "`": "`", "“": "”", "‘": "’", "„": "“", "«": "»" }));

export function parseDoc(text: string, comment: Comment, vocabulary: Vocabulary): Doc {
  const lines = linesOf(text, comment);
  markExamples(lines);
  const touching: TagStart[] = [];
  const starts = paragraphsOf(lines).flatMap((range) => tagStartsIn(text, range, vocabulary, touching));
  let row = 0;
  const tags = starts.map(({ name, at }, index) => {
    while ((lines[row]?.end ?? Infinity) <= at) row += 1;
    const limit = starts[index + 1]?.at ?? comment.range[1];
    const nameEnd = at + 1 + name.length;
    const pieces: Pick<Line, "text" | "indent">[] = [];
    let end = nameEnd;
    for (let next = row, line = lines[next]; line && line.start < limit; line = lines[(next += 1)]) {
      const from = Math.max(line.start, nameEnd);
      const piece = text.slice(from, Math.min(line.end, limit)).trimEnd();
      if (piece !== "") end = from + piece.length;
      pieces.push({ text: piece, indent: line.indent });
    }
    const { text: words, spelling } = readText(pieces[0]?.text ?? "", pieces.slice(1));
    // A comma between tags is not text.
    const isListed = words === "," || index + 1 < starts.length;
    return {
      name,
      range: [at, end] as const,
      nameEnd,
      spelling,
      isTextApart: pieces[0]?.text === "" && pieces[1]?.text === "",
      text: isListed && words.endsWith(",") ? words.slice(0, -1).trimEnd() : words,
    };
  });
  return { comment, lines, tags, touching };
}

/** The spans within which a code span or `{@link}` can run. Each line that starts with a tag begins one. */
function paragraphsOf(lines: readonly Line[]): Range[] {
  const paragraphs: [number, number][] = [];
  let open: [number, number] | undefined;
  for (const line of lines) {
    if (line.isExample || line.text === "") open = undefined;
    else if (open && !LINE_TAG.test(line.text)) open[1] = line.end;
    else paragraphs.push((open = [line.start, line.end]));
  }
  return paragraphs;
}

function tagStartsIn(text: string, [start, end]: Range, vocabulary: Vocabulary, touching: TagStart[]): TagStart[] {
  const paragraph = text.slice(start, end);
  if (!paragraph.includes("@")) return [];
  const starts: TagStart[] = [];
  const tokens = /\\[^\s]|`+|\{@|@/g;
  const missing = new Set<string>();
  const skipTo = (closer: string, find: () => number) => {
    const found = missing.has(closer) ? -1 : find();
    if (found < 0) missing.add(closer);
    else tokens.lastIndex = found + closer.length;
  };

  for (let token = tokens.exec(paragraph); token; token = tokens.exec(paragraph)) {
    const { 0: symbol, index } = token;
    if (symbol === "{@") {
      skipTo("}", () => paragraph.indexOf("}", index));
    } else if (symbol.startsWith("`")) {
      skipTo(symbol, () => indexOfRun(paragraph, symbol, tokens.lastIndex));
    } else if (symbol === "@") {
      const name =
        index === 0 ? LINE_TAG.exec(paragraph)?.[1] : inlineTagAt(paragraph, index, starts.length > 0, vocabulary);
      const meant = isKnown(name ?? "", vocabulary) ? undefined : touchingNameAt(paragraph, index, vocabulary);
      if (meant !== undefined) touching.push({ name: meant, at: start + index });
      if (name === undefined) continue;
      starts.push({ name, at: start + index });
      const after = index + 1 + name.length;
      const quote = paragraph[after] === "(" ? QUOTES.get(paragraph.charAt(after + 1)) : undefined;
      if (quote !== undefined) skipTo(`${quote})`, () => paragraph.indexOf(`${quote})`, after + 2));
    }
  }
  return starts;
}

function inlineTagAt(
  paragraph: string,
  index: number,
  followsTag: boolean,
  vocabulary: Vocabulary,
): string | undefined {
  const before = paragraph.charAt(index - 1);
  TAG.lastIndex = index;
  const name = /[\s,]/.test(before) ? TAG.exec(paragraph)?.[1] : undefined;
  if (name === undefined) return undefined;
  if (before === ",") return followsTag && vocabulary.definitions.has(name) ? name : undefined;
  const after = paragraph.slice(TAG.lastIndex, TAG.lastIndex + LONGEST_WORD);
  return isKnown(name, vocabulary) || STANDARD_TAGS.has(name) || guessFor(name, after, vocabulary) ? name : undefined;
}

function touchingNameAt(paragraph: string, index: number, { definitions }: Vocabulary): string | undefined {
  const [, name = "", next = ""] = /^@(\w+)([-./]\w)?/.exec(paragraph.slice(index, index + 200)) ?? [];
  if (!definitions.has(name)) return undefined;
  const before = paragraph.slice(Math.max(0, index - 200), index);
  // In quotes it is being spoken of, and a plain word may be part of a package's name, an address or a link.
  const isMention = /["'“‘„«]$|:\/\/\S*$/.test(before) || (next.startsWith(".") && /\w$/.test(before));
  return isMention || (/^[a-z]/.test(name) && (next !== "" || /\w$/.test(before))) ? undefined : name;
}

/** Finds a run of backticks of exactly the opener's length. */
function indexOfRun(paragraph: string, run: string, from: number): number {
  const runs = /`+/g;
  runs.lastIndex = from;
  for (let match = runs.exec(paragraph); match; match = runs.exec(paragraph)) {
    if (match[0] === run) return match.index;
  }
  return -1;
}

function readText(first: string, rest: readonly Pick<Line, "text" | "indent">[]): Pick<Tag, "text" | "spelling"> {
  const separator = SEPARATOR.exec(first)?.[0] ?? "";
  const text = joinLines(first.slice(separator.length).trim(), rest);
  const called = first.startsWith("(") ? readCall(text) : undefined;
  if (called !== undefined) return { text: called, spelling: "call" };
  return { text, spelling: separator === "" ? "canonical" : "separated" };
}

/** Reads `("text") more` or `() more`. */
function readCall(text: string): string | undefined {
  const inside = text.slice(1).trimStart();
  if (inside.startsWith(")")) return inside.slice(1).trim();
  const quote = QUOTES.get(inside.charAt(0));
  const closing = quote === undefined ? null : new RegExp(String.raw`(?<!\\)${quote}\s*\)`).exec(inside.slice(1));
  if (!closing) return undefined;
  const quoted = inside.slice(1, 1 + closing.index).replace(/\\(["'`])/g, "$1");
  return (quoted + inside.slice(1 + closing.index + closing[0].length)).trim();
}
