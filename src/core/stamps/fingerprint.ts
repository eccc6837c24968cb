import { groupBy, memoize } from "../../collections.js";
import { bodyOf, type Comment, type Range } from "../comments/lines.js";
import { isFile, spanOf, type Element, type OverloadSet } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import { covers, SPACE_IN_LINE, type Source } from "../outline/source.js";
import { stampsOf, type Stamp, type WellFormedStamp } from "./inline.js";

// This is version 1 of a stored format, specified in docs/contributing/stamp-format.md. Any change to what it computes voids users'
// stamps. It reads text, and takes from the parser only where elements, comments and literals lie, which the language
// fixes.

const OPENERS = { line: "//", block: "/*", doc: "/**" };
const LINE_STAR = /[\r\n\u2028\u2029][^\S\r\n\u2028\u2029]*\*/g;
const WORD_CHARACTER = /[\w$]|[^\s\p{ASCII}]/u;

const fingerprinterOf = memoize((model: Model) => fingerprinter(model, () => true));
// Format 1 also allows a digest in which the stamps on wrapped locals are words like any other.
const stricterFingerprinterOf = memoize((model: Model) => fingerprinter(model, ({ element }) => !element.isWrapped));

function fingerprinter(model: Model, isCutOut: (stamp: WellFormedStamp) => boolean) {
  const { source } = model;
  const stamps = groupBy(
    stampsOf(model)
      .filter((stamp) => stamp.fault === undefined)
      .filter(isCutOut),
    ({ doc }) => doc.comment,
  );
  const literals = model.outline.elements
    .flatMap((element) => element.literals.map((range) => ({ range })))
    .sort((a, b) => a.range[0] - b.range[0]);
  const codeIn = (range: Range) =>
    source
      .slice(range)
      .replace(/(?:\r\n?|\n)([ \t]*)/g, (_, indent: string, at: number) =>
        covers(literals, range[0] + at) ? `\n${indent}` : "\n",
      );

  return memoize((overloadSet: OverloadSet) => {
    const [start, end] = spanOf(overloadSet);
    const parts: (string | string[])[] = [];
    let code = "";
    let from = pastRun(/[ \t]/, start, source);
    for (const comment of source.commentsIn([start, end])) {
      code += codeIn([from, comment.range[0]]);
      const own = stamps.get(comment) ?? [];
      const words = hashedWordsOf(comment, own, source);
      const { range } = comment;
      // What precedes an element on its line is outside it, and must not matter.
      const startsLine = range[0] === start || source.startsLine(range[0]);
      const endsLine = source.endsLine(range[1]);
      // A line break in a comment between two tokens can end a statement.
      const splitsLine = !startsLine && !endsLine && source.spansLines(range);
      if (own.length > 0 && words.length === 0) {
        from = pastRun(SPACE_IN_LINE, startsLine && endsLine ? source.pastLineEnd(range[1]) : range[1], source);
        const partsWords = WORD_CHARACTER.test(code.slice(-1)) && WORD_CHARACTER.test(source.text.charAt(from));
        if (splitsLine) code += "\n";
        else if (partsWords) code += " ";
      } else {
        parts.push(code, [OPENERS[comment.kind], ...words, ...(splitsLine ? ["\n"] : [])]);
        [code, from] = ["", range[1]];
      }
    }
    parts.push(code + codeIn([from, end]));
    // Loaded here, as most projects have no stamps and should not wait for it.
    return process.getBuiltinModule("node:crypto").createHash("sha256").update(JSON.stringify(parts)).digest("hex");
  });
}

/** The SHA-256 of what a stamp on an element vouches for. Overloads are one function and have one fingerprint. */
export function fingerprintOf(element: Element, model: Model): string {
  return fingerprinterOf(model)(element.overloadSet);
}

/** Whether a stamp is on a whole file of which the host shows only a part, so that it cannot be checked. */
export function isOutOfSight(stamp: Stamp, model: Model): stamp is WellFormedStamp {
  return stamp.fault === undefined && isFile(stamp.element) && model.parsed.unseen !== undefined;
}

/** Whether a stamp is well formed and its text is unchanged since. */
export function isValid(stamp: Stamp, model: Model): stamp is WellFormedStamp {
  return stamp.fault === undefined && hasFingerprint(stamp.element, stamp.digest, model);
}

export function hasFingerprint(element: Element, digest: string, model: Model): boolean {
  return digest === fingerprintOf(element, model) || digest === stricterFingerprinterOf(model)(element.overloadSet);
}

function hashedWordsOf(comment: Comment, stamps: readonly WellFormedStamp[], source: Source): string[] {
  const [start, end] = bodyOf(comment);
  const starts = [start, ...stamps.map(({ range }) => range[1])];
  const pieces = starts.map((from, index) => source.slice([from, stamps[index]?.range[0] ?? end]));
  return pieces.flatMap((piece) => piece.replace(LINE_STAR, " ").match(/\S+/g) ?? []);
}

function pastRun(character: RegExp, offset: number, { text }: Source): number {
  let at = offset;
  while (character.test(text.charAt(at))) at += 1;
  return at;
}
