import { append } from "../collections.js";
import { UsageError } from "../project/files/errors.js";
import { inCapitals } from "../evidence/prose/todo-terms.js";
import { definitionOfTag, nameOf, type Meaning, type Vocabulary } from "../core/vocabulary/names.js";
import { isBelow, type Stage } from "../core/vocabulary/stages.js";
import { adviceOn, type Remedy } from "./advice.js";
import {
  hidesStub,
  isNoApi,
  isNote,
  isUntracked,
  meaningOf,
  entryText,
  type Entry,
  type NoteWords,
} from "./entries.js";
import { byPlace, type Changes } from "./history/changes.js";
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

/** One reason for which an entry can be refused. */
interface Ground {
  readonly words: readonly string[];
  readonly remedy: Remedy;
  /** Whether it is a stage, which a branch answers for only if it lowered it. */
  readonly isStage?: boolean;
}

const KINDS = ["No", "Stub", "Draft", "issue", "todo", "placeholder", "untracked", "overdue", "silenced"];

function isName(word: string, vocabularies: readonly Vocabulary[]): boolean {
  return vocabularies.some((vocabulary) => definitionOfTag(word, vocabulary)?.meanings.length);
}

/** The first word that could match nothing. A misspelt gate would stand open in silence. */
export function misspelt({ refused }: Policy, vocabularies: readonly Vocabulary[]): UsageError | undefined {
  const terms = vocabularies.flatMap(({ todoTerms }) => todoTerms.map((term) => term.toUpperCase()));
  const wrong = refused.find((word) => !KINDS.includes(word) && !terms.includes(word) && !isName(word, vocabularies));
  const known = `${KINDS.join(", ")}, one of the project's TODO terms in capitals, or a name such as NoTests`;
  return wrong === undefined ? undefined : new UsageError(`--fail-on ${wrong}: not a kind of item. Use ${known}.`);
}

/** The entries that a policy refuses: all of them, or on a branch those that it added or made worse. */
export function gateOn(
  policy: Policy,
  vocabularies: readonly Vocabulary[],
  files: readonly Reading[],
  changes: Changes | undefined,
): Gate {
  const { refused, allowed } = policy;
  // A name of the project's own means that annotation, whatever else the word could mean.
  const general = refused.filter((word) => word === "todo" || !isName(word, vocabularies));
  const refusalsOf = (entry: Entry | undefined) =>
    (entry ? groundsOf(entry) : []).flatMap(({ words, ...ground }) =>
      words.filter((word) => (ground.isStage ? refused : general).includes(word)).map((word) => ({ word, ...ground })),
    );
  const isExcused = (entry: Entry) => entry.dismissal !== undefined || isAllowed(entry, allowed);

  const pairs: readonly Pair[] =
    changes?.pairs ?? files.flatMap(({ defaults, entries }) => [...defaults, ...entries].map((to) => ({ to })));
  const advice = new Map<Entry, string[]>();
  for (const { from, to, gained = [] } of pairs) {
    if (!to || isExcused(to)) continue;
    const old = refusalsOf(from).map(({ word }) => word);
    for (const { word, isStage, remedy } of refusalsOf(to)) {
      const wasRefusable = from !== undefined && old.includes(word);
      // What passed only for its ticket or its dismissal is worse without that, and so is an entry that gained a part.
      const hasGrown = wasRefusable && (isExcused(from) || gained.length > 0);
      const isNewGround = !wasRefusable && (!isStage || isLowered({ from, to }));
      const isWorse = hasGrown || isNewGround;
      if (isWorse) append(advice, to, adviceOn(to, remedy));
    }
  }
  for (const entry of (general.includes("silenced") && changes?.silenced) || []) {
    if (!isExcused(entry)) append(advice, entry, adviceOn(entry, "restore"));
  }
  return { ...policy, faults: [...advice.keys()].sort(byPlace), advice };
}

/** A stub passes with its TODO, and a bare mark with all the notes that explain it. */
function isAllowed(entry: Entry, allowed: readonly RegExp[]): boolean {
  const matches = (words: string) => allowed.some((pattern) => pattern.test(words));
  const passes = ({ text, written }: NoteWords) => matches(text) || matches(written);
  if (isNote(entry)) return passes(entry);
  if (entry.kind === "stub") return matches(entry.text) || (entry.todo !== undefined && passes(entry.todo));
  if (entry.stubText !== undefined && matches(entry.stubText)) return true;
  return entry.explainedBy?.every(passes) ?? (!entry.isDefault && matches(entryText(entry)));
}

function groundsOf(entry: Entry): Ground[] {
  const grounds: Ground[] = [];
  const add = (words: string[], remedy: Remedy, isStage = false) => grounds.push({ words, remedy, isStage });
  const meaning = meaningOf(entry);
  if (meaning) {
    const names = [nameOf(meaning), ...(entry.kind === "annotation" ? [entry.name] : [])];
    const hidden = hidesStub(entry) ? ["Stub", "StubCode"] : [];
    add(isNoApi(meaning) ? names : [...names, ...hidden, meaning.stage ?? "issue"], "finish", true);
  } else if (isNote(entry)) {
    add(entry.kind === "todo" ? ["todo", inCapitals(entry.term)] : ["placeholder"], "finish");
  }
  if (isUntracked(entry)) add(["untracked"], "declare");
  if (entry.overdue) add(["overdue"], "postpone");
  return grounds;
}

function isLowered({ from, to }: Pair): boolean {
  if (!from) return true;
  const old = trueMeaningOf(from);
  const now = to && trueMeaningOf(to);
  if (!old?.stage || !now?.stage || old.stage === now.stage) return false;
  // `NoApi` leaves nothing to do, so any unfinished API is a step down from it.
  const stage: Stage = isNoApi(old) ? "Complete" : old.stage;
  return isBelow(now.stage, stage);
}

/** What an entry means, where a stub that is called a draft counts as a stub. */
function trueMeaningOf(entry: Entry): Meaning | undefined {
  return hidesStub(entry) ? { content: "Code", stage: "Stub" } : meaningOf(entry);
}
