import type { Element } from "../outline/elements.js";
import type { Node } from "../outline/source.js";
import { isLogger, memberPath, unwrap } from "../outline/syntax.js";

type Body = Element["bodies"][number];

const CONTROL_FLOW = /^(?:If|Switch|Try|For|ForIn|ForOf|While|DoWhile)Statement$/;
const INERT = /^(?:(?:Return|Throw|Empty|Debugger)Statement|(?:Function|Class|TS\w+)Declaration|TSDeclareFunction)$/;
const UNIMPLEMENTED =
  /\bnot (?:yet |been |yet been )?(?:implemented|written)\b|n['’]t (?:yet |been )?implemented\b|\bun-?implemented\b|\bto be (?:implemented|done)\b|\bimplement me\b|^\W*(?:todo|tbd|nyi|wip|stub)\W*$|^\W*todo ?[:(]|\bnot_?implemented/i;
const OVERRIDE =
  /\b(?:sub-? ?class|child class|derived|overrid|overwrit|abstract|virtual|concrete|inherit|extending|must (?:be )?implement|should (?:be )?implement)/i;

/** Whether a body branches, loops, or has several statements that do more than log, throw or return. */
export function doesWork(body: Body): boolean {
  const steps = stepsOf(body);
  return steps.some(branches) || steps.filter(hasEffect).length > 1;
}

/** A body's statements with plain blocks opened, or the expression that an arrow function returns. */
function stepsOf(body: Body): Node[] {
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

function valueOf(step: Node): Node | undefined {
  if (step.type === "ExpressionStatement") return unwrap(step.expression);
  if (step.type === "ReturnStatement") return step.argument ? unwrap(step.argument) : undefined;
  return unwrap(step);
}

function branches(step: Node): boolean {
  const values =
    step.type === "VariableDeclaration" ? step.declarations.map(({ init }) => init && unwrap(init)) : [valueOf(step)];
  return CONTROL_FLOW.test(step.type) || values.some((value) => value?.type === "ConditionalExpression");
}

function hasEffect(step: Node): boolean {
  if (INERT.test(step.type)) return false;
  const value = valueOf(step);
  // Directives, `void unused` and `super()` are what a placeholder needs in order to compile.
  const operand = value?.type === "UnaryExpression" && value.operator === "void" ? value.argument : value;
  if (operand?.type === "Literal" || operand?.type === "Identifier") return false;
  return !(operand?.type === "CallExpression" && (operand.callee.type === "Super" || isLogger(operand.callee)));
}

/** The statement with which an element's function does nothing but throw or reject as "not implemented", if it does. */
export function unimplementedStep(element: Element, textOf: (node: Node) => string): Node | undefined {
  const [body, other] = element.bodies;
  if (!body || other || (body !== element.value && element.kind !== "call")) return undefined;
  const steps = stepsOf(body);
  const last = steps.at(-1);
  const error = last && thrownBy(last);
  if (!error || steps.slice(0, -1).some((step) => hasEffect(step) || step.type === "ReturnStatement")) return undefined;
  const phrases = phrasesOf(error, textOf);
  return phrases.some((phrase) => UNIMPLEMENTED.test(phrase)) && !phrases.some(asksForOverride) ? last : undefined;
}

/** Whether text tells subclasses to supply a method. */
export function asksForOverride(text: string): boolean {
  return OVERRIDE.test(text);
}

function thrownBy(step: Node): Node | undefined {
  if (step.type === "ThrowStatement") return unwrap(step.argument);
  const value = valueOf(step);
  const rejected =
    value?.type === "CallExpression" && memberPath(value.callee).join(".") === "Promise.reject"
      ? value.arguments[0]
      : undefined;
  return rejected && unwrap(rejected);
}

/** An error's class name and its messages. */
function phrasesOf(error: Node, textOf: (node: Node) => string): string[] {
  const isMessage = (node: Node) =>
    node.type === "Literal" || node.type === "TemplateLiteral" || node.type === "BinaryExpression";
  if (error.type !== "NewExpression" && error.type !== "CallExpression") {
    return isMessage(error) || error.type === "Identifier" ? [textOf(error)] : [];
  }
  const className = (memberPath(error.callee).at(-1) ?? "").replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return [className, ...error.arguments.filter(isMessage).map(textOf)];
}
