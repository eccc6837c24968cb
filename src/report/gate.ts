import { append } from "../collections.js";
import { nameOf, type Meaning, type Vocabulary } from "../core/vocabulary/names.js";
import { isBelow, type Stage } from "../core/vocabulary/stages.js";
import { inCapitals } from "../evidence/prose/todo-terms.js";
import { UsageError } from "../project/files/errors.js";
import { adviceOn, type Remedy } from "./advice.js";
import {
  byPlace,
  entryText,
  hidesStub,
  isDismissed,
  isNoApi,
  isNote,
  isUntracked,
  meaningOf,
  type Entry,
  type NoteWords,
} from "./entries.js";
import { isTagName, meaningsOfWord } from "./gate-words.js";
import type { Changes } from "./history/changes.js";
import type { Pair } from "./history/matching.js";
import type { Reading } from "./reading.js";

/** What `--fail-on` and `--allow` ask for. */
export interface Policy {
  readonly refused: readonly string[];
  readonly allowed: readonly RegExp[];
}

export interface Gate extends Policy {
  readonly faults: readonly Entry[];
  /** How each item at fault can pass. */
  readonly advice: ReadonlyMap<Entry, readonly string[]>;
}

/** One word of `--fail-on` under which an entry can be refused. */
interface Ground {
  readonly word: string;
  readonly remedy: Remedy;
  /** Whether it is a stage or a tag's name, which a branch answers for only if it lowered the stage. */
  readonly isStage?: boolean;
}

/** A policy, as one project's names give it its meaning. */
interface Criteria extends Policy {
  /** The refused words that are no tag's name. A project's own tag named `overdue` takes that word over. */
  readonly refusedKinds: readonly string[];
}

/** The entries that a policy refuses: all of them, or on a branch those that it added or made worse. */
export function gateOn(
  policy: Policy,
  vocabularies: readonly Vocabulary[],
  files: readonly Reading[],
  changes: Changes | undefined,
): Gate {
  const criteria = criteriaOf(policy, vocabularies);
  const advice = new Map<Entry, string[]>();
  // A pair is one item as it was (`from`) and as it is (`to`). `gained` are the placeholders that it newly sums up.
  for (const { from, to, gained = [] } of changes?.pairs ?? pairsWithoutPast(files)) {
    if (!to || isExcused(to, policy)) continue;
    for (const { remedy } of worsenedGrounds(from, to, gained, criteria)) append(advice, to, adviceOn(to, remedy));
  }
  // An item is silenced if its words were deleted and its code was left as it was.
  if (criteria.refusedKinds.includes("silenced")) {
    if (!changes) {
      throw new UsageError("--fail-on silenced needs something to compare with. Add --since <ref> or --staged.");
    }
    for (const entry of changes.silenced) {
      if (!isExcused(entry, policy)) append(advice, entry, adviceOn(entry, "restore"));
    }
  }
  return { ...policy, faults: [...advice.keys()].sort(byPlace), advice };
}

/** Resolves the words of `--fail-on`, and picks out those that mean a kind of item and not a tag's name. */
function criteriaOf(policy: Policy, vocabularies: readonly Vocabulary[]): Criteria {
  const refused = policy.refused.flatMap((word) => meaningsOfWord(word, vocabularies));
  // "todo" always means the kind of item, even if the project has a tag of that name.
  const refusedKinds = refused.filter((word) => word === "todo" || !isTagName(word, vocabularies));
  return { refused, allowed: policy.allowed, refusedKinds };
}

/** Where there is nothing to compare with, every entry counts as new. */
function pairsWithoutPast(files: readonly Reading[]): Pair[] {
  return files.flatMap(({ defaults, entries }) => [...defaults, ...entries].map((to) => ({ to })));
}

/**
 * The words of `--fail-on` under which an entry is worse than it was, each with its remedy. `from` is the old entry,
 * if there was one. `gained` are the placeholders that `to` newly sums up.
 */
