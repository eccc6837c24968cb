import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import { paragraphsAt } from "../../core/outline/paragraphs.js";
import { lastStartingBy, type Node, type Source } from "../../core/outline/source.js";
import {
  boundNames,
  calledName,
  memberPath,
  staticText,
  stringOf,
  unwrap,
  type FunctionNode,
} from "../../core/outline/syntax.js";
import { doesWork, hasEffect, messageOf, stepsOf, valueOf, withoutGuards } from "../code/bodies.js";
import { cluesOf } from "../detectors/index.js";
import { isOnRequest } from "../detectors/shared/on-request.js";
import { fakesOnPurpose } from "../code/fakers.js";
import { phrasesFor, phrasesIn } from "../languages/phrases.js";
import { isMadeUp, isPause } from "../code/made-up.js";
import { wordsOfParagraph, type Words } from "../detectors/shared/remarks.js";
import { asksForOverride, excusesStub } from "../prose/excuses.js";

/** The phrases of placeholders that need nothing more of the code, and so make a stub of a body that does no work. */
export const OUTRIGHT = [...phrasesFor("comments"), ...phrasesFor("texts")].filter(({ needs }) => !needs);

// More than this is a help text or a listing, where printing is the work.
const MOST_LOGS = 3;
const PRINTS = /^#?_?(?:log|print|show|display|warn|debug|info|error|trace)(?:$|[A-Z_])/;
/** A helper that throws the error for its caller. */
const THROWS_IT = /^[#_]?(?:throw|raise)?_?(?:not_?(?:yet_?)?|un)implemented(?:_?(?:yet|error))?$/i;
const STANDS_IN = /placeholder|no_?op|mock|fake|dummy|stub|simulate/i;

/** The statement with which a function does nothing but throw or reject as "not implemented", if it does. */
export function unwrittenThrowIn(body: FunctionNode, source: Source): Words | undefined {
  const steps = stepsOf(body);
  const last = steps.at(-1);
  const error = last && thrownBy(last);
  const before = withoutGuards(steps).slice(0, -1);
  if (!error || before.some((step) => hasEffect(step) || step.type === "ReturnStatement")) return undefined;
  const texts = textsOf(error, source);
  const text = texts.findLast((each) => phrasesIn(each, phrasesFor("errors")).length > 0);
  const remarks = source.commentsIn(body.range).map(({ range }) => source.slice(range));
  const isDecided = texts.some(asksForOverride) || excusesStub([...remarks, ...texts].join(" "));
  return text === undefined || isDecided ? undefined : { range: last.range, text };
}

/** The comment or message in which a function that does no work says that it is not written, if there is one. */
export function admissionIn(body: FunctionNode, name: string, model: Model): Words | undefined {
  const { source } = model;
  const all = stepsOf(body);
  const steps = withoutGuards(all);
  const logs = steps.filter((step) => messageOf(step) !== undefined);
  if (STANDS_IN.test(name) || logs.length > MOST_LOGS || doesWork(body) || !onlyPretends(body, steps)) return undefined;

  // A comment inside a statement is about that one key or argument.
  const isInStep = (start: number) => all.some(({ range }) => range[0] < start && start < range[1]);
  const starts = source
    .commentsIn([body.params.at(-1)?.range[1] ?? body.range[0], body.range[1]])
    .map(({ range }) => range[0]);
  const remarks = paragraphsAt(
    starts.filter((start) => !isInStep(start)),
    source,
  ).map((paragraph) => wordsOfParagraph(paragraph, model.text));
  const messages = logs.map((step) => ({ range: step.range, text: wordsIn(step, source) }));
  if ([...remarks, ...messages].some(({ text }) => excusesStub(text))) return undefined;

  // "Placeholder" alone, beside a string, may be a field's.
  const returnsText = steps.some((step) => stringOf(valueOf(step) ?? step) !== undefined);
  const mayFake = fakesOnPurpose(model) || isOnRequest(body.range[0], nodesAround(body.range[0], model.parsed));
  const table = [...phrasesFor("stubs"), ...(mayFake ? [] : OUTRIGHT)];
  const says = ({ text }: Words) => phrasesIn(text, table).length > 0 && !(returnsText && /^\w+\W*$/.test(text));
  const isShown = ({ range: [start, end] }: Words) => {
    const clue = cluesOf(model)[lastStartingBy(cluesOf(model), end)];
    return !mayFake && !!clue?.comment && !!clue.reach && clue.range[0] >= start;
  };
  const isPrinter = logs.length > 0 && PRINTS.test(name);
  return (isPrinter ? undefined : remarks.find((each) => says(each) || isShown(each))) ?? messages.find(says);
}

/** Whether every step only logs, waits, or names or returns something made up. */
export function onlyPretends(body: FunctionNode, steps: readonly Node[]): boolean {
  const given = new Set(body.params.flatMap(boundNames));
  return steps.every((step) => {
    if (step.type === "VariableDeclaration") {
      const isInvented = step.declarations.every(({ init }) => !init || isMadeUp(init, given));
      for (const name of step.declarations.flatMap(({ id }) => boundNames(id))) given.add(name);
      return isInvented;
    }
    const value = valueOf(step);
    return (
      !value ||
      step.type === "EmptyStatement" ||
      messageOf(step) !== undefined ||
      isPause(value) ||
      isMadeUp(value, given) ||
      isVoided(value)
    );
  });
}

function isVoided(value: Node): boolean {
  return value.type === "UnaryExpression" && value.operator === "void" && value.argument.type === "Identifier";
}

function wordsIn(step: Node, source: Source): string {
  const parts = messageOf(step) ?? [];
  // A message that starts with a value speaks of that value, not of its own function.
  if (parts[0] && opensWithValue(parts[0])) return "";
  // A toast has its title and description in an object.
  const values = parts.flatMap((part): Node | Node[] =>
    part.type === "ObjectExpression" ? part.properties.map((each) => ("value" in each ? each.value : each)) : part,
  );
  return values.map((value) => valueOrSource(value, source)).join(" - ");
}

function opensWithValue(message: Node): boolean {
  if (message.type === "BinaryExpression") return opensWithValue(message.left);
  if (message.type === "TemplateLiteral") return message.quasis[0]?.value.raw === "";
  return memberPath(message)[0] !== "";
}

/** A string's value, or failing that its source. */
function valueOrSource(node: Node, source: Source): string {
  return staticText(node) ?? source.slice(node.range).replace(/^`|`$/g, "");
}

function thrownBy(step: Node): Node | undefined {
  if (step.type === "ThrowStatement") return unwrap(step.argument);
  const value = valueOf(step);
  if (value?.type === "CallExpression" && THROWS_IT.test(calledName(value))) return value;
  const rejected =
    value?.type === "CallExpression" && memberPath(value.callee).join(".") === "Promise.reject"
      ? value.arguments[0]
      : undefined;
  return rejected && unwrap(rejected);
}

/** An error's class name and its messages. */
function textsOf(error: Node, source: Source): string[] {
  const isMessage = (node: Node) =>
    node.type === "Literal" || node.type === "TemplateLiteral" || node.type === "BinaryExpression";
  if (error.type !== "NewExpression" && error.type !== "CallExpression") {
    return isMessage(error) || error.type === "Identifier" ? [valueOrSource(error, source)] : [];
  }
  const className = calledName(error).replace(/(?<=[a-z])(?=[A-Z])|_/g, " ");
  return [className, ...error.arguments.filter(isMessage).map((each) => valueOrSource(each, source))];
}
