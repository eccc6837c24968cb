import { isDismissed, type AnnotationEntry, type Entry, type NoteEntry, type StubEntry } from "../entries.js";
import { saySame, type Pair } from "./matching.js";

/** What a branch found already there. */
interface Existing {
  /** Today's entries that say what they said before. */
  readonly unchanged: ReadonlySet<Entry>;
  /** The keys of the declarations that had an item which was not dismissed. */
  readonly declarationsWithItems: ReadonlySet<string>;
}

/**
 * Finds the new items that only an old tag without words declares, and sets their `outgrows` to that tag, which makes
 * them untracked. Each pair is an entry before a branch (`from`) and after it (`to`).
 */
export function markOutgrown(pairs: readonly Pair[]): void {
  const existing = existingIn(pairs);
  for (const { to } of pairs.filter(bringsNewWork)) {
    if (to && to.kind !== "annotation") to.outgrows = tagOutgrownBy(to, existing);
  }
}

function existingIn(pairs: readonly Pair[]): Existing {
  const unchanged = new Set<Entry>();
  const declarationsWithItems = new Set<string>();
  for (const { from, to } of pairs) {
    if (!from) continue;
    if (to && saySame(from, to)) unchanged.add(to);
    const wasStandingItem = from.kind !== "annotation" && !isDismissed(from);
    // The declaration may have been renamed, so today's name is used where there is one.
    if (wasStandingItem) declarationsWithItems.add(declarationKeyOf(to ?? from));
  }
  return { unchanged, declarationsWithItems };
}

/** The nearest of the tags without words that declare a new item, unless one of them covers it. */
function tagOutgrownBy(item: NoteEntry | StubEntry, existing: Existing): AnnotationEntry | undefined {
  const bareTags = item.bareDeclarers ?? [];
  // A tag that the branch itself wrote or changed covers the branch's items.
  if (bareTags.some((tag) => !existing.unchanged.has(tag))) return undefined;

  // An old tag covers further TODOs in its own declaration, and in one that had an item.
  if (item.kind === "todo") {
    if (bareTags.some((tag) => tag.element === item.element)) return undefined;
    if (existing.declarationsWithItems.has(declarationKeyOf(item))) return undefined;
  }
  return bareTags[0];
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
