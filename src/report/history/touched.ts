import { groupBy, memoize } from "../../collections.js";
import type { Element } from "../../core/outline/elements.js";
import { isLink } from "../../core/outline/links.js";
import type { Node } from "../../core/outline/source.js";
import { isIssue } from "../../core/vocabulary/names.js";
import type { AnnotationEntry, Entry } from "../entries.js";
import type { Declarations, DeclaredCode } from "./declared-code.js";
import { codeDigestOf } from "./digests.js";
import { saySame, type Pair } from "./matching.js";

// No rule can know whether "@DraftCode Commas are not escaped" is still so. Whoever has just edited that code does.

/**
 * The tags that may have become false: they say what they said before a branch, but their code has changed. An edit
 * counts only for the nearest such tag around it. Each pair is an entry before (`from`) and after (`to`).
 */
export function touchedAmong(pairs: readonly Pair[], declarations: DeclaredCode): Entry[] {
  const tags = pairs.flatMap(({ from, to }) => [from, to]).filter(canGoStale);
  const tagsByFile = groupBy(tags, ({ file }) => file);
  const touched: Entry[] = [];
  for (const [file, ownPairs] of groupBy(pairs, ({ to }) => to?.file)) {
    // These are the pairs whose entry is gone.
    if (file === undefined) continue;
    // The names come from old and new tags, so a declaration that gained or lost one is left out of both hashes.
    const taggedNames = new Set(tagsByFile.get(file)?.map(({ element }) => element));
    const ownCodeOf = ownCodeReader(taggedNames);
    for (const { from, to } of ownPairs) {
      const isSameTag = from !== undefined && canGoStale(to) && saySame(from, to);
      if (isSameTag && hasOwnCodeChanged(from, to, declarations, ownCodeOf)) touched.push(to);
    }
  }
  return touched;
}

/** Whether the code under a tag has changed, other than in the inner declarations that `ownCodeOf` leaves out. */
function hasOwnCodeChanged(
  from: Entry,
  to: Entry,
  declarations: DeclaredCode,
  ownCodeOf: ReturnType<typeof ownCodeReader>,
): boolean {
  // The hashes of the whole code are at hand, so an unchanged declaration needs no parsing.
  if (from.trace?.code === to.trace?.code) return false;
  // `declarations` finds both versions of a file by an old entry, so `after` takes `from` too.
  const before = ownCodeOf(from, declarations.before(from));
  const after = ownCodeOf(to, declarations.after(from));
  const isOldCodeUnknown = before === undefined;
  return isOldCodeUnknown || before !== after;
}

/** Whether an edit to the code can make a tag false, in a way that only a person can tell. */
function canGoStale(entry: Entry | undefined): entry is AnnotationEntry {
  if (entry?.kind !== "annotation" || entry.content !== "Code" || entry.isDefault) return false;
  // A Draft without words of its own makes no particular claim that an edit could prove wrong.
  if (entry.stage === "Draft") return entry.hasOwnWords === true;
  return entry.stage === "Stub" || isIssue(entry);
}

/**
 * Makes the function that hashes the code of a tag's declaration, in one version of its file. It leaves out the inner
 * declarations that have one of `names`.
 */
function ownCodeReader(names: ReadonlySet<string>) {
  const elementsToLeaveOut = memoize(({ byName }: Declarations): ReadonlyMap<Node, Element> => {
    const elements = [...names].flatMap((name) => byName.get(name) ?? []);
    return new Map(elements.flatMap((element) => nodesOf(element).map((node) => [node, element])));
  });
  return (tag: Entry, version: Declarations | undefined): string | undefined => {
    if (!version) return undefined;
    const elements = version.byName.get(tag.element);
    // Several elements can have one name, as a getter and its setter do.
    return elements?.map((element) => codeDigestOf(element, version.model, elementsToLeaveOut(version))).join();
  };
}

/**
 * The nodes that hold an element's code. One call of a chain, such as `.post("/b", create)`, is a made-up node that
 * the syntax tree does not have, so its arguments stand for it.
 */
function nodesOf({ node }: Element): readonly Node[] {
  return node.type === "CallExpression" && isLink(node) ? node.arguments : [node];
}
