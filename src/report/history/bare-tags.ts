import { isNote, type Entry } from "../entries.js";
import { saySame, type Pair } from "./matching.js";

/**
 * Marks the new notes that only an old tag without words declares. Such a tag stands for the items that were there,
 * and for further TODOs of its own declaration.
 */
export function markOutgrown(pairs: readonly Pair[]): void {
  const untouched = new Set<Entry>(pairs.flatMap(({ from, to }) => (from && to && saySame(from, to) ? to : [])));
  for (const { from, to, gained } of pairs) {
    if (!to || !isNote(to) || (from && from.dismissal === undefined && !gained?.length)) continue;
    const tags = to.bareDeclarers ?? [];
    if (tags.every((tag) => untouched.has(tag) && (to.kind === "placeholder" || tag.element !== to.element))) {
      to.outgrows = tags[0];
    }
  }
}
