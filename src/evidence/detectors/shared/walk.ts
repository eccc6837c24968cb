import { cached, lastAtMost, memoize, once, rememberingLast } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { childrenOf } from "../../../core/outline/ancestry.js";
import type { Place } from "../../../core/outline/declarations.js";
import { paragraphsAt, type Paragraph } from "../../../core/outline/paragraphs.js";
import type { Node } from "../../../core/outline/source.js";

// The one walk by which detectors and the search for stubs see a file.

export interface Context {
  readonly model: Model;
  /** The visited node, with the place of its parent as `up`. For a paragraph it is the program. */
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

/** A search that is under way in one file. */
interface RunningSearch<Found> {
  readonly visitors: Visitors<Found>;
  /** The offsets at which its triggers matched, in order. A search that lists no triggers looks everywhere. */
  readonly looksAt: readonly number[] | "everywhere";
  readonly onFound: (found: Found, context: Context) => void;
}

const withGlobalFlag = memoize((trigger: RegExp) => new RegExp(trigger, `${trigger.flags}g`));

/** The offset of the last character of each match of a trigger, not counting white space. */
function matchEnds(trigger: RegExp, text: string): number[] {
  const pattern = withGlobalFlag(trigger);
  const offsets: number[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    offsets.push(match.index + match[0].trimEnd().length - 1);
  }
  return offsets;
}

/**
 * Gives `matchEnds` for any trigger in a text. The answers for the last text are kept, as the report searches a text
 * before it parses, and the model searches it again after.
 */
const matchEndsIn = rememberingLast((text: string) => cached((trigger: RegExp) => matchEnds(trigger, text)));

/** The offsets in a text at which a match of some triggers ends, in order. */
function offsetsOf(triggers: readonly RegExp[], text: string): number[] {
  return triggers.flatMap(matchEndsIn(text)).sort((a, b) => a - b);
}

/** Whether a text holds any of some triggers. */
export function isTriggered(triggers: readonly RegExp[], text: string): boolean {
  const matchEndsOf = matchEndsIn(text);
  return triggers.some((trigger) => matchEndsOf(trigger).length > 0);
}

/**
 * Runs some searches over a file: each one's visitors are called for the paragraphs and nodes that hold its triggers.
 * `keep` turns each thing that a visitor reports into a result, or drops it by giving `undefined`.
 */
export function search<Found, Own extends Search<Found>, Result>(
  model: Model,
  searches: readonly (Own & Search<Found>)[],
  keep: (search: Own, found: Found, context: Context) => Result | undefined,
): Result[] {
  const results: Result[] = [];
  const running: RunningSearch<Found>[] = [];
  for (const own of searches) {
    const looksAt = own.triggers ? offsetsOf(own.triggers, model.text) : "everywhere";
    if (isNowhere(looksAt)) continue;
    const onFound = (found: Found, context: Context) => {
      const result = keep(own, found, context);
      if (result !== undefined) results.push(result);
    };
    running.push({ visitors: own.visit, looksAt, onFound });
  }

  for (const each of running) visitParagraphs(each, model);
  const inCode = running.map((each) => outsideComments(each, model)).filter(mayVisitNodes);
  if (inCode.length > 0) visitNodes(inCode, model);
  return results;
}

/** Whether a search has triggers, and none of them matched. */
function isNowhere(looksAt: readonly number[] | "everywhere"): boolean {
  return looksAt !== "everywhere" && looksAt.length === 0;
}

/** Shows a search the paragraphs of comments that hold one of its triggers. */
function visitParagraphs<Found>(running: RunningSearch<Found>, model: Model): void {
  const { Paragraph } = running.visitors;
  if (!Paragraph) return;
  const { source, ast } = model;
  const offsets = running.looksAt === "everywhere" ? source.comments.map(({ range }) => range[0]) : running.looksAt;
  for (const paragraph of paragraphsAt(offsets, source)) Paragraph(paragraph, visitAt({ node: ast }, running, model));
}

/** A search without those matches of its triggers that lie in comments. */
function outsideComments<Found>(running: RunningSearch<Found>, { source }: Model): RunningSearch<Found> {
  if (running.looksAt === "everywhere") return running;
  return { ...running, looksAt: running.looksAt.filter((offset) => !source.commentAround(offset)) };
}

/** Whether a search has a visitor for code, and somewhere to look. */
function mayVisitNodes<Found>({ visitors, looksAt }: RunningSearch<Found>): boolean {
  return !isNowhere(looksAt) && Object.keys(visitors).some((type) => type !== "Paragraph");
}

/** Walks the tree once for some searches, and takes each only into the nodes that hold one of its triggers. */
function visitNodes<Found>(searches: readonly RunningSearch<Found>[], model: Model): void {
  const root: Place = { node: model.ast };
  const pending = [{ place: root, active: searches }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { place, active } = next;
    for (const running of active) {
      const visitor = running.visitors[place.node.type] as ((node: Node, visit: Visit<Found>) => void) | undefined;
      visitor?.(place.node, visitAt(place, running, model));
    }
    for (const child of childrenOf(place.node, model.parsed)) {
      const interested = active.filter(({ looksAt }) => looksAt === "everywhere" || holdsAny(child, looksAt));
      if (interested.length > 0) pending.push({ place: { node: child, up: place }, active: interested });
    }
  }
}

/** What a search's visitor is given at one place. */
function visitAt<Found>(place: Place, { onFound }: RunningSearch<Found>, model: Model): Visit<Found> {
  const ancestors = once(() => nodesAbove(place));
  const visit: Visit<Found> = {
    model,
    place,
    get ancestors() {
      return ancestors();
    },
    report: (found) => onFound(found, visit),
  };
  return visit;
}

/** Whether a node holds one of some ascending offsets. */
function holdsAny({ range: [start, end] }: Node, offsets: readonly number[]): boolean {
  const lastBeforeEnd = offsets[lastAtMost(offsets.length, (index) => offsets[index], end - 1)];
  return lastBeforeEnd !== undefined && lastBeforeEnd >= start;
}

/** The nodes around a place, innermost first. */
function nodesAbove({ up }: Place): Node[] {
  const nodes: Node[] = [];
  for (let place = up; place; place = place.up) nodes.push(place.node);
  return nodes;
}

/**
 * Makes a function that climbs from a place in the syntax tree towards the root, until `verdictAt` gives something
 * other than `undefined`. It remembers that verdict for each place on the way, so that many controls in deep markup
 * cost no more than one.
 */
export function climbing<Verdict>(verdictAt: (place: Place) => Verdict | undefined) {
  const known = new WeakMap<Place, Verdict | undefined>();
  return (start: Place | undefined): Verdict | undefined => {
    const passed: Place[] = [];
    let verdict: Verdict | undefined;
    for (let place = start; place; place = place.up) {
      if (known.has(place)) {
        verdict = known.get(place);
        break;
      }
      passed.push(place);
      verdict = verdictAt(place);
      if (verdict !== undefined) break;
    }
    for (const place of passed) known.set(place, verdict);
    return verdict;
  };
}

/** Makes a function that tells whether any node above a place, up to the root, passes a test. */
export function anyAbove(passes: (node: Node) => boolean): (place: Place) => boolean {
  const passingFrom = climbing(({ node }) => (passes(node) ? node : undefined));
  return ({ up }) => passingFrom(up) !== undefined;
}