function worsenedGrounds(from: Entry | undefined, to: Entry, gained: readonly Entry[], criteria: Criteria): Ground[] {
  const grounds = refusedGroundsOf(to, criteria);
  if (!from) return grounds;
  const oldWords = refusedGroundsOf(from, criteria).map(({ word }) => word);
  return grounds.filter(({ word, isStage }) => {
    const appliedBefore = oldWords.includes(word);
    // Under a word that already applied, an entry is worse only if it has lost the ticket or dismissal that excused
    // it, or has gained a placeholder. An entry that is still excused does not get here.
    if (appliedBefore) return isExcused(from, criteria) || gained.length > 0;
    // `Draft` newly applies to a Stub that was raised to Draft, but that is no worse.
    if (isStage) return isLowered(from, to);
    return true;
  });
}

/** Of the words that could refuse an entry, those that `--fail-on` was given, each with its remedy. */
function refusedGroundsOf(entry: Entry, { refused, refusedKinds }: Criteria): Ground[] {
  return groundsToRefuse(entry).filter(({ word, isStage }) => {
    // If a project has a tag `@overdue`, that word is not in `refusedKinds`, and so refuses only the tag.
    const words = isStage ? refused : refusedKinds;
    return words.includes(word);
  });
}

/** Each word of `--fail-on` that would refuse an entry, with what would then let the entry pass. */
function groundsToRefuse(entry: Entry): Ground[] {
  const grounds: Ground[] = stageWordsFor(entry).map((word) => ({ word, remedy: "finish", isStage: true }));
  if (isNote(entry)) grounds.push({ word: entry.kind, remedy: "finish" });
  if (entry.kind === "todo") grounds.push({ word: inCapitals(entry.term), remedy: "finish" });
  if (isUntracked(entry)) grounds.push({ word: "untracked", remedy: "declare" });
  if (entry.overdue) grounds.push({ word: "overdue", remedy: "postpone" });
  return grounds;
}

/** The names and stages that stand for an entry, such as `NoTests` and `No`. */
function stageWordsFor(entry: Entry): string[] {
  const meaning = meaningOf(entry);
  if (!meaning) return [];
  const words = [nameOf(meaning)];
  if (entry.kind === "annotation") words.push(entry.name);
  // A `@DraftCode` on a stub is also refused as the stub that it hides.
  if (hidesStub(entry)) words.push("Stub", "StubCode");
  // `NoApi` only says that something is internal, so `No` does not stand for it.
  if (!isNoApi(meaning)) words.push(meaning.stage ?? "issue");
  return words;
}

/** Whether a gate lets an entry pass because it is dismissed, or because `--allow` matches it. */
function isExcused(entry: Entry, { allowed }: Policy): boolean {
  return isDismissed(entry) || isAllowed(entry, allowed);
}

/** Whether `--allow` matches an entry. A stub passes with its TODO, and a bare tag with all the notes that explain it. */
function isAllowed(entry: Entry, allowed: readonly RegExp[]): boolean {
  const matches = (words: string | undefined) => words !== undefined && allowed.some((each) => each.test(words));
  const matchesNote = (note: NoteWords | undefined) => matches(note?.text) || matches(note?.written);
  if (isNote(entry)) return matchesNote(entry);
  if (entry.kind === "stub") return matches(entry.text) || matchesNote(entry.todo);
  // The text of a stage from `settings.stagean.defaults` is not the user's, and holds no ticket.
  if (entry.isDefault) return false;
  // What is left is a written tag. One on a stub also passes by the words of that stub.
  if (matches(entry.stubText)) return true;
  if (entry.explainedBy) return entry.explainedBy.every(matchesNote);
  return matches(entryText(entry));
}

/** Whether an entry's stage is lower than it was, as Stub is lower than Draft. */
function isLowered(from: Entry, to: Entry): boolean {
  // In its true meaning, a `@DraftCode` on a stub counts as Stub. A note or an issue has no stage.
  const old = trueMeaningOf(from);
  const now = trueMeaningOf(to);
  if (!old?.stage || !now?.stage) return false;
  if (old.stage === now.stage) return false;
  // `NoApi` leaves nothing to do, so any unfinished API is a step down from it.
  const oldStage: Stage = isNoApi(old) ? "Complete" : old.stage;
  return isBelow(now.stage, oldStage);
}

/** What an entry means, where a stub that is called a draft counts as a stub. */
function trueMeaningOf(entry: Entry): Meaning | undefined {
  return hidesStub(entry) ? { content: "Code", stage: "Stub" } : meaningOf(entry);
}
