import type { Element } from "../outline/elements.js";
import type { Node } from "../outline/source.js";
import { isLogger, unwrap } from "../outline/syntax.js";
import { computes } from "./expressions.js";
import { isPause } from "./made-up.js";

export type Body = Element["bodies"][number];

const CONTROL_FLOW = /^(?:If|Switch|Try|For|ForIn|ForOf|While|DoWhile)Statement$/;
const INERT = /^(?:(?:Return|Throw|Empty|Debugger)Statement|(?:Function|Class|TS\w+)Declaration|TSDeclareFunction)$/;

/** Whether a body branches, loops, computes, or has several statements that do more than log, throw or return. */
export function doesWork(body: Body): boolean {
  const steps = stepsOf(body);
  return steps.some(works) || steps.filter(hasEffect).length > 1;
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

function works(step: Node): boolean {
  const values = step.type === "VariableDeclaration" ? step.declarations.map(({ init }) => init) : [valueOf(step)];
  return CONTROL_FLOW.test(step.type) || values.some((value) => value && computes(value));
}

export function hasEffect(step: Node): boolean {
  if (INERT.test(step.type)) return false;
  const value = valueOf(step);
  // Directives, `void unused` and `super()` are what a placeholder needs in order to compile.
  const operand = value?.type === "UnaryExpression" && value.operator === "void" ? value.argument : value;
  if (operand?.type === "Literal" || operand?.type === "Identifier" || (operand && isPause(operand))) return false;
  return !(operand?.type === "CallExpression" && (operand.callee.type === "Super" || isLogger(operand.callee)));
}
