import { nodesWithin } from "../../core/outline/ancestry.js";
import type { Model } from "../../core/model/model.js";
import type { Node, Source } from "../../core/outline/source.js";
import { calledName, isFunction, keyName, memberPath, unwrap, type FunctionNode } from "../../core/outline/syntax.js";
import { stepsOf, valueOf, withoutGuards } from "../code/bodies.js";
import { workingStepsOf } from "../code/work.js";
import { phrasesFor, phrasesIn } from "../languages/phrases.js";
import { textOrSource } from "./admissions.js";
import type { Admission } from "./suspects.js";

/** A helper that throws the error for its caller, such as `notImplemented` or `throwUnimplementedError`. */
const THROWING_HELPER = /^[#_]?(?:throw|raise)?_?(?:not_?(?:yet_?)?|un)implemented(?:_?(?:yet|error))?$/i;
const ERROR_FIELD = /^(?:code|message|statusMessage)$/;

/** The "not implemented" error in which a function ends every call that passes its guards, if there is one. */
export function inevitableThrowIn(body: FunctionNode, model: Model): Admission | undefined {
  const thrown = finalThrowIn(body, model.source);
  if (!thrown) return undefined;
  const stepsBeforeThrow = withoutGuards(stepsOf(body)).slice(0, -1);
  const mayExitEarlier = stepsBeforeThrow.some((step) => exitsIn(step, model).length > 0);
  if (mayExitEarlier) return undefined;
  const worksFirst = workingStepsOf(body).some(({ range }) => range[0] < thrown.range[0]);
  return { ...thrown, isEasyToMiss: worksFirst };
}

/** The last statement of a function, if that throws or rejects as "not implemented". */
export function finalThrowIn(body: FunctionNode, source: Source): Admission | undefined {
  const last = stepsOf(body).at(-1);
  const error = last && errorThrownBy(last);
  if (!error) return undefined;
  const texts = textsOfError(error, source);
  // The class name comes first, so a message that says so too is the one to quote.
  const text = texts.findLast((each) => phrasesIn(each, phrasesFor("errors")).length > 0);
  if (text === undefined) return undefined;
  return { foundIn: "error", range: last.range, text, texts };
}

/** Each `return` and `yield` in a statement, without those of the functions in it. */
export function exitsIn(step: Node, { parsed }: Model): Node[] {
  const noLimit = Infinity;
  const enters = (node: Node) => !isFunction(node);
  const nodes = nodesWithin(step, parsed, noLimit, enters);
  return nodes.filter(({ type }) => type === "ReturnStatement" || type === "YieldExpression");
}

/** The error that a step throws or rejects with, or the call of a helper that throws for it. */
function errorThrownBy(step: Node): Node | undefined {
  if (step.type === "ThrowStatement") return unwrap(step.argument);
  const call = valueOf(step);
  if (call?.type !== "CallExpression") return undefined;
  // notImplemented("refunds");
  if (THROWING_HELPER.test(calledName(call))) return call;
  // return Promise.reject(error);
  const [reason] = call.arguments;
  if (reason && memberPath(call.callee).join(".") === "Promise.reject") return unwrap(reason);
  return undefined;
}

/** An error's class name, as words, and its messages. */
function textsOfError(error: Node, source: Source): string[] {
  // throw "unimplemented";
  if (isMessage(error) || error.type === "Identifier") return [textOrSource(error, source)];
  if (error.type !== "NewExpression" && error.type !== "CallExpression") return [];
  // `NotImplementedError` becomes "Not Implemented Error".
  const className = calledName(error).replace(/(?<=[a-z])(?=[A-Z])|_/g, " ");
  const messages = error.arguments.flatMap(messagesInArgument).map((each) => textOrSource(each, source));
  return [className, ...messages];
}

/** The texts in one argument of an error: the argument itself, or the code and message of an object. */
function messagesInArgument(argument: Node): Node[] {
  if (argument.type !== "ObjectExpression") return [argument].filter(isMessage);
  // new TRPCError({ code: "NOT_IMPLEMENTED", message: "No refunds yet" })
  const fields = argument.properties.filter((each) => each.type === "Property");
  const telling = fields.filter(({ key, computed }) => ERROR_FIELD.test(keyName(key, computed) ?? ""));
  return telling.map(({ value }) => value).filter(isMessage);
}

/** Whether a node may be a text that is written out: a literal, a template, or a sum of parts. */
function isMessage({ type }: Node): boolean {
  return type === "Literal" || type === "TemplateLiteral" || type === "BinaryExpression";
}
