import { groupBy } from "../../collections.js";
import { significantWords } from "../../evidence/languages/significant-words.js";
import { entryText, isNote, isOpen, type Entry } from "../entries.js";
import { saySame, type Pair } from "./matching.js";
import type { Digests } from "./trace.js";

/** Whether the code of an entry is one of these, apart from the words that made it an entry. */
export function hasCodeOf(entry: Entry, candidates: readonly (Digests | undefined)[]): boolean {
  const isInCode = entry.kind === "stub" || (isNote(entry) && (entry.foundIn === "text" || entry.foundIn === "name"));
  const digest = isInCode ? "shape" : "code";
  return candidates.some((each) => each && each[digest] === entry.trace?.[digest]);
}

/** The TODOs, placeholders and stubs that are gone though their code is as it was. `codeNow` gives what it may be now. */
export function silencedAmong(pairs: readonly Pair[], codeNow: (old: Entry) => readonly Digests[]): Set<Entry> {
  const written = pairs.flatMap(({ from, to }) =>
    to?.kind === "annotation" && isOpen(to) && !(from && saySame(from, to)) ? to : [],
  );
  const annotationsOn = groupBy(written, ({ element }) => element);
  // Words that went into an annotation are not deleted.
  const isDeclared = (old: Entry) => {
    const own = [...significantWords(entryText(old))];
    return annotationsOn.get(old.element)?.some((annotation) => {
      const words = significantWords(entryText(annotation));
      return entryText(annotation) !== "" && 2 * own.filter((word) => words.has(word)).length >= own.length;
    });
  };
  const gone = pairs.flatMap(({ from, to }) => (from && !to && from.kind !== "annotation" && isOpen(from) ? from : []));
  return new Set(gone.filter((old) => !isDeclared(old) && hasCodeOf(old, codeNow(old))));
}
