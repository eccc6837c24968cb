import { groupBy } from "../../collections.js";
import { isOpen, type AnnotationEntry, type Entry } from "../entries.js";
import type { DeclaredCode } from "./declared-code.js";
import { goneIn, sayingKeyOf, type Pair } from "./matching.js";
import { hasCodeOf } from "./silenced.js";

/**
 * The tags that left one declaration for another while both exist, each with its old entry. That is what happens when
 * `const TAX = 1.2` is put between a tag and its function.
 */
export function movedAmong(pairs: readonly Pair[], declarations: DeclaredCode): Map<Entry, Entry> {
  const added = pairs.filter(({ from }) => !from).map(({ to }) => to);
  const addedTags = groupBy(added.filter(isOpenTag), (tag) => `${tag.file} ${sayingKeyOf(tag)}`);
  const oldTagOf = new Map<Entry, Entry>();
  for (const old of goneIn(pairs).filter(isOpenTag)) {
    const alike = addedTags.get(`${declarations.fileNow(old)} ${sayingKeyOf(old)}`);
    if (!alike || declarations.isGone(old)) continue;
    const free = alike.filter((tag) => !oldTagOf.has(tag));
    // A tag is displaced if a new declaration came between it and its own, and carried if it was put on another.
    const moved = displacedTag(old, free, declarations) ?? carriedTag(old, free, declarations);
    if (moved) oldTagOf.set(moved, old);
  }
  return oldTagOf;
}

function isOpenTag(entry: Entry | undefined): entry is AnnotationEntry {
  return entry?.kind === "annotation" && isOpen(entry);
}

/**
 * Finds an old tag on a new declaration that was put between it and its own. `alike` are the new tags that say the
 * same. One that is on a stub, or that a note explains, belongs where it is.
 */
function displacedTag(old: Entry, alike: readonly AnnotationEntry[], declarations: DeclaredCode): Entry | undefined {
  const inserted = declarations.namesInsertedAbove(old);
  return alike.find((tag) => inserted.has(tag.element) && tag.stubText === undefined && !tag.explainedBy);
}

/**
 * Finds an old Code tag on another declaration. `alike` are the new tags with its words. The first counts as that tag
 * if the old declaration is unchanged, since its work then cannot have been finished.
 */
function carriedTag(old: AnnotationEntry, alike: readonly Entry[], declarations: DeclaredCode): Entry | undefined {
  if (old.content !== "Code" || !old.hasOwnWords) return undefined;
  return hasCodeOf(old, declarations.codeNow(old)) ? alike[0] : undefined;
}
