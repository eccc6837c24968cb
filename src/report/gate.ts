import { UsageError } from "../files/errors.js";
import { inCapitals } from "../prose/todo-terms.js";
import { nameOf, type Vocabulary } from "../vocabulary/names.js";
import { isBelow, type Stage } from "../vocabulary/stages.js";
import { isNoApi, isNote, isUntracked, meaningOf, textOf, type Entry, type NoteWords } from "./entries.js";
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
  /** How each kind of item at fault can pass. */
  readonly advice: readonly string[];
}

/** One reason for which an entry can be refused. */
interface Ground {
  readonly words: readonly string[];
  readonly advice: string;
  /** Whether it is a stage, which a branch answers for only if it lowered it. */
  readonly isStage?: boolean;
}

const KINDS = ["No", "Stub", "Draft", "issue", "todo", "placeholder", "untracked", "overdue"];

function isName(word: string, vocabularies: readonly Vocabulary[]): boolean {
  return vocabularies.some(({ definitions }) => definitions.get(word)?.meanings.length);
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
    !entry || isAllowed(entry, allowed)
      ? []
      : groundsOf(entry).flatMap(({ words, ...ground }) =>
          words
            .filter((word) => (ground.isStage ? refused : general).includes(word))
            .map((word) => ({ word, ...ground })),
        );

  const pairs: readonly Pair[] =
    changes?.pairs ?? files.flatMap(({ defaults, entries }) => [...defaults, ...entries].map((to) => ({ to })));
  const [faults, advice] = [new Set<Entry>(), new Set<string>()];
  for (const pair of pairs) {
    const old = refusalsOf(pair.from).map(({ word }) => word);
    for (const refusal of refusalsOf(pair.to)) {
      if (!pair.to || !(refusal.isStage ? isLowered(pair) : !old.includes(refusal.word))) continue;
      faults.add(pair.to);
      advice.add(refusal.advice);
    }
  }
  return { ...policy, faults: [...faults].sort(byPlace), advice: [...advice] };
}

/** A stub passes with its TODO, and a bare mark with all the notes that explain it. */
function isAllowed(entry: Entry, allowed: readonly RegExp[]): boolean {
  const matches = (words: string) => allowed.some((pattern) => pattern.test(words));
  const passes = ({ text, written }: NoteWords) => matches(text) || matches(written);
  if (isNote(entry)) return passes(entry);
  if (entry.kind === "stub") return matches(entry.text) || (entry.todo !== undefined && passes(entry.todo));
  return entry.explainedBy?.every(passes) ?? (!entry.isDefault && matches(textOf(entry)));
}

function groundsOf(entry: Entry): Ground[] {
  const grounds: Ground[] = [];
  const add = (words: string[], advice: string, isStage = false) => grounds.push({ words, advice, isStage });
  const meaning = meaningOf(entry);
  if (meaning) {
    const names = [nameOf(meaning), ...(entry.kind === "annotation" ? [entry.name] : [])];
    add(isNoApi(meaning) ? names : [...names, meaning.stage ?? "issue"], adviceOnStage(entry), true);
  } else if (entry.kind === "todo") {
    add(["todo", inCapitals(entry.term)], "Do what a TODO asks, and delete it.");
  } else {
    add(["placeholder"], "Replace a placeholder with the real thing, and delete its comment.");
  }
  if (isUntracked(entry)) add(["untracked"], adviceOnTracking(entry));
  if (entry.overdue) {
    add(["overdue"], "Do overdue work, or give it a condition that can be checked and is still to come.");
  }
  return grounds;
}

function adviceOnTracking(entry: Entry): string {
  if (!isNote(entry)) return "Write a stub, or mark it /** @StubCode */. A Draft does not cover one.";
  return entry.element === "(file)"
    ? "Resolve a TODO or placeholder of (file), or put /** @file @DraftCode */ at the top of the file."
    : "Resolve a TODO or placeholder, or put /** @DraftCode */ above its element.";
}

function adviceOnStage(entry: Entry): string {
  if (entry.kind !== "annotation") return "Write a stub's body.";
  return entry.isDefault
    ? "Raise a default in settings.stagean.defaults, or in a file's own @file comment."
    : "Finish what an annotation speaks of, and raise or remove it.";
}

function isLowered({ from, to }: Pair): boolean {
  if (!from) return true;
  const [old, now] = [from, to].map((entry) => entry && meaningOf(entry));
  if (!old?.stage || !now?.stage || old.stage === now.stage) return false;
  // `NoApi` leaves nothing to do, so any unfinished API is a step down from it.
  const stage: Stage = isNoApi(old) ? "Complete" : old.stage;
  return isBelow(now.stage, stage);
}
