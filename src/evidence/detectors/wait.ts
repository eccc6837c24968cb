import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { constantNamed } from "../../core/outline/scopes.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, isLogger, unwrap } from "../../core/outline/syntax.js";
import { isHarmless } from "../code/calls.js";
import { isMadeUp, isPause } from "../code/made-up.js";
import { showsMessage } from "../code/toasts.js";
import { anyOf, pattern } from "../code/wording.js";
import { defineDetector } from "./shared/detector.js";
import { onRequest } from "./shared/on-request.js";
import { describeSuccess, reportsSuccess } from "./shared/success.js";

// A shorter wait lets the page settle, and does not pass for work.
const SHORTEST_WAIT_MS = 300;
/** Calls that change only what is on the screen, or check what was typed. Any other call may do the work. */
const CALLEE_THAT_ONLY_CHANGES_SCREEN = pattern`^${anyOf(`set(?!Item$|Doc$)[A-Z]\\w*, clear(?:Timeout|Interval),
  preventDefault, stopPropagation, reset\\w*, validate\\w*, on(?:Close|OpenChange|Success|Complete), close\\w*,
  navigate, push, json, scrollTo`)}$`;

interface Wait {
  /** The nodes between the timer and its function, innermost first. */
  readonly between: readonly Node[];
  /** The node around the function, such as the `useEffect(…)` that it is given to. */
  readonly takerOfFunction: Node | undefined;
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
      if (!isTimeout && !isPause(timer)) return;
      const { ancestors, model, report } = visit;
      const duration = timer.arguments.at(-1);
      if (!isLong(duration, ancestors)) return;

      const indexOfFunction = indexOfWaitingFunction(ancestors);
      const waitingFunction = ancestors[indexOfFunction];
      if (!isFunction(waitingFunction)) return;
      const between = ancestors.slice(0, indexOfFunction);
      const awaited = between.find((node) => node.type === "AwaitExpression");
      // `sleep(500)` without an `await` holds nothing up, while `setTimeout` still holds up its callback.
      if (!awaited && !isTimeout) return;

      // The rest of the function waits for a timer that is awaited. For any other, only its callback does.
      const [startOfTimer] = timer.range;
      const [, endOfDelayedCode] = awaited ? waitingFunction.range : timer.range;
      const isDelayed = ({ range }: Node) => range[0] > startOfTimer && range[1] <= endOfDelayedCode;
      const successes = unearnedSuccessesIn(model)(waitingFunction.body).filter(isDelayed);
      if (successes.length === 0) return;
      const [, endOfCallee] = timer.callee.range;
      report({
        range: awaited?.range ?? [startOfTimer, endOfCallee],
        text: `Only waits, then ${describeSuccess(successes, model.parsed)}`,
        reach: waitingFunction.range,
        between,
        takerOfFunction: ancestors[indexOfFunction + 1],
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
      applies: ({ takerOfFunction }) =>
        takerOfFunction !== undefined &&
        /^(?:use\w*Effect|watch(?:Effect)?|\$effect)$/.test(calledName(takerOfFunction)),
      example: 'useEffect(() => {\n  if (phase === "sent") setTimeout(() => setPhase("saved"), 1500);\n}, [phase]);',
    },
    onRequest('function pay() {\n  if (isDemo) setTimeout(() => toast("Payment successful"), 900);\n}'),
  ],
});

/** The index of the function that waits, among a timer's ancestors. One that is given to `new Promise` is part of the wait. */
function indexOfWaitingFunction(ancestors: readonly Node[]): number {
  const isGivenToNew = (index: number) => ancestors[index + 1]?.type === "NewExpression";
  return ancestors.findIndex((node, index) => isFunction(node) && !isGivenToNew(index));
}

/** Whether a timer's duration is fixed, in place or by a constant, and is long enough to pass for work. */
function isLong(time: Node | undefined, ancestors: readonly Node[]): boolean {
  if (!time) return false;
  const declared = time.type === "Identifier" ? constantNamed(time.name, ancestors) : undefined;
  const value = declared ?? time;
  if (value.type === "Literal") return Number(value.value) >= SHORTEST_WAIT_MS;
  // Arithmetic on fixed values, such as `2 * 1000`, is not worked out, and counts as long.
  return isMadeUp(value);
}

/** The announcements of success in a body. There are none if anything in it may do the work. */
const unearnedSuccessesIn = memoize(({ parsed }: Model) =>
  memoize((body: Node) => {
    const nodes = nodesWithin(body, parsed).sort((a, b) => a.range[0] - b.range[0]);
    if (nodes.some(mayBeWork)) return [];
    return nodes.filter((node) => reportsSuccess(node, parsed));
  }),
);

/** Whether a node awaits or calls something that is not known to be harmless. */
function mayBeWork(node: Node): boolean {
  if (node.type === "AwaitExpression") return !isPause(unwrap(node));
  // for await (const row of rows) {}
  if (node.type === "ForOfStatement") return node.await;
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  if (isHarmless(node) || isPause(node) || showsMessage(node) || isLogger(node.callee)) return false;
  return !CALLEE_THAT_ONLY_CHANGES_SCREEN.test(calledName(node));
}
