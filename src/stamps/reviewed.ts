import type { Model } from "../core/model/model.js";
import { isFile, pathOf, spanOf, type Element } from "../core/outline/elements.js";
import { decode } from "../project/files/read.js";
import { parseFile } from "../project/parsing/parse.js";
import type { FileSetup } from "../project/setup.js";
import { hasFingerprint } from "../core/stamps/fingerprint.js";
import { stampsOf, type WellFormedStamp } from "../core/stamps/inline.js";
import { digestOf, type StampRecord } from "./records.js";
import { withStamp } from "./stamp-inline.js";

/** The part of a file that a stamp is about. A binary file has no text. */
export interface StampedText {
  readonly text: string | undefined;
  readonly firstLine: number;
}

/** A stale stamp's text as it is now, and the way to know it as it was. */
export interface Sought {
  readonly file: string;
  readonly now: StampedText;
  /** The reviewed text, if this version of the file has it. */
  readonly findIn: (version: Buffer) => StampedText | undefined;
  /** An inline stamp's digest, which moves with its element from file to file. */
  readonly digest?: string;
}

/** What `verify --diff` looks for to explain a stale detached stamp. */
export function searchForRecord(file: string, record: StampRecord, bytes: Buffer): Sought {
  return {
    file,
    now: wholeExcerptOf(bytes),
    findIn(version) {
      const { mode, sha256 } = digestOf(version);
      const isReviewed = mode === record.mode && sha256 === record.sha256;
      return isReviewed ? wholeExcerptOf(version) : undefined;
    },
  };
}

/** What `verify --diff` looks for to explain a stale inline stamp. */
export function searchForInline(file: string, stamp: WellFormedStamp, model: Model, setup: FileSetup): Sought {
  const parse = (text: string) => parseFile(file, text, setup);
  return {
    file,
    digest: stamp.digest,
    now: excerptOf(stamp.element, model),
    findIn(version) {
      try {
        const old = parse(decode(version));
        const element = reviewedElementIn(old, stamp, parse);
        return element && excerptOf(element, old);
      } catch {
        // A text that does not parse was never stamped.
        return undefined;
      }
    },
  };
}

/** The element of an old version whose text is the one that a stamp vouches for. */
function reviewedElementIn(old: Model, stamp: WellFormedStamp, parse: (text: string) => Model): Element | undefined {
  const { digest } = stamp;
  const wellFormed = stampsOf(old).filter((each) => each.fault === undefined);
  const withSameStamp = wellFormed.filter((each) => each.digest === digest).map(({ element }) => element);
  // The text may have been committed before its stamp was, so elements of the same name are tried too.
  const path = pathOf(stamp.element);
  const namesakes = old.outline.elements.filter((element) => !element.isTagOnly && pathOf(element) === path);
  const found = [...withSameStamp, ...namesakes].find((element) => hasFingerprint(element, digest, old));
  if (found) return found;

  // What remains is a whole file as it was before it got this stamp.
  const isFileBeforeStamp = isFile(stamp.element) && withSameStamp.length === 0;
  if (!isFileBeforeStamp) return undefined;
  // A first stamp on a file adds `@file`, which changes the fingerprint. So the old text is stamped in the same way, to
  // see whether that gives the digest.
  const indexOfFile = 0;
  const restamped = withStamp(old.text, indexOfFile, stamp, parse);
  return restamped.includes(digest) ? old.outline.file : undefined;
}

/** A whole file as the text that a stamp is about. A binary file has no text. */
function wholeExcerptOf(bytes: Buffer): StampedText {
  const isText = digestOf(bytes).mode === "text";
  return { text: isText ? bytes.toString() : undefined, firstLine: 1 };
}

/** The text of an element and its overloads, for a diff: with its indent, and ending in one line break. */
function excerptOf({ overloadSet }: Element, { source, lines }: Model): StampedText {
  const [start, end] = spanOf(overloadSet);
  const indent = source.startsLine(start) ? source.indentBefore(start) : "";
  const text = indent + source.slice([start, end]);
  return { text: text.replace(/[\r\n]*$/, "\n"), firstLine: lines.lineOf(start) };
}
