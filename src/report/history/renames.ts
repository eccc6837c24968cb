import { append } from "../../collections.js";

/**
 * Pairs deleted texts with new ones that share at least half of their lines. Git does this only for files that it
 * tracks, and a file that was just moved is untracked.
 */
export function likelyRenames<Old, New>(
  deleted: ReadonlyMap<Old, string>,
  added: ReadonlyMap<New, string>,
): Map<Old, New> {
  const linesOf = (text: string) => new Set(text.match(/\S.*/g)?.map((line) => line.trim()));
  const holders = new Map<string, { key: New; size: number }[]>();
  for (const [key, text] of added) {
    const lines = linesOf(text);
    const file = { key, size: lines.size };
    for (const line of lines) append(holders, line, file);
  }
  const candidates = [...deleted].flatMap(([old, text]) => {
    const lines = linesOf(text);
    const shared = new Map<{ key: New; size: number }, number>();
    for (const line of lines) for (const file of holders.get(line) ?? []) shared.set(file, (shared.get(file) ?? 0) + 1);
    return [...shared]
      .map(([{ key, size }, count]) => ({ old, key, share: count / Math.max(size, lines.size) }))
      .filter(({ share }) => share >= 0.5);
  });

  const [renames, taken] = [new Map<Old, New>(), new Set<New>()];
  for (const { old, key } of candidates.sort((a, b) => b.share - a.share)) {
    if (renames.has(old) || taken.has(key)) continue;
    renames.set(old, key);
    taken.add(key);
  }
  return renames;
}
