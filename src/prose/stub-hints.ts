import { lastAtMost } from "../collections.js";
import { endsInOpener, type Range } from "../comments/lines.js";
import { admitsStub } from "./admissions.js";

// Every admission has one of these words, so a new one needs its word here. A test checks the examples. Short words are
// slow to find, so those are looked for only in comments and errors.
const ANYWHERE = /implement(?!s\b|ing|ation(?<!(?:real|stub|placeholder) implementation))|placeholder/gi;
const IN_COMMENTS = /stub|implementation|production|\bnow\b|\breal\b|\bactual\b/gi;
const ERROR = /(?:throw\b|reject\()[^;]{0,200}?(?:implement|todo|tbd|nyi|wip|stub|written|be done)/iy;
// `indexOf` stops at each first letter, so it is given "throw" and "reject" from their rarer ones on.
const ERROR_OPENERS = [
  ["hrow", 1],
  ["ject(", 2],
] as const;

const IDLE_STEP = /\s*(?:\}|return\b|console\b)/y;
const NEARBY = 200;

/**
 * The offsets in source text near which a body may admit to being a stub, in order. It needs no parsing, but is
 * quicker and surer with the comments that a parser found.
 */
export function stubHintsIn(
  text: string,
  comments: readonly { readonly range: Range }[] = likeCommentsIn(text),
): number[] {
  const hints: number[] = [];
  const matchesAt = (pattern: RegExp, at: number) => ((pattern.lastIndex = at), pattern.test(text));
  // A doc comment is about what follows it, and holds most of these words.
  const isInDoc = (at: number) => {
    const [start = 0, end = 0] =
      comments[lastAtMost(comments.length, (index) => comments[index]?.range[0], at)]?.range ?? [];
    return at < end && text.startsWith("/**", start) && !matchesAt(IDLE_STEP, end);
  };
  const search = (pattern: RegExp, piece: string, start: number) => {
    for (let match = pattern.exec(piece); match; match = pattern.exec(piece)) {
      const at = start + match.index;
      if (!isInDoc(at) && admitsNear(text, at)) hints.push(at);
    }
  };

  search(ANYWHERE, text, 0);
  comments.forEach(({ range }) => {
    if (text[range[0] + 2] !== "*") search(IN_COMMENTS, text.slice(range[0], range[1]), range[0]);
  });
  for (const [rest, skipped] of ERROR_OPENERS) {
    for (let at = text.indexOf(rest); at >= 0; at = text.indexOf(rest, at + 1)) {
      if (matchesAt(ERROR, at - skipped) && !isInDoc(at)) hints.push(at);
    }
  }
  return hints.sort((a, b) => a - b);
}

function admitsNear(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - NEARBY), at);
  if (/[ps]/i.test(text.charAt(at)) && endsInOpener(before.slice(-20))) return true;
  return admitsStub((before + text.slice(at, at + NEARBY)).replace(/[\r\n]\s*(?:\/\/+|\*)?/g, " "));
}

/**
 * The comments, and whatever in a string looks like one. They may overlap, so that such a thing hides none.
 */
function likeCommentsIn(text: string): { range: Range }[] {
  const found: { range: Range }[] = [];
  for (const [opener, closer] of [
    ["//", "\n"],
    ["/*", "*/"],
  ] as const) {
    for (let at = text.indexOf(opener); at >= 0;) {
      const closing = text.indexOf(closer, at + 2);
      const end = closing < 0 ? text.length : closing + closer.length;
      // A pattern such as "src/**" must not pass for a doc comment, or the code after it would go unsearched.
      const start =
        text.startsWith("/**", at) && !/(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, at - NEARBY), at)) ? at + 1 : at;
      found.push({ range: [start, end] });
      at = text.indexOf(opener, end);
    }
  }
  return found.sort((a, b) => a.range[0] - b.range[0]);
}
