import { memoize } from "../../collections.js";

// Only the rarest features are looked up, and only the first few items with each, so that the work stays linear when
// thousands are alike.
const MOST_FEATURES = 6;
const MOST_CANDIDATES = 12;
/** The close pairs go first, so that a loose one cannot take their place. */
const LEAST_CLOSENESS_BY_ROUND = [1, 0.75, 0.5, 0];

interface Sizes {
  readonly shared: number;
  readonly smaller: number;
  readonly larger: number;
}

type Features = ReadonlySet<string>;

/** Pairs old items with new ones by the features that they share, such as the words of a note or the lines of a file. */
export function pairedByLikeness<Old extends object, New extends object>(
  olds: Iterable<Old>,
  news: Iterable<New>,
  featuresOf: (item: Old | New) => Features,
  fits: (sizes: Sizes, old: Old, now: New) => boolean,
): Map<Old, New> {
  const pairs = new Map<Old, New>();
  const waiting = new Set(olds);
  if (waiting.size === 0) return pairs;
  const features = memoize(featuresOf);
  const unpaired = new FeatureIndex<New>(news, features);

  const closestTo = (old: Old) => {
    let best: { now: New; closeness: number } | undefined;
    for (const now of unpaired.candidatesFor(features(old))) {
      const sizes = sizesOf(features(old), features(now));
      const closeness = sizes.shared / sizes.larger;
      if (closeness > (best?.closeness ?? 0) && fits(sizes, old, now)) best = { now, closeness };
    }
    return best;
  };

  // Each round asks for less closeness, so that a loose pair cannot take the place of a close one.
  for (const least of LEAST_CLOSENESS_BY_ROUND) {
    for (const old of waiting) {
      const best = closestTo(old);
      if (!best || best.closeness < least) continue;
      pairs.set(old, best.now);
      waiting.delete(old);
      unpaired.remove(best.now);
    }
  }
  return pairs;
}

/** How many features two sets share, and how many the smaller and the larger set have. */
function sizesOf(a: Features, b: Features): Sizes {
  const shared = [...a].filter((feature) => b.has(feature)).length;
  return { shared, smaller: Math.min(a.size, b.size), larger: Math.max(a.size, b.size) };
}

/** Finds items by their features. */
class FeatureIndex<Item> {
  readonly #itemsWith = new Map<string, Set<Item>>();

  /** Indexes some items, so that each feature leads to the items that have it. */
  constructor(
    items: Iterable<Item>,
    readonly featuresOf: (item: Item) => Features,
  ) {
    for (const item of items) {
      for (const feature of featuresOf(item)) {
        const others = this.#itemsWith.get(feature) ?? new Set<Item>();
        this.#itemsWith.set(feature, others.add(item));
      }
    }
  }

  /** The items worth comparing with one that has some features: a few for each of the rarest of those. */
  candidatesFor(features: Features): Set<Item> {
    const itemsPerFeature = [...features].flatMap((feature) => this.#itemsWith.get(feature) ?? []);
    const rarest = itemsPerFeature.sort((a, b) => a.size - b.size).slice(0, MOST_FEATURES);
    return new Set(rarest.flatMap(firstFew));
  }

  remove(item: Item): void {
    for (const feature of this.featuresOf(item)) {
      const items = this.#itemsWith.get(feature);
      items?.delete(item);
      if (items?.size === 0) this.#itemsWith.delete(feature);
    }
  }
}

function firstFew<Item>(items: Iterable<Item>): Item[] {
  const few: Item[] = [];
  for (const item of items) {
    if (few.length === MOST_CANDIDATES) break;
    few.push(item);
  }
  return few;
}
