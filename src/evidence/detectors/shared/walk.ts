import { cached, lastAtMost, memoize, once, rememberingLast } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { childrenOf } from "../../../core/outline/ancestry.js";
import type { Place } from "../../../core/outline/declarations.js";
import { paragraphsAt } from "../../../core/outline/paragraphs.js";
import type { Node } from "../../../core/outline/source.js";
import type { Clue, Detector, Visit } from "./detector.js";

const everywhere = memoize((trigger: RegExp) => new RegExp(trigger, `${trigger.flags}g`));

// The report asks before it parses, and the model again after.
const searchesIn = rememberingLast((text: string) =>
  cached((trigger: RegExp) => {
    const [search, offsets] = [everywhere(trigger), [] as number[]];
    for (let match = search.exec(text); match; match = search.exec(text)) {
      offsets.push(match.index + match[0].trimEnd().length - 1);
    }
    return offsets;
  }),
);

/** The offsets in a text at which a match of some triggers ends, in order. */
export function offsetsOf(triggers: readonly RegExp[], text: string): number[] {
  const search = searchesIn(text);
  return ([] as number[]).concat(...triggers.map(search)).sort((a, b) => a - b);
}

/** Shows some detectors the paragraphs and nodes of a file. It enters only the nodes in which a trigger ends. */
export function cluesIn(model: Model, detectors: readonly Detector[]): Clue[] {
  const { source, parsed, text } = model;
  const clues: Clue[] = [];
  const inCode: { detector: Detector; report: Visit["report"]; offsets?: number[] }[] = [];
  for (const detector of detectors) {
    const offsets = detector.triggers && offsetsOf(detector.triggers, text);
    if (offsets?.length === 0) continue;
    const report: Visit["report"] = (clue) => clues.push({ ...clue, detector });
    const { Paragraph, ...others } = detector.visit;
    for (const paragraph of Paragraph
      ? paragraphsAt(offsets ?? source.comments.map(({ range }) => range[0]), source)
      : []) {
      Paragraph?.(paragraph, { model, report, ancestors: [] });
    }
    const outside = offsets?.filter((offset) => !source.commentAround(offset));
    if (Object.keys(others).length > 0 && outside?.length !== 0) inCode.push({ detector, report, offsets: outside });
  }

  const holds = ({ range: [start, end] }: Node, offsets?: readonly number[]) =>
    !offsets || (offsets[lastAtMost(offsets.length, (index) => offsets[index], end - 1)] ?? -1) >= start;
  const pending: [Place, typeof inCode][] = inCode.length > 0 ? [[{ node: parsed.ast }, inCode]] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [place, active] = next;
    const ancestors = once(() => nodesAbove(place));
    for (const { detector, report } of active) {
      const visitor = detector.visit[place.node.type] as ((node: Node, visit: Visit) => void) | undefined;
      visitor?.(place.node, {
        model,
        report,
        get ancestors() {
          return ancestors();
        },
      });
    }
    for (const node of childrenOf(place.node, parsed)) {
      const interested = active.filter(({ offsets }) => holds(node, offsets));
      if (interested.length > 0) pending.push([{ node, up: place }, interested]);
    }
  }
  const isSure = new Set(clues.flatMap(({ detector, isWeak }) => (isWeak ? [] : detector)));
  return clues.filter(({ detector }) => isSure.has(detector)).sort((a, b) => a.range[0] - b.range[0]);
}

function nodesAbove({ up }: Place): Node[] {
  const nodes: Node[] = [];
  for (let place = up; place; place = place.up) nodes.push(place.node);
  return nodes;
}
