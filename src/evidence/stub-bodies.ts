import { linesOf, type Comment, type Range } from "../comments/lines.js";
import type { Node, Source } from "../outline/source.js";
import { boundNames, isLogger, memberPath, unwrap, type FunctionNode } from "../outline/syntax.js";
import { admitsStub, asksForOverride, excusesStub, isUnwrittenError } from "../prose/admissions.js";
import { doesWork, hasEffect, stepsOf, valueOf } from "./bodies.js";
import { isMadeUp, isPause } from "./made-up.js";

// More than this is a help text or a listing, where printing is the work.
const MOST_LOGS = 3;
const PRINTS = /^#?_?(?:log|print|show|display|warn|debug|info|error|trace)(?:$|[A-Z_])/;
const STANDS_IN = /placeholder|no_?op|mock|fake|dummy|stub/i;

/** The statement with which a function does nothing but throw or reject as "not implemented", if it does. */
export function unwrittenThrowIn(body: FunctionNode, source: Source): Range | undefined {
  const steps = stepsOf(body);
  const last = steps.at(-1);
  const error = last && thrownBy(last);
  if (!error || steps.slice(0, -1).some((step) => hasEffect(step) || step.type === "ReturnStatement")) return undefined;
  const phrases = phrasesOf(error, source);
  return phrases.some(isUnwrittenError) && !phrases.some(asksForOverride) ? last.range : undefined;
}

/** The comment or log statement in which a function that does no work says that it is not written, if there is one. */
export function admissionIn(body: FunctionNode, name: string, source: Source): Range | undefined {
  const steps = stepsOf(body);
  const logs = steps.filter((step) => logOf(step) !== undefined);
  if (STANDS_IN.test(name) || logs.length > MOST_LOGS || doesWork(body) || !isIdle(body, steps)) return undefined;

  // A comment inside a statement is about that one key or argument.
  const isInStep = ({ range: [start] }: Comment) => steps.some(({ range }) => range[0] < start && start < range[1]);
  const comments = source.commentsIn([body.params.at(-1)?.range[1] ?? body.range[0], body.range[1]]);
  const remarks = paragraphsOf(
    comments.filter((each) => !isInStep(each)),
    source,
  );
  const messages = logs.map((step) => ({ range: step.range, text: messageOf(step, source) }));
  if ([...remarks, ...messages].some(({ text }) => excusesStub(text))) return undefined;

  // "Placeholder" alone, beside a string, may be a field's.
  const returnsText = steps.some((step) => /^["'`]/.test(source.text.charAt(valueOf(step)?.range[0] ?? -1)));
  const admits = ({ text }: { text: string }) =>
    admitsStub(text) || (!returnsText && /^(?:placeholder|stub)\W*$/i.test(text));
  const isPrinter = logs.length > 0 && PRINTS.test(name);
  return ((isPrinter ? undefined : remarks.find(admits)) ?? messages.find(({ text }) => admitsStub(text)))?.range;
}

/** Whether every step only logs, waits, or names or returns something made up. */
function isIdle(body: FunctionNode, steps: readonly Node[]): boolean {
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
      logOf(step) !== undefined ||
      isPause(value) ||
      isMadeUp(value, given) ||
      isVoided(value)
    );
  });
}

function isVoided(value: Node): boolean {
  return value.type === "UnaryExpression" && value.operator === "void" && value.argument.type === "Identifier";
}

function logOf(step: Node): readonly Node[] | undefined {
  const value = valueOf(step);
  return value?.type === "CallExpression" && isLogger(value.callee) ? value.arguments : undefined;
}

function messageOf(step: Node, source: Source): string {
  const [first, ...rest] = logOf(step) ?? [];
  const text = first ? source.slice([first.range[0], (rest.at(-1) ?? first).range[1]]) : "";
  // A message that starts with a value speaks of that value, not of its own function.
  return /^(?:`\$\{|[\w$.]+\s*[+,])/.test(text) ? "" : text.replace(/^["'`]/, "");
}

/** The words of comments, with `//` lines that follow each other joined. */
function paragraphsOf(comments: readonly Comment[], source: Source): { range: Range; text: string }[] {
  const paragraphs: { range: Range; text: string }[] = [];
  for (const comment of comments) {
    const text = linesOf(source.text, comment)
      .map((line) => line.text)
      .join(" ")
      .trim();
    const last = paragraphs.at(-1);
    const isJoined = comment.kind === "line" && source.commentBefore(comment.range[0])?.range[1] === last?.range[1];
    if (last && isJoined) {
      Object.assign(last, { range: [last.range[0], comment.range[1]], text: `${last.text} ${text}` });
    } else {
      paragraphs.push({ range: comment.range, text });
    }
  }
  return paragraphs;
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
function phrasesOf(error: Node, source: Source): string[] {
  const isMessage = (node: Node) =>
    node.type === "Literal" || node.type === "TemplateLiteral" || node.type === "BinaryExpression";
  if (error.type !== "NewExpression" && error.type !== "CallExpression") {
    return isMessage(error) || error.type === "Identifier" ? [source.slice(error.range)] : [];
  }
  const className = (memberPath(error.callee).at(-1) ?? "").replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return [className, ...error.arguments.filter(isMessage).map(({ range }) => source.slice(range))];
}
