import { isDismissed, type Entry } from "../entries.js";
import { saySame, type Pair } from "./matching.js";

/**
 * Finds the new items that only an old tag without words declares, and sets their `outgrows` to that tag, which makes
 * them untracked. Such a tag covers the items that were there, and further TODOs in its own declaration or in one that
 * had an item. Each pair is an entry before a branch (`from`) and after it (`to`).
 */
export function markOutgrown(pairs: readonly Pair[]): void {
  const unchanged = new Set<Entry>();
  const placesWithItems = new Set<string>();
  for (const { from, to } of pairs) {
    if (!from) continue;
    if (to && saySame(from, to)) unchanged.add(to);
    if (from.kind !== "annotation" && !isDismissed(from)) placesWithItems.add(declarationKeyOf(to ?? from));
  }

  for (const { to } of pairs.filter(bringsNewWork)) {
    if (!to || to.kind === "annotation") continue;
    const tags = to.bareDeclarers ?? [];
    const hasNewOrChangedTag = tags.some((tag) => !unchanged.has(tag));
    if (hasNewOrChangedTag) continue;
    const isKnownPlace = placesWithItems.has(declarationKeyOf(to)) || tags.some((tag) => tag.element === to.element);
    if (to.kind === "todo" && isKnownPlace) continue;
    // An item without bare declarers has no first tag, and so outgrows nothing.
    to.outgrows = tags[0];
  }
}

function declarationKeyOf({ file, element }: Entry): string {
  return JSON.stringify([file, element]);
}

/** Whether an entry after a branch (`to`) is work that its old version (`from`) did not stand for. */
function bringsNewWork({ from, to, gained = [] }: Pair): boolean {
  if (from === undefined || isDismissed(from)) return true;
  // An entry that sums up placeholders, such as dead controls, has got more of them.
  if (gained.length > 0) return true;
  // A stub whose old entry was a tag or a note has since lost that tag, or the work that its function did.
  return to?.kind === "stub" && from.kind !== "stub";
}
