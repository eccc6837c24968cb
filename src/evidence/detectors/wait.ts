import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { constantNamed } from "../../core/outline/scopes.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, memberPath, unwrap } from "../../core/outline/syntax.js";
import { isMadeUp, isPause } from "../code/made-up.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../prose/wording.js";
import { defineDetector } from "./shared/detector.js";
import { newsIn, tells } from "./shared/news.js";
import { isOnRequest } from "./shared/on-request.js";

// A shorter wait lets the page settle, and does not pass for work.
const SHORTEST = 300;
/** A call that starts so may hand the work to something else, without being awaited. */
const WORKS = pattern`^${anyOf(`fetch, then, mutate, dispatch, emit, post, put, patch, send, save, store, persist, write,
  copy, download, click, submit, add, update, create, delete, remove, insert, upload, subscribe, ajax, exec`)}$`;

/** A function whose only asynchronous step is a fixed timer, and which then announces success. */
export default defineDetector({
  evidence: "wait",
  finding: "This wait takes the place of the work",
  foundIn: "text",
  triggers: [/setTimeout\s*\(|await\s+[\w$.]*(?:sleep|delay|wait)\s*\(/],
  exceptions: [],
  visit: {
    CallExpression(timer, visit) {
      const isTimeout = calledName(timer) === "setTimeout";
      if (!(isTimeout || isPause(timer)) || !isLong(timer.arguments.at(-1), visit.ancestors)) return;
      const { ancestors, model, report } = visit;
      // The function that is given to `new Promise` is only a part of the wait.
      const depth = ancestors.findIndex(
        (node, index) => isFunction(node) && ancestors[index + 1]?.type !== "NewExpression",
      );
      const owner = ancestors[depth];
      const between = ancestors.slice(0, depth);
      if (!isFunction(owner) || between.some(({ type }) => /^(?:For|While|DoWhile|Catch)/.test(type))) return;
      const wait = between.find((node) => node.type === "AwaitExpression");
      const steps = idleNewsOf(model)(owner.body);
      if (!(wait ?? isTimeout) || !steps || isOnRequest(timer.range[0], ancestors)) return;
      // What follows a timer that is not awaited does not wait for it.
      const start = timer.range[0];
      const end = (wait ? owner : timer).range[1];
      const news = steps.filter(({ range }) => range[0] > start && range[1] <= end).map(({ words }) => words);
      if (news.length === 0) return;
      const said = news.find(Boolean);
      report({
        range: wait?.range ?? [start, timer.callee.range[1]],
        text: said ? `Only waits, then says "${said}"` : "Only waits, then reports success",
        reach: owner.range,
      });
    },
  },
});

/** Whether a time is fixed, by a number or a constant, and long enough. */
function isLong(time: Node | undefined, ancestors: readonly Node[]): boolean {
  const value = time?.type === "Identifier" ? (constantNamed(time.name, ancestors) ?? time) : time;
  return value?.type === "Literal" ? Number(value.value) >= SHORTEST : !!value && isMadeUp(value);
}

/** The announcements of success in a body, unless anything in it may do the work. */
const idleNewsOf = memoize(({ parsed }: Model) =>
  memoize((body: Node) => {
    const nodes = nodesWithin(body, parsed).sort((a, b) => a.range[0] - b.range[0]);
    if (nodes.some(works)) return undefined;
    return nodes.flatMap((node) => {
      const words = newsIn(node, parsed);
      return words === undefined ? [] : { range: node.range, words };
    });
  }),
);

function works(node: Node): boolean {
  if (node.type === "AwaitExpression") return !isPause(unwrap(node));
  if (node.type === "NewExpression") {
    return /^(?:XMLHttpRequest|FileReader|Worker|WebSocket)$/.test(memberPath(node.callee).join());
  }
  if (node.type !== "CallExpression") return node.type === "ForOfStatement" && node.await;
  const name = calledName(node);
  const [first = "", second = ""] = wordsInName(name);
  return !tells(name) && (name === "setItem" || WORKS.test(first === "on" ? second : first));
}
