import type { Element } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isLogger, memberPath, unwrap } from "../../core/outline/syntax.js";
import { isNameOrProperty, worksInArguments } from "./calls.js";
import { isMadeUp } from "./made-up.js";
import { isToast } from "./toasts.js";

export type Body = Element["bodies"][number];

const CLIENT = /^[#_$]?(?:fetch|axios|ky|supabase|prisma|db|knex|sql|pool|api|apiClient|http|trpc)$/;

/** A function with more guards than this is a validator, where checking is the work. */
export const MOST_GUARDS = 2;

/** Whether a call goes to a server or a database, as far as its first name tells. */
export function callsClient(call: Node): boolean {
  let start = call;
  for (let earlier = earlierInChain(start); earlier; earlier = earlierInChain(start)) start = unwrap(earlier);
  // A bare name, such as `db`, has no earlier link, and calls nothing.
  const isCallOrChain = start !== call;
  return isCallOrChain && CLIENT.test(memberPath(start).at(-1) ?? "");
}

/** The link before one in a chain such as `db.from("a").select()`. In `this.db`, the chain starts at `db`. */
function earlierInChain(link: Node): Node | undefined {
  if (link.type === "CallExpression") return link.callee;
  if (link.type === "TaggedTemplateExpression") return link.tag;
  if (link.type === "MemberExpression" && link.object.type !== "ThisExpression") return link.object;
  return undefined;
}

/** A body's statements with plain blocks opened, or the expression that an arrow function returns. */
export function stepsOf(body: Body): Node[] {
  const steps: Node[] = [];
  const pending: Node[] = [body.type === "StaticBlock" ? body : body.body];
  // Babel gives an overload signature as a function without a body, which ends the loop at once.
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "BlockStatement" || node.type === "StaticBlock") {
      for (const each of node.body.toReversed()) pending.push(each);
    } else if (node.type === "LabeledStatement") {
      pending.push(node.body);
    } else {
      steps.push(node);
    }
  }
  return steps;
}

/** The expression that a step evaluates or returns. A bare `return` has none, and any other statement is its own value. */
export function valueOf(step: Node): Node | undefined {
  if (step.type === "ExpressionStatement") return unwrap(step.expression);
  if (step.type === "ReturnStatement") return step.argument ? unwrap(step.argument) : undefined;
  return unwrap(step);
}

/** The arguments of a step that only logs, or shows the user a message. */
export function messageOf(step: Node): readonly Node[] | undefined {
  const call = valueOf(step);
  if (call?.type !== "CallExpression") return undefined;
  const tells = isLogger(call.callee) || isToast(call.callee);
  if (!tells || worksInArguments(call)) return undefined;
  return call.arguments;
}

/** A body's steps after the guards that open it. Guards with nothing after them are the work, and stay. */
export function withoutGuards(steps: readonly Node[]): readonly Node[] {
  const firstOther = steps.findIndex((step) => !isGuard(step));
  const hasOnlyGuards = firstOther < 0;
  // A function with many guards is a validator, where checking is the work.
  if (hasOnlyGuards || firstOther > MOST_GUARDS) return steps;
  return steps.slice(firstOther);
}

/** Whether a step only turns away a call that lacks something. It may log first. */
export function isGuard(step: Node): boolean {
  if (step.type !== "IfStatement" || step.alternate) return false;
  const { test, consequent } = step;
  const inner = consequent.type === "BlockStatement" ? consequent.body : [consequent];
  const last = inner.at(-1);
  const onlyLogsBeforeLast = inner.slice(0, -1).every((each) => messageOf(each));
  if (!last || !onlyLogsBeforeLast) return false;

  // if (!user) throw new Error("No user");
  if (last.type === "ThrowStatement") return testsForMissing(test);
  // if (!user) console.warn("No user");
  if (messageOf(last)) return testsForMissing(test);
  if (last.type !== "ReturnStatement") return false;
  // if (isBusy) return;
  if (!last.argument) return onlyReads(test);
  // if (!user) return null;
  return isMadeUp(last.argument) && testsForMissing(test);
}

/** Whether a condition only asks if some values are missing, as `!user || name === ""` does. */
function testsForMissing(test: Node): boolean {
  return operandsOf(test).every((operand) => {
    const tested = valueTestedForMissing(operand);
    return tested !== undefined && onlyReads(tested);
  });
}

/** Whether a condition only asks if some variables or properties are there, as `user.isBusy && !name.trim()` does. */
function onlyReads(test: Node): boolean {
  return operandsOf(test).every((operand) => {
    const tested = valueTestedForMissing(operand);
    if (tested) return onlyReads(tested);
    const isTrimmed = operand.type === "CallExpression" && calledName(operand) === "trim";
    return isNameOrProperty(isTrimmed ? operand.callee : operand);
  });
}

/** The conditions that `&&`, `||` and `??` join. */
function operandsOf(test: Node): Node[] {
  const operands: Node[] = [];
  const pending = [test];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (node.type === "LogicalExpression") pending.push(node.left, node.right);
    else operands.push(node);
  }
  return operands;
}

/** The `user` of `!user` and of `user === null`. */
function valueTestedForMissing(test: Node): Node | undefined {
  if (test.type === "UnaryExpression" && test.operator === "!") return test.argument;
  if (test.type === "BinaryExpression" && /^===?$/.test(test.operator) && isNothing(test.right)) return test.left;
  return undefined;
}

/** Whether a node is `undefined`, or a falsy literal such as `null`, `""` or `0`. */
function isNothing(node: Node): boolean {
  if (node.type === "Literal") return !node.value;
  return memberPath(node).join() === "undefined";
}
