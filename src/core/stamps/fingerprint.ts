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
const LINE_BREAK_AND_INDENT = /(?:\r\n?|\n)([ \t]*)/g;
const WORD_CHARACTER = /[\w$]|[^\s\p{ASCII}]/u;

const fingerprinterOf = memoize((model: Model) => fingerprinter(model, () => true));
// Format 1 also allows a digest in which the stamps on wrapped locals are words like any other.
const stricterFingerprinterOf = memoize((model: Model) => fingerprinter(model, ({ element }) => !element.isWrapped));

/** What a fingerprint needs to know of its file. */
interface HashedFile {
  readonly source: Source;
  /** The stamps that are cut out of each comment. */
  readonly stamps: ReadonlyMap<Comment, readonly WellFormedStamp[]>;
  /** The strings and pieces of templates, in source order. */
  readonly literals: readonly { readonly range: Range }[];
}

/** Makes a function that gives the fingerprint of an element's text, without the stamps for which `isCutOut` holds. */
function fingerprinter(model: Model, isCutOut: (stamp: WellFormedStamp) => boolean) {
  const wellFormed = stampsOf(model).filter((stamp) => stamp.fault === undefined);
  const stamps = groupBy(wellFormed.filter(isCutOut), ({ doc }) => doc.comment);
  const literals = model.outline.elements
    .flatMap((element) => element.literals.map((range) => ({ range })))
    .sort((a, b) => a.range[0] - b.range[0]);
  const file: HashedFile = { source: model.source, stamps, literals };

  return memoize((overloadSet: OverloadSet) => {
    const parts = hashedPartsOf(spanOf(overloadSet), file);
    // Loaded here, as most projects have no stamps and should not wait for it.
    return process.getBuiltinModule("node:crypto").createHash("sha256").update(JSON.stringify(parts)).digest("hex");
  });
}

/**
 * A span as it is hashed: code and comments by turns, with each comment as its opener and its words. So `a; // Pays.`
 * gives `["a; ", ["//", "Pays."], ""]`.
 */
function hashedPartsOf([start, end]: Range, file: HashedFile): (string | string[])[] {
  const { source } = file;
  const parts: (string | string[])[] = [];
  // The code since the last comment among the parts, and the offset where it goes on.
  let code = "";
  let from = skipAll(/[ \t]/, start, source);
  for (const comment of source.commentsIn([start, end])) {
    const [commentStart, commentEnd] = comment.range;
    code += hashedCodeOf([from, commentStart], file);
    const stamps = file.stamps.get(comment) ?? [];
    const words = hashedWordsOf(comment, stamps, source);
    // What precedes an element on its line is outside it, and must not matter.
    const startsLine = commentStart === start || source.startsLine(commentStart);
    const endsLine = source.endsLine(commentEnd);
    // A line break in a comment between two tokens can end a statement.
    const splitsLine = !startsLine && !endsLine && source.spansLines(comment.range);

    const holdsOnlyStamps = stamps.length > 0 && words.length === 0;
    if (holdsOnlyStamps) {
      // The comment is left out with the white space after it, so that adding a stamp changes no fingerprint.
      const standsAlone = startsLine && endsLine;
      const pastComment = standsAlone ? source.pastLineEnd(commentEnd) : commentEnd;
      from = skipAll(SPACE_IN_LINE, pastComment, source);
      const wouldJoinWords = WORD_CHARACTER.test(code.slice(-1)) && WORD_CHARACTER.test(source.text.charAt(from));
      if (splitsLine) code += "\n";
      else if (wouldJoinWords) code += " ";
    } else {
      const hashedComment = [OPENERS[comment.kind], ...words];
      if (splitsLine) hashedComment.push("\n");
      parts.push(code, hashedComment);
      code = "";
      from = commentEnd;
    }
  }
  parts.push(code + hashedCodeOf([from, end], file));
  return parts;
}

/** Some code with each line break as LF, and without indentation. In a literal, that is part of the value and stays. */
function hashedCodeOf(range: Range, { source, literals }: HashedFile): string {
  return source.slice(range).replace(LINE_BREAK_AND_INDENT, (_, indent: string, offsetInCode: number) => {
    const isInLiteral = covers(literals, range[0] + offsetInCode);
    return isInLiteral ? `\n${indent}` : "\n";
  });
}

/** The SHA-256 of what a stamp on an element vouches for. Overloads are one function and have one fingerprint. */
export function fingerprintOf(element: Element, model: Model): string {
  return fingerprinterOf(model)(element.overloadSet);
}

/** Whether a stamp is on a whole file of which the host shows only a part, so that it cannot be checked. */
export function isOnPartlySeenFile(stamp: Stamp, model: Model): stamp is WellFormedStamp {
  return stamp.fault === undefined && isFile(stamp.element) && model.parsed.unseen !== undefined;
}

/** Whether a stamp is well formed and its text is unchanged since. */
export function isValid(stamp: Stamp, model: Model): stamp is WellFormedStamp {
  return stamp.fault === undefined && hasFingerprint(stamp.element, stamp.digest, model);
}

export function hasFingerprint(element: Element, digest: string, model: Model): boolean {
  return digest === fingerprintOf(element, model) || digest === stricterFingerprinterOf(model)(element.overloadSet);
}

/** The words of a comment, without some stamps in it, and without the star that opens each later line. */
function hashedWordsOf(comment: Comment, stamps: readonly WellFormedStamp[], source: Source): string[] {
  const [bodyStart, bodyEnd] = bodyOf(comment);
  // The text before, between and after the stamps.
  const pieces: string[] = [];
  let from = bodyStart;
  for (const { range } of stamps) {
    pieces.push(source.slice([from, range[0]]));
    from = range[1];
  }
  pieces.push(source.slice([from, bodyEnd]));
  return pieces.flatMap((piece) => piece.replace(LINE_STAR, " ").match(/\S+/g) ?? []);
}

/** The first offset, from `offset` on, whose character does not match a pattern. */
function skipAll(character: RegExp, offset: number, { text }: Source): number {
  let at = offset;
  while (character.test(text.charAt(at))) at += 1;
  return at;
}
