import { memoize } from "../../collections.js";
import type { Doc, Tag } from "../comments/doc-tags.js";
import type { Range } from "../comments/lines.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import { DIGEST, REVIEWER, TIME, type Review } from "./fields.js";

const FIELDS_IN_BACKTICKS = /^`([^`]*)`/;
const LATER_VERSION = /^v(?:[2-9]|[1-9]\d+)$/;

interface StampTag {
  readonly quality: string;
  readonly doc: Doc;
  readonly tag: Tag;
  /** From the `@` to the closing backtick, as words after that are not part of the stamp. Without one, the whole tag. */
  readonly range: Range;
  /** Whether the range holds words of the user's own, as in `@Tested by hand`. */
  readonly coversWords: boolean;
}

export interface WellFormedStamp extends StampTag, Review {
  readonly fault?: undefined;
  readonly element: Element;
  readonly digest: string;
}

export interface FaultyStamp extends StampTag {
  readonly fault: "unattached" | "noFingerprint" | "newer" | "malformed";
}

/** What is wrong with a stamp, to follow its name in a sentence. */
export const FAULTS: Record<FaultyStamp["fault"], string> = {
  unattached: "is attached to no element, so it vouches for nothing",
  noFingerprint: "has no fingerprint, so nothing ties it to the text that was reviewed",
  newer: "was written by a newer version of eslint-plugin-stagean, which this one cannot check",
  malformed: "is not in the form `v1 reviewer time sha256:digest`",
};

export type Stamp = WellFormedStamp | FaultyStamp;

/** The text of a stamp's tag. */
export function stampText({ reviewer, time }: Review, digest: string): string {
  return `\`v1 ${reviewer} ${time} sha256:${digest}\``;
}

/** Whether a file has something in the shape of a stamp, whatever the name of its tag. */
export function mayHoldStamp(read: () => Buffer): boolean {
  try {
    // A tag's name and then a backtick and a version, perhaps on the comment's next line.
    return /@\w+[\s*]+`v\d/.test(read().toString("latin1"));
  } catch {
    // Whoever goes on to use the file says why it cannot be read.
    return false;
  }
}

/** A file's inline stamps, in source order. */
export const stampsOf = memoize((model: Model): readonly Stamp[] =>
  model.markedDocs.flatMap((doc) => {
    const tags = doc.tags.filter(({ name }) => model.vocabulary.stamps.has(name));
    return tags.map((tag) => readStamp({ quality: tag.name, doc, tag, ...extentOf(tag, model) }, model));
  }),
);

/**
 * The range of a stamp in its tag: up to the backtick that ends its fields, or the whole tag if it has none. In that
 * case the range may cover words of the user's own, as in `@Tested by hand`.
 */
function extentOf(tag: Tag, { text }: Model): Pick<StampTag, "range" | "coversWords"> {
  const opensWithFields = tag.spelling === "canonical" && FIELDS_IN_BACKTICKS.test(tag.text);
  if (!opensWithFields) return { range: tag.range, coversWords: tag.text !== "" };
  const opening = text.indexOf("`", tag.nameEnd);
  const closing = text.indexOf("`", opening + 1);
  return { range: [tag.range[0], closing + 1], coversWords: false };
}

/** A stamp with its element and fields, or with what is wrong with it. */
function readStamp(stamp: StampTag, model: Model): Stamp {
  const { doc, tag } = stamp;
  const element = model.outline.hostOf(doc.comment);
  // Stamp format 1 does not know tag-only elements. A stamp on one is plain text in the fingerprint around it.
  if (!element || element.isTagOnly) return { ...stamp, fault: "unattached" };
  const fields = FIELDS_IN_BACKTICKS.exec(tag.text)?.[1]?.split(/\s+/) ?? [];
  const [version = "", reviewer = "", time = "", fingerprint = ""] = fields;
  if (LATER_VERSION.test(version)) return { ...stamp, fault: "newer" };
  if (!tag.text.includes("sha256:")) return { ...stamp, fault: "noFingerprint" };

  const digest = fingerprint.slice("sha256:".length);
  const hasShape = fields.length === 4 && version === "v1" && fingerprint.startsWith("sha256:");
  const hasValidFields = REVIEWER.test(reviewer) && TIME.test(time) && DIGEST.test(digest);
  if (tag.spelling !== "canonical" || !hasShape || !hasValidFields) return { ...stamp, fault: "malformed" };
  return { ...stamp, element, reviewer, time, digest };
}
