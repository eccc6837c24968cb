import { isDismissed, type Entry } from "../entries.js";
import { saySame, type Pair } from "./matching.js";

/**
 * Sets `outgrows` on the new items that only an old tag without words declares. Such a tag stands for the items that
 * were there, and for further TODOs in its own declaration or in one that had an item.
 */
export function markOutgrown(pairs: readonly Pair[]): void {
  const unchanged = new Set<Entry>();
  const placesWithItems = new Set<string>();
  for (const { from, to } of pairs) {
    if (!from) continue;
    if (to && saySame(from, to)) unchanged.add(to);
    if (from.kind !== "annotation" && !isDismissed(from)) placesWithItems.add(placeOf(to ?? from));
  }

  for (const { to } of pairs.filter(bringsNewWork)) {
    if (!to || to.kind === "annotation") continue;
    const tags = to.bareDeclarers ?? [];
    if (tags.some((tag) => !unchanged.has(tag))) continue;
    const isKnownPlace = placesWithItems.has(placeOf(to)) || tags.some((tag) => tag.element === to.element);
    if (to.kind === "todo" && isKnownPlace) continue;
    to.outgrows = tags[0];
  }
}

function placeOf({ file, element }: Entry): string {
  return JSON.stringify([file, element]);
}

function bringsNewWork({ from, to, gained = [] }: Pair): boolean {
  if (from === undefined || isDismissed(from) || gained.length > 0) return true;
  // A stub that was something else has lost its own tag, or the work that it did.
  return to?.kind === "stub" && from.kind !== "stub";
}
