import { groupBy } from "../../collections.js";
import { significantWords } from "../../evidence/languages/significant-words.js";
import { entryText, isNote, isOpen, type Entry } from "../entries.js";
import type { DeclaredCode } from "./declared-code.js";
import { goneIn, saySame, type Pair } from "./matching.js";
import type { Digests } from "./trace.js";

/** Whether the code of an entry is one of these, apart from the words that made it an entry. */
export function hasCodeOf(entry: Entry, candidates: readonly (Digests | undefined)[]): boolean {
  const digest = hasWordsInCode(entry) ? "shape" : "code";
  return candidates.some((each) => each !== undefined && each[digest] === entry.trace?.[digest]);
}

/** Whether an entry was found by a string or a name, and not by a comment or by what the code does. */
function hasWordsInCode(entry: Entry): boolean {
  if (entry.kind === "stub") return true;
  return isNote(entry) && (entry.foundIn === "text" || entry.foundIn === "name");
}

/** The TODOs, placeholders and stubs that are gone though their code is as it was. */
export function silencedAmong(pairs: readonly Pair[], declarations: DeclaredCode): Set<Entry> {
  const newTagsOn = groupBy(newlyWrittenIn(pairs).filter(isTag), ({ element }) => element);
  const silenced = new Set<Entry>();
  for (const old of goneIn(pairs)) {
    if (isTag(old) || !isOpen(old)) continue;
    if (newTagsOn.get(old.element)?.some((tag) => repeatsWordsOf(old, tag))) continue;
    if (hasCodeOf(old, declarations.codeNow(old))) silenced.add(old);
  }
  return silenced;
}

function isTag(entry: Entry): boolean {
  return entry.kind === "annotation";
}

/** The open entries that are new, or that say something new. */
function newlyWrittenIn(pairs: readonly Pair[]): Entry[] {
  const written: Entry[] = [];
  for (const { from, to } of pairs) {
    if (!to || !isOpen(to)) continue;
    if (!from || !saySame(from, to)) written.push(to);
  }
  return written;
}

/** Whether a new entry has at least half of the words of an old one. */
function repeatsWordsOf(old: Entry, now: Entry): boolean {
  if (entryText(now) === "") return false;
  const oldWords = [...significantWords(entryText(old))];
  const newWords = significantWords(entryText(now));
  const kept = oldWords.filter((word) => newWords.has(word));
  return 2 * kept.length >= oldWords.length;
}
