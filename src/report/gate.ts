import { UsageError } from "../files/errors.js";
import { nameOf, type Vocabulary } from "../vocabulary/names.js";
import { isBelow, type Stage } from "../vocabulary/stages.js";
import { isNoApi, meaningOf, type Entry } from "./entries.js";
import { byPlace, type Changes } from "./history/changes.js";
import type { Pair } from "./history/matching.js";
import type { Reading } from "./reading.js";

export interface Gate {
  readonly refused: readonly string[];
  readonly faults: readonly Entry[];
}

const KINDS = ["No", "Stub", "Draft", "issue", "todo", "placeholder"];

/** Stops at a word that could match nothing, as a misspelt gate would stand open in silence. */
export function checkRefused(refused: readonly string[], vocabularies: ReadonlySet<Vocabulary>): void {
  const isName = (word: string) => [...vocabularies].some(({ definitions }) => definitions.get(word)?.meanings.length);
  const wrong = refused.find((word) => !KINDS.includes(word) && !isName(word));
  if (wrong !== undefined) {
    throw new UsageError(
      `--fail-on ${wrong}: not a stage or an annotation. Use ${KINDS.join(", ")}, or a name such as NoTests.`,
    );
  }
}

/** The entries that a list refuses: all of them, or on a branch those that it added or lowered. */
export function gateOn(refused: readonly string[], files: readonly Reading[], changes: Changes | undefined): Gate {
  const candidates = changes
    ? changes.pairs.flatMap((pair) => (pair.to && isWorse(pair) ? [pair.to] : []))
    : files.flatMap(({ defaults, entries }) => [...defaults, ...entries]);
  const faults = candidates.filter((entry) => wordsFor(entry).some((word) => refused.includes(word)));
  return { refused, faults: faults.sort(byPlace) };
}

function wordsFor(entry: Entry): string[] {
  const meaning = meaningOf(entry);
  if (!meaning) return [entry.kind];
  const names = [nameOf(meaning), ...(entry.kind === "annotation" ? [entry.name] : [])];
  return isNoApi(meaning) ? names : [...names, meaning.stage ?? "issue"];
}

function isWorse({ from, to }: Pair): boolean {
  if (!from) return true;
  const [old, now] = [from, to].map((entry) => entry && meaningOf(entry));
  if (!old?.stage || !now?.stage || old.stage === now.stage) return false;
  // `NoApi` leaves nothing to do, so any unfinished API is a step down from it.
  const stage: Stage = isNoApi(old) ? "Complete" : old.stage;
  return isBelow(now.stage, stage);
}
