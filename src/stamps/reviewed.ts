import type { Model } from "../core/model/model.js";
import { pathOf, spanOf, type Element } from "../core/outline/elements.js";
import { decode } from "../project/files/read.js";
import { parseFile } from "../project/parsing/parse.js";
import type { FileSetup } from "../project/setup.js";
import { hasFingerprint } from "../core/stamps/fingerprint.js";
import { stampsOf, type WellFormedStamp } from "../core/stamps/inline.js";
import { digestOf, type StampRecord } from "./records.js";
import { withStamp } from "./stamp-inline.js";

/** The part of a file that a stamp is about. A binary file has no text. */
export interface Excerpt {
  readonly text: string | undefined;
  readonly firstLine: number;
}

/** A stale stamp's text as it is now, and the way to know it as it was. */
export interface Sought {
  readonly file: string;
  readonly now: Excerpt;
  /** The reviewed text, if this version of the file has it. */
  readonly in: (version: Buffer) => Excerpt | undefined;
  /** An inline stamp's digest, which moves with its element from file to file. */
  readonly digest?: string;
}

export function recordSought(file: string, { mode, sha256 }: StampRecord, bytes: Buffer): Sought {
  const whole = (version: Buffer) => ({
    text: digestOf(version).mode === "text" ? version.toString() : undefined,
    firstLine: 1,
  });
  const isReviewed = (digest: ReturnType<typeof digestOf>) => digest.mode === mode && digest.sha256 === sha256;
  return { file, now: whole(bytes), in: (version) => (isReviewed(digestOf(version)) ? whole(version) : undefined) };
}

export function inlineSought(file: string, stamp: WellFormedStamp, model: Model, setup: FileSetup): Sought {
  const { digest, quality, reviewer, time } = stamp;
  const path = pathOf(stamp.element);
  const parse = (text: string) => parseFile(file, text, setup);
  const find = (old: Model) => {
    const stamped = stampsOf(old).flatMap((each) => (!each.fault && each.digest === digest ? [each.element] : []));
    // The text may have been committed before its stamp was, and a first stamp on a file brings `@file` with it.
    const named = old.outline.elements.filter((element) => pathOf(element) === path);
    const found = [...stamped, ...named].find((element) => hasFingerprint(element, digest, old));
    const isStampable = path === "(file)" && stamped.length === 0;
    return (
      found ??
      (isStampable && withStamp(old.text, 0, { quality, reviewer, time }, parse).includes(digest)
        ? old.outline.file
        : undefined)
    );
  };
  return {
    file,
    digest,
    now: excerptOf(stamp.element, model),
    in(version) {
      try {
        const old = parse(decode(version));
        const element = find(old);
        return element && excerptOf(element, old);
      } catch {
        // A text that does not parse was never stamped.
        return undefined;
      }
    },
  };
}

function excerptOf({ overloadSet }: Element, { source, lines }: Model): Excerpt {
  const [start, end] = spanOf(overloadSet);
  const indent = source.startsLine(start) ? source.indentBefore(start) : "";
  return { text: (indent + source.slice([start, end])).replace(/[\r\n]*$/, "\n"), firstLine: lines.lineOf(start) };
}
