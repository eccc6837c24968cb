import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import type { Node } from "../../core/outline/source.js";
import { wordsInName } from "../prose/names.js";

// What looks like a fake and is finished code.

const FLAG = /^(?:mock(?:s|ed|ing)?|fake|demo|dry|sandbox|simulate|simulation|preview|dev|development|test|testing)$/;
const NEGATED = /^\s*!|!==?|\|\|\s*!/;

/** Whether the code at an offset runs only when someone asks for a fake, as in `if (options.mock)`. */
export function isOnRequest(offset: number, { parsed, source }: Model): boolean {
  const asksForFake = (test: Node) => {
    const text = source.slice(test.range).slice(0, 200);
    // `mockOrders.length` is about the data, and is no switch.
    const words = wordsInName(text.replace(/[\w$]+(?:\.length|\.\w+\(|\[)|\.test\(/g, " "));
    return !NEGATED.test(text) && words.some((word) => FLAG.test(word));
  };
  // A comment above such a branch is about the branch.
  const at = source.nextCode(source.commentAround(offset)?.range[0] ?? offset);
  const isGuarded = (node: Node) => {
    if (node.type === "LogicalExpression") return node.operator === "&&" && asksForFake(node.left);
    const isBranch = node.type === "IfStatement" || node.type === "ConditionalExpression";
    return isBranch && at < node.consequent.range[1] && asksForFake(node.test);
  };
  return nodesAround(at, parsed).some(isGuarded);
}

const AWAITED_CALL = /^(?:(?:const|let|var) [^=;]{1,80}= )?(?:return )?await ([\w$]+(?:\s*\.[\w$]+)*)\s*[(<]/;
const CLIENT = /^(?:this\.)?(?:fetch|\$fetch|axios|ky|supabase|prisma|db|api|apiClient|http|trpc)\b/;
const ASKS_A_SERVER =
  /\b(?:api (?:call|request)|(?:call|from|to) (?:an? |the |your )?(?:api|backend|server|database|db)\W*$)|^mock data\W*$/i;

/** Whether the statement below a comment does the very thing that the comment says is missing. */
export function isLeftover(words: string, [start, end]: Range, { source }: Model): boolean {
  const next = source.nextCode(end);
  const callee = source.startsLine(start) ? AWAITED_CALL.exec(source.slice([next, next + 200]))?.[1] : undefined;
  if (callee === undefined || /mock|fake|simul|delay|sleep|wait/i.test(callee)) return false;
  if (CLIENT.test(callee) && ASKS_A_SERVER.test(words)) return true;
  const [said, done] = [wordsInName(words), wordsInName(callee.split(".").at(-1) ?? "")];
  return done.length > 1 && said.includes("would") && done.every((word) => said.includes(word));
}
