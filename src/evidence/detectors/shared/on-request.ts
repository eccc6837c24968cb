import type { Node } from "../../../core/outline/source.js";
import { calledName, memberPath, stringOf, unwrap } from "../../../core/outline/syntax.js";
import { wordsInName } from "../../prose/names.js";
import type { Exception } from "./detector.js";

const FLAG = /^(?:mock(?:s|ed|ing)?|fake|demo|dry|sandbox|simulate|simulation|preview|dev|development|test|testing)$/;

/** Whether the code at an offset runs only when someone asks for a fake, as in `if (options.mock)`. */
export function isOnRequest(offset: number, ancestors: readonly Node[]): boolean {
  return ancestors.some((node) => {
    if (node.type === "LogicalExpression") return node.operator === "&&" && asksForFake(node.left);
    const isBranch = node.type === "IfStatement" || node.type === "ConditionalExpression";
    return isBranch && offset < node.consequent.range[1] && asksForFake(node.test);
  });
}

/** The exception for a fake behind a flag, with one detector's example of it. */
export function onRequest(example: string): Exception {
  return {
    name: "a fake that runs on request",
    applies: ({ range }, { ancestors }) => isOnRequest(range[0], ancestors),
    example,
  };
}

function asksForFake(test: Node): boolean {
  const pending = [test];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (node.type === "LogicalExpression" || (node.type === "BinaryExpression" && /^===?$/.test(node.operator))) {
      pending.push(node.left, node.right);
    } else if (node.type === "CallExpression") {
      // `mockOrders.some(…)` is about the data, and is no switch.
      pending.push(...node.arguments, ...(/^(?:is|has|should|use)/.test(calledName(node)) ? [node.callee] : []));
    } else {
      const path = memberPath(node);
      const words = wordsInName(stringOf(node) ?? (path.at(-1) === "length" ? "" : path.join(" ")));
      if (words.some((word) => FLAG.test(word))) return true;
    }
  }
  return false;
}
