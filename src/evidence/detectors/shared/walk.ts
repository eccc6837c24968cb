import { cached, lastAtMost, memoize, once, rememberingLast } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { childrenOf } from "../../../core/outline/ancestry.js";
import type { Place } from "../../../core/outline/declarations.js";
import { paragraphsAt, type Paragraph } from "../../../core/outline/paragraphs.js";
import type { Node } from "../../../core/outline/source.js";

// The one walk by which detectors and the search for stubs see a file.

export interface Context {
  readonly model: Model;
  /** The visited node and the way up from it. For a paragraph it is the program. */
  readonly place: Place;
  /** The nodes around the visited one, innermost first and ending with the program. A paragraph has none. */
  readonly ancestors: readonly Node[];
}

export interface Visit<Found> extends Context {
  readonly report: (found: Found) => void;
}

type Visitors<Found> = {
  readonly [Type in Node["type"] as `${Type}`]?: (node: Extract<Node, { type: Type }>, visit: Visit<Found>) => void;
} & {
  readonly Paragraph?: (paragraph: Paragraph, visit: Visit<Found>) => void;
};

export interface Search<Found> {
  /** A node or paragraph is visited only if one of these ends in it. They save time, and never decide a result. */
  readonly triggers?: readonly RegExp[];
  readonly visit: Visitors<Found>;
}

const everywhere = memoize((trigger: RegExp) => new RegExp(trigger, `${trigger.flags}g`));

// The report asks before it parses, and the model again after.
const searchesIn = rememberingLast((text: string) =>
  cached((trigger: RegExp) => {
    const pattern = everywhere(trigger);
    const offsets: number[] = [];
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      offsets.push(match.index + match[0].trimEnd().length - 1);
    }
    return offsets;
  }),
);

/** The offsets in a text at which a match of some triggers ends, in order. */
export function offsetsOf(triggers: readonly RegExp[], text: string): number[] {
  return ([] as number[]).concat(...triggers.map(searchesIn(text))).sort((a, b) => a - b);
}

/** Whether a text holds any of some triggers. */
export function isTriggered(triggers: readonly RegExp[], text: string): boolean {
  const offsetsFor = searchesIn(text);
  return triggers.some((trigger) => offsetsFor(trigger).length > 0);
}

/** Shows some searches the paragraphs and nodes of a file. `keep` turns each report into a result, or drops it. */
export function search<Found, Own extends Search<Found>, Result>(
  model: Model,
  searches: readonly (Own & Search<Found>)[],
  keep: (search: Own, found: Found, context: Context) => Result | undefined,
): Result[] {
  const { source, parsed, text } = model;
  const results: Result[] = [];
  const visitFor = (own: Own, place: Place): Visit<Found> => {
    const ancestors = once(() => nodesAbove(place));
    const visit = {
      model,
      place,
      get ancestors() {
        return ancestors();
      },
      report(found: Found) {
        const result = keep(own, found, visit);
        if (result !== undefined) results.push(result);
      },
    };
    return visit;
  };

  const root: Place = { node: parsed.ast };
  const inCode: { own: Own; offsets?: number[] }[] = [];
  for (const own of searches) {
    const offsets = own.triggers && offsetsOf(own.triggers, text);
    if (offsets?.length === 0) continue;
    const { Paragraph, ...nodeVisitors } = own.visit;
    if (Paragraph) {
      const starts = offsets ?? source.comments.map(({ range }) => range[0]);
      for (const paragraph of paragraphsAt(starts, source)) Paragraph(paragraph, visitFor(own, root));
    }
    const outside = offsets?.filter((offset) => !source.commentAround(offset));
    if (Object.keys(nodeVisitors).length > 0 && outside?.length !== 0) inCode.push({ own, offsets: outside });
  }

  const pending = inCode.length > 0 ? [{ place: root, active: inCode }] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { place, active } = next;
    for (const { own } of active) {
      const visitor = own.visit[place.node.type] as ((node: Node, visit: Visit<Found>) => void) | undefined;
      visitor?.(place.node, visitFor(own, place));
    }
    for (const node of childrenOf(place.node, parsed)) {
      const interested = active.filter(({ offsets }) => !offsets || holdsAny(node, offsets));
      if (interested.length > 0) pending.push({ place: { node, up: place }, active: interested });
    }
  }
  return results;
}

function holdsAny({ range: [start, end] }: Node, offsets: readonly number[]): boolean {
  const last = offsets[lastAtMost(offsets.length, (index) => offsets[index], end - 1)];
  return last !== undefined && last >= start;
}

function nodesAbove({ up }: Place): Node[] {
  const nodes: Node[] = [];
  for (let place = up; place; place = place.up) nodes.push(place.node);
  return nodes;
}

/**
 * Makes a function that climbs from a place until `verdictAt` gives an answer. It remembers the answer for each place on
 * the way, so that many controls in deep markup cost no more than one.
 */
export function climbing<Verdict>(verdictAt: (place: Place) => Verdict | undefined) {
  const known = new WeakMap<Place, Verdict | undefined>();
  return (start: Place | undefined): Verdict | undefined => {
    const passed: Place[] = [];
    let verdict: Verdict | undefined;
    for (let place = start; place && verdict === undefined; place = place.up) {
      if (known.has(place)) {
        verdict = known.get(place);
        break;
      }
      verdict = verdictAt(place);
      passed.push(place);
    }
    for (const place of passed) known.set(place, verdict);
    return verdict;
  };
}
