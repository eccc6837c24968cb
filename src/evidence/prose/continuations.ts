import { anyOf, matchesAny, pattern, type Wording } from "../code/wording.js";

/** Shapes of a line that only commented-out code has. What is in brackets or quotes has been taken out. */
export const CODE_LINES: readonly Wording[] = [
  {
    name: "a statement's or block's end",
    pattern: /(?:\{|\{\}|[)\]}];|=>|\w[([]+)$|^[)\]}][)\]},;]*$|(?: = .*|^(?:return|import|export) .*);$/,
    catches: "drain(queue);",
    spares: "first the queue; then the rest;",
  },
  {
    name: "a call",
    pattern: /^(?:(?:await|return|throw|yield|new|void) )*[\w$.?!]*\w(?:<[\w<>, ]*>)?\(\)(?:[\w$.?!]|\(\)|\[\])*,?$/,
    catches: "await drain(queue)",
    spares: "drain(queue) is slow (see above)",
  },
  {
    name: "a keyword and a value",
    pattern:
      /^(?:await|return) (?:[\w$]+(?:\.[\w$]+)+|true|false|null|\d+|\[\]|"")$|^(?:if|for|while|switch) \(\)(?:$| (?:return|throw|break|continue)\b| [\w$.]+\(\)$)/,
    catches: "return this.total",
    spares: "if (and only if) it is due",
  },
  {
    name: "a declaration",
    pattern:
      /^(?:export )?(?:let|const|var|type) (?:[\w$]+|\{\}|\[\])(?::[^=]+)? = |^(?:(?:export|declare|default|async) )*function\*? [\w$]+\(\)|^import (?:.* from )?""$/,
    catches: "let left = total - used",
    spares: "let callers choose the size",
  },
  {
    name: "an assignment",
    pattern: /^[\w$.]+(?:\[\])? [-+*|&?]{0,2}= (?:await |new )?\S+(?: [-+*/|&?]+ \S+)*$/,
    catches: "this.left = total - used",
    spares: "size = 0 means no limit",
  },
  {
    name: "a key",
    pattern: /^(?:[\w$]+|""): (?:[\w$.!-]*(?:\(\)|\[\]|\{\}|"")?,|(?:-?\d[\d._]*|true|false|null|\[\]|\{\}|""))$/,
    catches: "timeout: 30,",
    spares: "note: it is slow,",
  },
  {
    name: "a link of a chain",
    pattern: /^\??\.[\w$]+\(/,
    catches: ".map(String)",
    spares: ".env files come first",
  },
  {
    name: "a tag of JSX",
    pattern: /^<\/?[A-Za-z][\w.-]*(?:\s.*)?>$|^<[A-Za-z][\w.-]*>.*<\/[\w.-]+>$|^<[A-Z][\w.]*$/,
    catches: "<Footer />",
    spares: "<input> elements lose the focus",
  },
];

// No line of code is told by more than this, and the cut keeps the patterns linear.
const LONGEST_LINE = 200;
/** A line that ends in one of these, or in a comma, is in the middle of a sentence. */
const DANGLING_WORD =
  anyOf(`an?, and, as, at, but, by, call, for, from, has, if, in, into, is, like, of, on, only, or, than,
  that, the, to, use, using, via, when, with`);
const DANGLING = new RegExp(String.raw`(?:,|\b${DANGLING_WORD})$`, "i");
/** A sentence that opens so goes on about the one before. */
const REFERS_TO_SENTENCE_BEFORE = pattern`^${anyOf(`This, That, These, It, See, Because, But, So, Otherwise, Also, Then,
  Currently, Ideally, Maybe, Until, Once, Blocked, Waiting, For now, Right now`)}\b`;
const QUOTED = /"[^"]*"|(?<!\w)'[^']*'/g;

/** Whether words end with a comma, or with a word that no sentence ends in. */
export function endsMidSentence(words: string): boolean {
  return DANGLING.test(words.slice(-LONGEST_LINE));
}

/** Whether words end with a full stop or the like. That of "e.g." ends nothing. */
export function endsSentence(words: string): boolean {
  return /(?<!\b(?:e\.g|i\.e|cf|vs))[.!?。！？]["')]?$/.test(words.slice(-LONGEST_LINE));
}

/** The lines of a comment as one, with a full stop where a line ends a sentence without one. */
export function withFullStops(lines: readonly string[]): string {
  return lines.map((line, index) => (lacksFullStop(line, lines[index + 1] ?? "") ? `${line}.` : line)).join(" ");
}

/** Whether a line ends its sentence without a full stop, to judge by the capital that starts the next line. */
function lacksFullStop(line: string, next: string): boolean {
  const endsWithWord = /[\p{L}\d)]$/u.test(line);
  const nextStartsSentence = /^[A-Z][a-z']*,? [a-z]/.test(next);
  return endsWithWord && nextStartsSentence && !endsMidSentence(line);
}

/** Whether a comment's line is commented-out code. */
export function isCode(line: string): boolean {
  // A long line is told only by an end such as `{` or `);`.
  if (line.length > LONGEST_LINE) return /(?:\{|[)\]}];)$/.test(line.slice(-2));
  const withEmptyStrings = line.replace(QUOTED, '""');
  return matchesAny(CODE_LINES, withEmptyBrackets(withEmptyStrings));
}

/** A line with nothing in the brackets that close on it: `add(a, b)` becomes `add()`. */
function withEmptyBrackets(line: string): string {
  const contentStarts: number[] = [];
  let shape = "";
  for (const character of line) {
    // At a closing bracket, drop all that came after its opening bracket. Where none is open, nothing is dropped.
    if (")]}".includes(character)) shape = shape.slice(0, contentStarts.pop());
    shape += character;
    if ("([{".includes(character)) contentStarts.push(shape.length);
  }
  return shape;
}

/**
 * Whether a comment's line continues the TODO in the line above it. Someone who continues either ends the sentence
 * above or indents, so a line that starts with a capital after neither is a separate remark.
 */
export function continuesLineAbove(above: string, line: string, isIndented: boolean): boolean {
  if (isCode(line)) {
    // A sentence such as "Replace it with" can go on with a call or a JSX tag, but not with a whole statement.
    const isCallOrTag = /^[\w$.]+\(.*\)$|^<.*>$/.test(line);
    return endsMidSentence(above) && isCallOrTag;
  }
  if (endsMidSentence(above) || isIndented) return true;
  const isAbovePunctuated = /[.!?:;–—-]$/.test(above);
  if (isAbovePunctuated) return true;
  // A name such as `Date.now` or `Number(` does not count as a capital.
  const startsWithCapital = /^[A-Z][a-z]+\b(?![.(])/.test(line);
  return !startsWithCapital || REFERS_TO_SENTENCE_BEFORE.test(line);
}
