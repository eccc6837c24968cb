import { memoize } from "../../collections.js";

// Only the rarest features are looked up, and only the first few items with each, so that the work stays linear when
// thousands are alike.
const MOST_FEATURES = 6;
const MOST_CANDIDATES = 12;
/** The close pairs go first, so that a loose one cannot take their place. */
const CLOSENESS = [1, 0.75, 0.5, 0];

interface Sizes {
  readonly shared: number;
  readonly smaller: number;
  readonly larger: number;
}

/** Pairs old items with new ones by the features that they share, such as the words of a note or the lines of a file. */
export function pairedByLikeness<Old extends object, New extends object>(
  olds: Iterable<Old>,
  news: Iterable<New>,
  featuresOf: (item: Old | New) => ReadonlySet<string>,
  fits: (sizes: Sizes, old: Old, now: New) => boolean,
): Map<Old, New> {
  const features = memoize(featuresOf);
  const holders = new Map<string, Set<New>>();
  const waiting = new Set(olds);
  for (const now of waiting.size > 0 ? news : []) {
    for (const feature of features(now)) holders.set(feature, (holders.get(feature) ?? new Set<New>()).add(now));
  }

  const bestFor = (old: Old) => {
    const own = [...features(old)];
    const lists = own.flatMap((feature) => holders.get(feature) ?? []).sort((a, b) => a.size - b.size);
    const candidates = new Set(lists.slice(0, MOST_FEATURES).flatMap(firstFew));
    let best: { now: New; closeness: number } | undefined;
    for (const now of candidates) {
      const other = features(now);
      const shared = own.filter((feature) => other.has(feature)).length;
      const sizes = { shared, smaller: Math.min(own.length, other.size), larger: Math.max(own.length, other.size) };
      const closeness = shared / sizes.larger;
      if (closeness > (best?.closeness ?? 0) && fits(sizes, old, now)) best = { now, closeness };
    }
    return best;
  };

  const pairs = new Map<Old, New>();
  for (const least of CLOSENESS) {
    for (const old of waiting) {
      const best = bestFor(old);
      if (!best || best.closeness < least) continue;
      pairs.set(old, best.now);
      waiting.delete(old);
      for (const feature of features(best.now)) {
        holders.get(feature)?.delete(best.now);
        if (holders.get(feature)?.size === 0) holders.delete(feature);
      }
    }
  }
  return pairs;
}

function firstFew<Item>(items: Iterable<Item>): Item[] {
  const few: Item[] = [];
  for (const item of items) {
    if (few.length === MOST_CANDIDATES) break;
    few.push(item);
  }
  return few;
}
