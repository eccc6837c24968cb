import { isDismissed, isNote, type Entry } from "../entries.js";
import { saySame, type Pair } from "./matching.js";

/**
 * Sets `outgrows` on the new notes that only an old tag without words declares. Such a tag stands for the items that
 * were there, and for further TODOs of its own declaration.
 */
export function markOutgrown(pairs: readonly Pair[]): void {
  const unchanged = new Set<Entry>();
  for (const { from, to } of pairs) {
    if (from && to && saySame(from, to)) unchanged.add(to);
  }
  for (const { to } of pairs.filter(bringsNewWork)) {
    if (!to || !isNote(to)) continue;
    const tags = to.bareDeclarers ?? [];
    if (tags.some((tag) => !unchanged.has(tag))) continue;
    if (to.kind === "todo" && tags.some((tag) => tag.element === to.element)) continue;
    to.outgrows = tags[0];
  }
}

function bringsNewWork({ from, gained = [] }: Pair): boolean {
  return from === undefined || isDismissed(from) || gained.length > 0;
}
