import { groupBy } from "../../collections.js";
import { significantWords } from "../../evidence/languages/significant-words.js";
import { entryText, isNote, isOfFile, isOpen, type Entry } from "../entries.js";
import type { DeclaredCode } from "./declared-code.js";
import { areNested, goneIn, saySame, type Pair } from "./matching.js";
import type { Digests } from "./digests.js";

/** Whether an entry's element has the same code as one of some others, which are given by their hashes. */
export function hasCodeOf(entry: Entry, candidates: readonly (Digests | undefined)[]): boolean {
  // Renaming `mockUsers` to `users` finishes nothing. So an entry that was found by such words is compared by the
  // "shape" hash, which leaves out strings and words such as "mock".
  const digest = hasWordsInCode(entry) ? "shape" : "code";
  return candidates.some((each) => each !== undefined && each[digest] === entry.trace?.[digest]);
}

/** Whether an entry was found by a string or a name, and not by a comment or by what the code does. */
function hasWordsInCode(entry: Entry): boolean {
  if (entry.kind === "stub") return true;
  return isNote(entry) && (entry.foundIn === "text" || entry.foundIn === "name");
}

/** The TODOs, placeholders, stubs and Code tags that are gone though their code is as it was. */
export function silencedAmong(pairs: readonly Pair[], declarations: DeclaredCode): Set<Entry> {
  const written = newlyWrittenIn(pairs);
  const writtenInFile = groupBy(written, ({ file }) => file);
  const newTagsOn = groupBy(written.filter(isTag), ({ element }) => element);
  // An item is not silenced if another entry now says it, as when a TODO becomes a tag.
  const isSaidAnew = (old: Entry) => {
    if (isTag(old)) return writtenInFile.get(declarations.fileNow(old))?.some((now) => takesPlaceOfTag(old, now));
    return newTagsOn.get(old.element)?.some((tag) => repeatsWordsOf(old, tag));
  };

  const silenced = new Set<Entry>();
  for (const old of goneIn(pairs)) {
    if (!isOpen(old) || !isAboutCode(old) || isSaidAnew(old)) continue;
    const isCodeUnchanged = hasCodeOf(old, declarations.codeNow(old)) || declarations.isLeftInParent(old);
    if (isCodeUnchanged) silenced.add(old);
  }
  return silenced;
}

function isTag(entry: Entry): boolean {
  return entry.kind === "annotation";
}

/** Whether an entry is an item or a Code tag. The work that other tags ask for is done outside the code under them. */
function isAboutCode(entry: Entry): boolean {
  return entry.kind !== "annotation" || entry.content === "Code";
}

/**
 * Whether a new entry (`now`) replaces a deleted Code tag (`old`). It has to be in or around that tag's declaration,
 * and be either another Code tag or an item that repeats the old tag's words.
 */
function takesPlaceOfTag(old: Entry, now: Entry): boolean {
  const isNear = isOfFile(old) || isOfFile(now) || areNested(old, now);
  if (!isNear) return false;
  if (isTag(now)) return isAboutCode(now);
  return repeatsWordsOf(old, now);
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
  return kept.length >= oldWords.length / 2;
}
