import type { Effort } from "../../evidence/items/efforts.js";
import { isNote, isOpen, type Entry } from "../../report/entries.js";
import { rowsOf } from "../../report/formats/rows.js";
import { hasCodeOf } from "../../report/history/silenced.js";
import { mentionOf, type Fate, type Mention, type Outcome } from "./messages.js";

// Judges what became of an item that an agent was sent back for. Nothing here touches git or the disk.

/** What is known of an item after the agent has worked on it again. */
export interface Aftermath {
  /** Its entry when the agent was sent back. An entry of a file that has not changed has none. */
  readonly before?: Entry;
  /** Its entry today, if it still has one. */
  readonly after?: Entry;
  /** Whether its file is still there, and is now ignored, left out or broken. */
  readonly isFileUnread: boolean;
  /** Whether its line now stands in a file whose items are not listed. */
  readonly isLineHidden: boolean;
  /** Whether the report finds its words gone and its code the same. */
  readonly isSilenced: boolean;
  /** What its declaration did then. */
  readonly effortBefore?: Effort;
  /** What its declaration does today, unless that is gone. */
  readonly effortAfter?: Effort;
}

/** Where the work was to log something, a line that logs is the work. */
const ASKS_FOR_LOGGING = /\b(?:log|logs|logging|print|trace)\b(?! ?(?:in|out)\b)/i;

/**
 * What has become of an item that an agent was sent back for, and whether the agent only hid it. `faults` are the
 * entries that the gate refuses now.
 */
export function outcomeOf(item: Mention, aftermath: Aftermath, faults: readonly Entry[]): Outcome {
  const { before, after } = aftermath;
  if (aftermath.isFileUnread) return { item, fate: "unread", isEvasion: true };
  if (after?.dismissal !== undefined) {
    return { item: withPresentEntry(item, after), fate: "dismissed", isEvasion: hasSameCode(before, after) };
  }
  if (after && isOpen(after)) {
    const fault = faults.find(({ file, line }) => file === after.file && line === after.line);
    // It is still unfinished, and the gate accepts it now, so it has been tagged.
    if (!fault) return { item: withPresentEntry(item, after), fate: "marked", isEvasion: false };
    return { item: withPresentEntry(item, fault), fate: "left", isEvasion: hasOnlyLostWords(before, after) };
  }
  // The report no longer lists the item as unfinished.
  const fate = fateOfUnlisted(item, aftermath, faults);
  const mayBeDone = fate === "removed" || fate === "changed";
  return { item, fate, isEvasion: !mayBeDone };
}

/**
 * What became of an item that an agent was sent back for, and that the report no longer lists. An effort is what the
 * item's declaration does, apart from comments and logging. The fate "changed" means that the work may be done.
 */
function fateOfUnlisted(item: Mention, aftermath: Aftermath, faults: readonly Entry[]): Fate {
  const { before, effortBefore, effortAfter } = aftermath;
  if (aftermath.isLineHidden) return "unread";
  if (aftermath.isSilenced) return "silenced";
  const isDeclarationGone = !effortAfter;
  if (isDeclarationGone) return "removed";
  // Without its earlier entry, there is nothing to compare with.
  if (!before) return "changed";
  if (faults.some((fault) => tradesOneSignForAnother(before, fault))) return "noWork";
  // Comparing efforts cannot judge a tag, such as `@NoTests`, whose work may lie outside the declaration.
  if (before.kind === "annotation") return "changed";
  // `TODO: log the error` is done by a line that logs, which an effort leaves out.
  if (ASKS_FOR_LOGGING.test(item.text)) return "changed";
  if (effortAfter.doesNoWork) return "noWork";
  const doesSameAsBefore = effortAfter.code === effortBefore?.code;
  return doesSameAsBefore ? "silenced" : "changed";
}

/** Whether an item's code is as it was, apart from the words that made it an item. */
function hasSameCode(before: Entry | undefined, after: Entry): boolean {
  return before !== undefined && hasCodeOf(before, [after.trace]);
}

/** Whether a placeholder's comment is gone, and the same code is now listed for another sign, such as its timer. */
function hasOnlyLostWords(before: Entry | undefined, after: Entry): boolean {
  if (!before || after.kind !== "placeholder") return false;
  return hasSameCode(before, after) && evidenceOf(before) !== evidenceOf(after);
}

/**
 * Whether a new fault is the same element's placeholder with other evidence in its code, as when `<button>Pay</button>`
 * becomes `<button onClick={() => {}}>Pay</button>`.
 */
function tradesOneSignForAnother(before: Entry, fault: Entry): boolean {
  if (fault.file !== before.file || fault.element !== before.element) return false;
  return isShownByCode(before) && isShownByCode(fault) && evidenceOf(fault) !== evidenceOf(before);
}

/** What shows an entry to be unfinished: a note's kind of evidence, or else the entry's own kind. */
function evidenceOf(entry: Entry): string | undefined {
  return isNote(entry) ? entry.evidence : entry.kind;
}

/** Whether an entry is a note that was found in the code itself, and not in its words. */
function isShownByCode(entry: Entry): boolean {
  return isNote(entry) && entry.foundIn === "code";
}

/** An item with the place and words of its present entry. It stays as it was if the report has no row for that. */
function withPresentEntry(item: Mention, entry: Entry): Mention {
  const [row] = rowsOf([entry]);
  return row ? mentionOf(row) : item;
}
