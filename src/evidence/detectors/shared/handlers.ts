import { memoize } from "../../../collections.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import { constantNamed } from "../../../core/outline/scopes.js";
import type { Node, Parsed } from "../../../core/outline/source.js";
import { calledName, isFunction, memberPath, unwrap, type FunctionNode } from "../../../core/outline/syntax.js";
import { stepsOf, valueOf, withoutGuards } from "../../code/bodies.js";
import { worksInArguments } from "../../code/calls.js";
import { isMadeUp } from "../../code/made-up.js";
import { showsMessage } from "../../code/toasts.js";
import { describeSuccess, goodNewsIn, reportsSuccess } from "./success.js";

// Which function handles a control's event, and what it does.

const MOST_HOPS = 4;
const WRAPS_HANDLER = /^(?:useCallback|handleSubmit)$/;
const STOPS_EVENT = /^(?:preventDefault|stopPropagation)$/;
const RESETS_FORM = /^(?:set[A-Z]\w*|reset|onClose|onOpenChange)$/;

export interface FoundHandler {
  readonly handler: FunctionNode;
  /** Whether the control names the handler, as in `onClick={save}`, and does not hold its code. */
  readonly isDeclaredApart: boolean;
}

/**
 * The function that runs for the value of an attribute such as `onClick`. It is followed through names, functions that
 * only call another, and wrappers such as `useCallback`.
 */
export function handlerOf(value: Node, ancestors: readonly Node[]): FoundHandler | undefined {
  let node: Node | undefined = unwrap(value);
  let isDeclaredApart = false;
  for (let hops = 0; node && hops < MOST_HOPS; hops += 1) {
    // `save` and `() => save()` both lead to the declaration of `save`.
    const declared = declarationReferredToBy(node, ancestors);
    if (declared) {
      node = declared;
      isDeclaredApart = true;
    } else if (node.type === "CallExpression" && WRAPS_HANDLER.test(calledName(node))) {
      node = node.arguments[0];
    } else {
      break;
    }
  }
  return isFunction(node) ? { handler: node, isDeclaredApart } : undefined;
}

/** What `save` stands for, in a handler that is `save` or `() => save()`. */
function declarationReferredToBy(node: Node, ancestors: readonly Node[]): Node | undefined {
  if (node.type === "Identifier") return constantNamed(node.name, ancestors);
  const callee = onlyCalleeOf(node);
  if (callee === undefined) return undefined;
  const declared = constantNamed(callee, ancestors);
  if (!declared) return undefined;
  // After `const save = useSave()`, the code of `save` is out of sight, so `() => save()` itself stays the handler.
  const showsItsCode = isFunction(declared) || calledName(declared) === "useCallback";
  return showsItsCode ? declared : undefined;
}

/** The name that a function calls, if that is all it does. */
const onlyCalleeOf = memoize((node: Node): string | undefined => {
  const call = onlyValueOf(node);
  if (call?.type !== "CallExpression" || call.callee.type !== "Identifier") return undefined;
  return worksInArguments(call) ? undefined : call.callee.name;
});

/** The expression in a function that has just one step. */
export function onlyValueOf(node: Node | undefined): Node | undefined {
  if (!isFunction(node)) return undefined;
  const [first, second] = stepsOf(node);
  return first && !second ? valueOf(first) : undefined;
}

/** What a handler does in place of the work. */
export type Conduct =
  /** The end of a sentence about the control, such as "only logs". */
  | { readonly fault: string }
  /** What it shows, where only the control's label can tell whether that is a false claim or honest information. */
  | { readonly messages: readonly string[] };

/**
 * What a handler does in place of the work: nothing at all, a log, or a message. It gives `undefined` if the handler
 * may do real work.
 */
export function whatIdleHandlerDoes(handler: FunctionNode, isForm: boolean, parsed: Parsed): Conduct | undefined {
  const allSteps = stepsOf(handler);
  const ownSteps = withoutGuards(allSteps.filter((step) => !stopsEvent(step)));
  const actions = ownSteps.map(valueOf).filter((value) => value !== undefined);

  if (actions.every(isIdleValue)) {
    // An empty handler still has a job if it keeps a form from being sent, or a click from reaching the row around it.
    if (isForm || allSteps.some(stopsEvent)) return undefined;
    return { fault: "has an empty handler" };
  }

  const isFeedback = (action: Node) => isConsoleCall(action) || showsMessage(action) || (isForm && resetsForm(action));
  if (!actions.every(isFeedback)) return undefined;
  if (actions.some((action) => mayDoMore(action, parsed))) return undefined;
  return conductOfFeedback(actions, isForm, parsed);
}

/** Whether a handler's action is a fixed value that does nothing, as in `() => null`. An object never counts as one. */
function isIdleValue(action: Node): boolean {
  return action.type !== "ObjectExpression" && isMadeUp(action);
}

/** The conduct of a handler whose actions only log, show messages or reset its form. Resetting alone is no fault. */
function conductOfFeedback(actions: readonly Node[], isForm: boolean, parsed: Parsed): Conduct | undefined {
  const isReset = (action: Node) => isForm && resetsForm(action);
  // A message such as "Exporting…" claims no success, so the caller has to compare it with the control's label.
  const isNeutralMessage = (action: Node) =>
    showsMessage(action) && !reportsSuccess(action, parsed) && !isReset(action);
  const neutral = actions.filter(isNeutralMessage);
  // A setter such as `setShowAlert` may open a dialog that does the work.
  if (neutral.some((action) => calledName(action).startsWith("set"))) return undefined;
  if (neutral.length > 0) return { messages: neutral.flatMap((action) => goodNewsIn(action, parsed)) };

  const successes = actions.filter((action) => !isConsoleCall(action) && reportsSuccess(action, parsed));
  if (successes.length > 0) return { fault: `only ${describeSuccess(successes, parsed)}` };
  return actions.some(isConsoleCall) ? { fault: "only logs" } : undefined;
}

/** Whether a step is `event.preventDefault()` or `event.stopPropagation()`. */
function stopsEvent(step: Node): boolean {
  return STOPS_EVENT.test(calledName(valueOf(step) ?? step));
}

function isConsoleCall(node: Node): boolean {
  return node.type === "CallExpression" && memberPath(node.callee)[0] === "console";
}

/** Whether a node is a call that empties a form's fields or closes its dialog, such as `setName("")`. */
function resetsForm(node: Node): boolean {
  if (node.type !== "CallExpression" || !RESETS_FORM.test(calledName(node))) return false;
  return node.arguments.every((argument) => isMadeUp(argument));
}

/** Whether a log or a message does work in its arguments, or has a button of its own, such as "Undo". */
function mayDoMore(call: Node, parsed: Parsed): boolean {
  return worksInArguments(call) || nodesWithin(call, parsed).some(isCallback);
}

/** Whether a node hands over something to call, as `() => undo()`, `{ action: undo }` and `{ onClick: undo }` do. */
function isCallback(node: Node): boolean {
  if (isFunction(node)) return true;
  return node.type === "Property" && /^(?:on[A-Z]|action)/.test(memberPath(node.key).join());
}
