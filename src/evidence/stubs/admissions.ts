import type { Model } from "../../core/model/model.js";
import { paragraphsAt } from "../../core/outline/paragraphs.js";
import { lastStartingBy, type Node, type Source } from "../../core/outline/source.js";
import { boundNames, staticText, type FunctionNode } from "../../core/outline/syntax.js";
import { messageOf, stepsOf, valueOf, withoutGuards } from "../code/bodies.js";
import { isNameOrProperty } from "../code/calls.js";
import { isMadeUp, isPause } from "../code/made-up.js";
import { cluesOf } from "../detectors/index.js";
import { wordsOfParagraph, type Words } from "../detectors/shared/remarks.js";
import { phrasesFor, phrasesIn } from "../languages/phrases.js";
import type { Admission } from "./suspects.js";

// The stubs that neither throw nor answer 501. They only pretend to work, and say so in a comment or a message.

/** The phrases of placeholders that need nothing more of the code, and so make a stub of a body that does no work. */
export const OUTRIGHT_FAKE_PHRASES = [...phrasesFor("comments"), ...phrasesFor("texts")].filter(({ needs }) => !needs);

/** The search of a file's text for a comment that `isOrderToImplement`. */
export const ORDER_TRIGGER = /implement(?<=\/[/*][\s*]{0,80}implement)\s/i;

/** Whether a comment opens with an order to write the code, as `Implement the export` does. */
export function isOrderToImplement({ text }: Words): boolean {
  return /^implement\s/i.test(text);
}

/** The comments and messages in which a function that only pretends to work says so. */
export function admissionsIn(body: FunctionNode, model: Model): Admission[] {
  const steps = withoutGuards(stepsOf(body));
  if (!onlyPretends(body, steps)) return [];
  const comments = commentsBetweenSteps(body, model);
  const messages = messagesIn(steps, model.source);
  const texts = [...comments, ...messages].map(({ text }) => text);
  const isEmptyOrOnlyLogs = messages.length === steps.length;

  const admissions: Admission[] = [];
  for (const comment of comments) {
    const admission = { ...comment, foundIn: "comment", texts } as const;
    if (saysUnwritten(comment)) {
      // "Not implemented"
      admissions.push(admission);
    } else if (saysFake(comment) || holdsClue(comment, model)) {
      // A comment that admits only to a fake, which a test may well have too
      admissions.push({ ...admission, isOnlyFake: true });
    } else if (isEmptyOrOnlyLogs && isOrderToImplement(comment)) {
      // "Implement the export", in a function that looks merely empty
      admissions.push({ ...admission, isEasyToMiss: true });
    }
  }
  for (const message of messages) {
    const admission = { ...message, foundIn: "message", texts } as const;
    if (saysUnwritten(message)) admissions.push(admission);
    else if (saysFake(message)) admissions.push({ ...admission, isOnlyFake: true });
  }
  return admissions;
}

/** Whether some words say that code is not written, with a phrase such as "not implemented". */
function saysUnwritten({ text }: Words): boolean {
  return phrasesIn(text, phrasesFor("stubs")).length > 0;
}

/** Whether some words hold a phrase that tells of a fake, whatever the code below them is. */
function saysFake({ text }: Words): boolean {
  return phrasesIn(text, OUTRIGHT_FAKE_PHRASES).length > 0;
}

/** Whether a detector has found that the code below a comment is the fake that the comment speaks of. */
function holdsClue({ range: [startOfComment, endOfComment] }: Words, model: Model): boolean {
  const clues = cluesOf(model);
  const lastClue = clues[lastStartingBy(clues, endOfComment)];
  if (!lastClue?.comment) return false;
  const isInThisComment = lastClue.range[0] >= startOfComment;
  // A clue's `reach` is the code that it speaks for. One such as "rest of the code" speaks for none.
  return isInThisComment && lastClue.reach !== undefined;
}

/** The comments in a function's body. One inside a statement is left out, as it is about that one key or argument. */
function commentsBetweenSteps(body: FunctionNode, { source, text }: Model): Words[] {
  const steps = stepsOf(body);
  const isInStep = (offset: number) => steps.some(({ range }) => range[0] < offset && offset < range[1]);
  const afterParameters = body.params.at(-1)?.range[1] ?? body.range[0];
  const comments = source.commentsIn([afterParameters, body.range[1]]);
  const starts = comments.map(({ range }) => range[0]).filter((start) => !isInStep(start));
  return paragraphsAt(starts, source).map((paragraph) => wordsOfParagraph(paragraph, text));
}

/** The words of each step that logs or shows a toast. */
function messagesIn(steps: readonly Node[], source: Source): Words[] {
  return steps.flatMap((step) => {
    const parts = messageOf(step);
    return parts ? { range: step.range, text: textOfMessage(parts, source) } : [];
  });
}

/** The text of the arguments of a log or a toast, or "" if it opens with a value. */
function textOfMessage(parts: readonly Node[], source: Source): string {
  // warn(`${name} is not implemented`) speaks of that value, and not of its own function.
  if (parts[0] && opensWithValue(parts[0])) return "";
  const values = parts.flatMap(valuesOfFields);
  return values.map((value) => textOrSource(value, source)).join(" - ");
}

/** The values in `{ title, description }`, as a toast takes them. Any other node is its own value. */
function valuesOfFields(node: Node): Node[] {
  if (node.type !== "ObjectExpression") return [node];
  return node.properties.map((field) => (field.type === "Property" ? field.value : field));
}

/** Whether a message starts with a value that is only known at run time, as `name + " is missing"` does. */
function opensWithValue(message: Node): boolean {
  if (message.type === "BinaryExpression") return opensWithValue(message.left);
  if (message.type === "TemplateLiteral") return message.quasis[0]?.value.raw === "";
  return isNameOrProperty(message);
}

/** A string's value, or failing that its source, without the backticks of a template. */
export function textOrSource(node: Node, source: Source): string {
  return staticText(node) ?? source.slice(node.range).replace(/^`|`$/g, "");
}

/** Whether every step only logs, waits, or names or returns something made up. */
export function onlyPretends(body: FunctionNode, steps: readonly Node[]): boolean {
  const given = new Set(body.params.flatMap(boundNames));
  for (const step of steps) {
    if (!isPretence(step, given)) return false;
    if (step.type !== "VariableDeclaration") continue;
    // Later steps may echo a made-up variable, as they may a parameter.
    for (const name of step.declarations.flatMap(({ id }) => boundNames(id))) given.add(name);
  }
  return true;
}

/** Whether one step does no work. What it makes up may echo the names in `given`. */
function isPretence(step: Node, given: ReadonlySet<string>): boolean {
  if (step.type === "VariableDeclaration") return step.declarations.every(({ init }) => !init || isMadeUp(init, given));
  const value = valueOf(step);
  // return;
  if (!value || step.type === "EmptyStatement") return true;
  // void unused;
  if (value.type === "UnaryExpression" && value.operator === "void" && value.argument.type === "Identifier") {
    return true;
  }
  return messageOf(step) !== undefined || isPause(value) || isMadeUp(value, given);
}
