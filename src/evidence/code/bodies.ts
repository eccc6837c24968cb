import type { Element } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isLogger, memberPath, unwrap } from "../../core/outline/syntax.js";
import { worksInArguments } from "./calls.js";
import { computes } from "./expressions.js";
import { isChance, isMadeUp, isPause } from "./made-up.js";

export type Body = Element["bodies"][number];

const CONTROL_FLOW = /^(?:If|Switch|Try|For|ForIn|ForOf|While|DoWhile)Statement$/;
const TOAST =
  /(?:^|\.)(?:(?:toast(?:r|er)?|Toast|message|notification|notify)\.(?:success|info|error|warn(?:ing)?|show)|toast(?:Success|Info|Error|Warning)?|(?:show|add)(?:Success|Info|Error|Warning)?Toast|enqueueSnackbar|^notify)$/;
const CLIENT = /^[#_$]?(?:fetch|axios|ky|supabase|prisma|db|knex|sql|pool|api|apiClient|http|trpc)$/;
/** What a stub may await: its own request, or another stand-in. */
const NO_ANSWER = /^(?:_?(?:req|request|c|ctx|res|reply|Promise))\.|mock|fake|dummy|simulat|implemented|^todo$/i;
// More than this is a validator, where checking is the work.
const MOST_GUARDS = 2;
const INERT = /^(?:(?:Return|Throw|Empty|Debugger)Statement|(?:Function|Class|TS\w+)Declaration|TSDeclareFunction)$/;

/** Whether a body branches, loops, computes, asks a server, or has several statements that do more than tell, throw or return. */
export function doesWork(body: Body): boolean {
  const steps = withoutGuards(stepsOf(body));
  return steps.some(works) || steps.filter(hasEffect).length > 1 || steps.some(asksElsewhere);
}

/** Whether a call goes to a server or a database, as far as its first name tells. */
export function callsClient(call: Node): boolean {
  let node = call;
  for (let earlier = earlierInChain(node); earlier; earlier = earlierInChain(node)) node = unwrap(earlier);
  return node !== call && CLIENT.test(memberPath(node).at(-1) ?? "");
}

/** The link before one in a chain such as `db.from("a").select()`. In `this.db`, the chain starts at `db`. */
function earlierInChain(link: Node): Node | undefined {
  if (link.type === "CallExpression") return link.callee;
  if (link.type === "TaggedTemplateExpression") return link.tag;
  return link.type === "MemberExpression" && link.object.type !== "ThisExpression" ? link.object : undefined;
}

/** What a step stores or returns, with any `await` still on it. Of any other step, the step itself. */
function resultOf(step: Node): Node | null | undefined {
  if (step.type === "VariableDeclaration") return step.declarations[0]?.init;
  return step.type === "ReturnStatement" ? step.argument : step;
}

/** Whether a step calls a client, or awaits some other call for its result. */
function asksElsewhere(step: Node): boolean {
  const given = resultOf(step);
  const value = given && valueOf(given);
  if (!value || messageOf(step) || isPause(value) || isMadeUp(value)) return false;
  if (callsClient(value)) return true;
  const isAwaited = given.type === "AwaitExpression" && value.type === "CallExpression";
  return isAwaited && !NO_ANSWER.test(memberPath(value.callee).join("."));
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

export function valueOf(step: Node): Node | undefined {
  if (step.type === "ExpressionStatement") return unwrap(step.expression);
  if (step.type === "ReturnStatement") return step.argument ? unwrap(step.argument) : undefined;
  return unwrap(step);
}

/** The arguments of a step that only logs, or shows the user a message. */
export function messageOf(step: Node): readonly Node[] | undefined {
  const value = valueOf(step);
  if (value?.type !== "CallExpression") return undefined;
  const tells = isLogger(value.callee) || TOAST.test(memberPath(value.callee).join("."));
  return tells && !worksInArguments(value) ? value.arguments : undefined;
}

/** A body's steps after the checks that only turn away a call which lacks something. A check with nothing after it is work. */
export function withoutGuards(steps: readonly Node[]): readonly Node[] {
  const first = steps.findIndex((step) => !isGuard(step));
  return first < 0 || first > MOST_GUARDS ? steps : steps.slice(first);
}

function isGuard(step: Node): boolean {
  if (step.type !== "IfStatement" || step.alternate) return false;
  const { test, consequent } = step;
  const inner = consequent.type === "BlockStatement" ? consequent.body : [consequent];
  const exit = inner.at(-1);
  if (!exit || !inner.slice(0, -1).every((each) => messageOf(each))) return false;
  if (exit.type === "ThrowStatement") return isCheck(test, "a missing value");
  const value = exit.type === "ReturnStatement" ? valueOf(exit) : exit;
  if (!value) return isCheck(test, "any value");
  const onlyRefuses = isMadeUp(value) || messageOf(exit) !== undefined;
  return onlyRefuses && isCheck(test, "a missing value");
}

/** Whether a condition only tests for something that it reads, as `!user || name === ""` does for missing values. */
function isCheck(test: Node, sought: "a missing value" | "any value"): boolean {
  const pending = [{ part: test, mustBeMissing: sought === "a missing value" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { part, mustBeMissing } = next;
    const node = unwrap(part);
    if (node.type === "LogicalExpression") {
      pending.push({ part: node.left, mustBeMissing }, { part: node.right, mustBeMissing });
    } else if (node.type === "UnaryExpression" && node.operator === "!") {
      pending.push({ part: node.argument, mustBeMissing: false });
    } else if (node.type === "BinaryExpression" && /^===?$/.test(node.operator) && isNothing(node.right)) {
      pending.push({ part: node.left, mustBeMissing: false });
    } else {
      const isTrimmed = node.type === "CallExpression" && calledName(node) === "trim";
      const startsWithName = memberPath(isTrimmed ? node.callee : node)[0] !== "";
      if (mustBeMissing || !startsWithName) return false;
    }
  }
  return true;
}

function isNothing(node: Node): boolean {
  return node.type === "Literal" ? !node.value : memberPath(node).join() === "undefined";
}

function works(step: Node): boolean {
  const values = step.type === "VariableDeclaration" ? step.declarations.map(({ init }) => init) : [valueOf(step)];
  return CONTROL_FLOW.test(step.type) || values.some((value) => value && computes(value));
}

export function hasEffect(step: Node): boolean {
  if (INERT.test(step.type) || messageOf(step)) return false;
  if (step.type === "VariableDeclaration") return !step.declarations.every(({ init }) => init && isChance(init));
  const value = valueOf(step);
  // Directives, `void unused` and `super()` are what a placeholder needs in order to compile.
  const operand = value?.type === "UnaryExpression" && value.operator === "void" ? value.argument : value;
  if (operand?.type === "Literal" || operand?.type === "Identifier" || (operand && isPause(operand))) return false;
  return !(operand?.type === "CallExpression" && (operand.callee.type === "Super" || isLogger(operand.callee)));
}
