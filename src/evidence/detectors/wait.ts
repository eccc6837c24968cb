import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { constantNamed } from "../../core/outline/scopes.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, isLogger, unwrap } from "../../core/outline/syntax.js";
import { isHarmless } from "../code/calls.js";
import { isMadeUp, isPause } from "../code/made-up.js";
import { anyOf, pattern } from "../code/wording.js";
import { defineDetector } from "./shared/detector.js";
import { onRequest } from "./shared/on-request.js";
import { describeSuccess, reportsSuccess, showsMessage } from "./shared/success.js";

// A shorter wait lets the page settle, and does not pass for work.
const SHORTEST = 300;
/** Calls that change only what is on the screen, or check what was typed. Any other call may do the work. */
const ONLY_SHOWS = pattern`^${anyOf(`set(?!Item$|Doc$)[A-Z]\\w*, clear(?:Timeout|Interval), preventDefault, stopPropagation, reset\\w*, validate\\w*,
  on(?:Close|OpenChange|Success|Complete), close\\w*, navigate, push, json, scrollTo`)}$`;

interface Wait {
  /** The nodes between the timer and its function, innermost first. */
  readonly between: readonly Node[];
  /** What the function is given to. */
  readonly taker: Node | undefined;
}

/** A function whose only step is a fixed timer, and which then announces success. */
export default defineDetector<Wait>({
  evidence: "wait",
  finding: "This wait takes the place of the work",
  foundIn: "text",
  triggers: [/setTimeout\s*\(|await\s+[\w$.]*(?:sleep|delay|wait)\s*\(/],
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
      const awaited = between.find((node) => node.type === "AwaitExpression");
      if (!isFunction(owner) || !(awaited ?? isTimeout)) return;

      // What follows a timer that is not awaited does not wait for it.
      const [start] = timer.range;
      const [, end] = (awaited ? owner : timer).range;
      const successes = unearnedSuccessesIn(model)(owner.body).filter(
        ({ range }) => range[0] > start && range[1] <= end,
      );
      if (successes.length === 0) return;
      report({
        range: awaited?.range ?? [start, timer.callee.range[1]],
        text: `Only waits, then ${describeSuccess(successes, model.parsed)}`,
        reach: owner.range,
        between,
        taker: ancestors[depth + 1],
      });
    },
  },
  exceptions: [
    {
      name: "a pause between tries or steps",
      applies: ({ between }) => between.some(({ type }) => /^(?:For|While|DoWhile|Catch)/.test(type)),
      example: 'async function watch() {\n  while (job.isRunning) await sleep(1000);\n  toast("Saved");\n}',
    },
    {
      name: "a timer that moves a label on after a change of state",
      applies: ({ taker }) =>
        taker !== undefined && /^(?:use\w*Effect|watch(?:Effect)?|\$effect)$/.test(calledName(taker)),
      example: 'useEffect(() => {\n  if (phase === "sent") setTimeout(() => setPhase("saved"), 1500);\n}, [phase]);',
    },
    onRequest('function pay() {\n  if (isDemo) setTimeout(() => toast("Payment successful"), 900);\n}'),
  ],
});

/** Whether a time is fixed, by a number or a constant, and long enough. */
function isLong(time: Node | undefined, ancestors: readonly Node[]): boolean {
  const value = time?.type === "Identifier" ? (constantNamed(time.name, ancestors) ?? time) : time;
  return value?.type === "Literal" ? Number(value.value) >= SHORTEST : !!value && isMadeUp(value);
}

/** The announcements of success in a body. There are none if anything in it may do the work. */
const unearnedSuccessesIn = memoize(({ parsed }: Model) =>
  memoize((body: Node) => {
    const nodes = nodesWithin(body, parsed).sort((a, b) => a.range[0] - b.range[0]);
    return nodes.some(mayBeWork) ? [] : nodes.filter((node) => reportsSuccess(node, parsed));
  }),
);

function mayBeWork(node: Node): boolean {
  if (node.type === "AwaitExpression") return !isPause(unwrap(node));
  if (node.type === "ForOfStatement") return node.await;
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  const isKnown = isHarmless(node) || isPause(node) || showsMessage(node) || isLogger(node.callee);
  return !isKnown && !ONLY_SHOWS.test(calledName(node));
}
