import { cached, groupBy } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { pathOf, type Element } from "../../core/outline/elements.js";
import { isFunction } from "../../core/outline/syntax.js";
import { withoutSpans } from "../../texts.js";
import { messageOf, stepsOf, withoutGuards, type Body } from "../code/bodies.js";
import { onlyPretends } from "../stubs/admissions.js";

/** What a declaration does, whatever it says of itself. */
export interface Effort {
  /** Its code, without comments and without the statements that only log. */
  readonly code: string;
  /** Whether it is a function that only logs, throws, waits, or returns something made up. */
  readonly doesNoWork: boolean;
}

/**
 * Makes a function that gives the effort behind a name: the code of its declarations, without logs and comments, and
 * whether that does no work. It gives nothing for a name that the file does not declare.
 */
export function effortsIn(model: Model): (name: string) => Effort | undefined {
  const byName = groupBy(model.outline.elements, (element) => pathOf(element));
  return cached((name: string) => {
    const elements = byName.get(name);
    if (!elements) return undefined;
    const bodies = elements.flatMap((each) => each.bodies).filter(isFunction);
    return {
      code: elements.map((each) => codeWithoutLogs(each, model)).join(),
      doesNoWork: bodies.length > 0 && bodies.every((body) => onlyPretends(body, stepsBeforeThrow(body))),
    };
  });
}

/** A function's steps, without its guards and its `throw`. */
function stepsBeforeThrow(body: Body) {
  return withoutGuards(stepsOf(body)).filter(({ type }) => type !== "ThrowStatement");
}

/** An element's code without its logs, comments, white space and semicolons. */
function codeWithoutLogs({ code, node }: Element, { source, parsed }: Model): string {
  const logs = nodesWithin(node, parsed).filter((each) => each.type === "ExpressionStatement" && messageOf(each));
  return withoutSpans(source.text, code, [...logs, ...source.commentsIn(code)]).replace(/[\s;]+/g, "");
}
