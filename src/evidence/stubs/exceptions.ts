import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import type { Element } from "../../core/outline/elements.js";
import { stringOf } from "../../core/outline/syntax.js";
import { isLink } from "../../core/outline/links.js";
import { messageOf, stepsOf, valueOf, withoutGuards } from "../code/bodies.js";
import { isNameOrProperty } from "../code/calls.js";
import { runsOnlyIfFakeIsAskedFor } from "../detectors/shared/on-request.js";
import { asksForOverride, excusesStub } from "../prose/excuses.js";
import { isAbstract, isLeftToSubclasses, isPartOfDouble } from "./base-methods.js";
import { isProcedure, isRoute } from "./functions.js";
import type { StubSuspect } from "./suspects.js";

/** Finished code that looks like a stub. */
export interface StubException {
  readonly name: string;
  readonly applies: (suspect: StubSuspect, model: Model) => boolean;
  /** Code that this exception alone keeps from being reported, as a test checks. */
  readonly example: string;
}

const HELPER_NAME = /not_?(?:yet_?)?implemented|unimplemented|^todo$/i;
const STAND_IN_NAME = /placeholder|no_?op|mock|fake|dummy|stub|simulate/i;
const PRINTER_NAME = /^#?_?(?:log|print|show|display|warn|debug|info|error|trace)(?:$|[A-Z_])/;
const CATCH_ALL_NAME = /^[\w.]*\b(?:use|all)\(|\*|unsupported|notsupported|notallowed|notfound|fallback|default\w/i;
const TURNED_OFF = /\b(?:not |un)(?:supported|configured|enabled)\b(?! yet)/i;
const ORDER_TO_OTHERS = /^implement (?:this |it |me )?(?:in|to|if|when|only|as)\b|^implement .*\b(?:if|interface)\b/i;
const MOST_LOGS = 3;

export const STUB_EXCEPTIONS: readonly StubException[] = [
  {
    name: "the helper that other functions call to say so",
    applies: ({ element }) => element.kind !== "call" && HELPER_NAME.test(element.name),
    example: 'function notImplemented() { throw new Error("Not implemented"); }',
  },
  {
    name: "a decision, with its reason",
    applies: isDecision,
    example: 'function rename() { throw new Error("Not implemented. Use copy() instead."); }',
  },
  {
    name: "a method whose comment tells subclasses to supply it",
    applies: ({ element }, model) => isLeftToSubclasses(element, model),
    example: "class Shape { /** Subclasses override this. */ draw() { /* Not implemented */ } }",
  },
  {
    name: "an error that tells subclasses to supply the method",
    applies: ({ foundIn, texts }) => foundIn === "error" && texts.some(asksForOverride),
    example: 'class Shape { draw() { throw new Error("Not implemented: subclasses must override draw()"); } }',
  },
  {
    name: "a base class that asks for a method by throwing",
    applies: ({ foundIn, element }, model) => foundIn === "error" && isAbstract(element, model),
    example: 'class BaseJob { run() { throw new Error("Not implemented"); } }',
  },
  {
    name: "a test double's method that no test calls",
    applies: ({ foundIn, element }) => foundIn === "error" && isPartOfDouble(element),
    example: 'class FakeStore { list() { throw new Error("Not implemented"); } }',
  },
  {
    name: "a handler for whatever the others do not take",
    applies: ({ foundIn, element }) => foundIn === "status" && CATCH_ALL_NAME.test(element.name),
    example: "app.use((request, response) => response.sendStatus(501));",
  },
  {
    name: "a 501 for a feature that is turned off",
    applies: (suspect, model) => suspect.foundIn === "status" && TURNED_OFF.test(allWordsOf(suspect, model)),
    example: 'const upload = (request, response) => response.status(501).send("Uploads are not configured");',
  },
  {
    name: "a callback at the end of a chain, which says nothing of the work before it",
    applies: ({ foundIn, element }) => foundIn !== "error" && isChainedCallback(element),
    example: "load().catch(() => { /* TODO: implement a fallback */ });",
  },
  {
    name: "a function whose name says that it stands in",
    applies: (suspect) => admitsWithoutFailing(suspect) && STAND_IN_NAME.test(suspect.element.name),
    example: "function noopTracker() { /* Not implemented */ }",
  },
  {
    name: "a help text or a listing, where printing is the work",
    applies: (suspect) => admitsWithoutFailing(suspect) && logCountOf(suspect) > MOST_LOGS,
    example: 'function usage() { log("a: add"); log("b: build"); log("c: clean"); log("d: not implemented"); }',
  },
  {
    name: "a comment in a function that is there to print",
    applies: (suspect) =>
      suspect.foundIn === "comment" && PRINTER_NAME.test(suspect.element.name) && logCountOf(suspect) > 0,
    example: "function log(text) { /* TODO: implement levels */ console.log(text); }",
  },
  {
    name: "the text that an empty field shows",
    applies: (suspect) => admitsWithoutFailing(suspect) && /^\w+\W*$/.test(suspect.text) && returnsText(suspect),
    example: 'function hint() { return "Search"; /* placeholder */ }',
  },
  {
    name: "an order to whoever builds on the code",
    applies: ({ isEasyToMiss, text }) => isEasyToMiss === true && ORDER_TO_OTHERS.test(text),
    example: "function onClose() { /* Implement this to release a socket. */ }",
  },
  {
    name: "a fake that runs on request",
    applies: ({ isOnlyFake, body: { range } }, { parsed }) =>
      isOnlyFake === true && runsOnlyIfFakeIsAskedFor(range[0], nodesAround(range[0], parsed)),
    example:
      "if (options.mock) {\n  const pay = () => {\n    // For now, return mock data\n    return { id: 1 };\n  };\n}",
  },
];

/** Whether a function says that it is a stub in a comment or a message, rather than by failing. */
function admitsWithoutFailing({ foundIn }: StubSuspect): boolean {
  return foundIn === "comment" || foundIn === "message";
}

/** Whether a function's words say that it is left out on purpose, or what to use instead. */
function isDecision(suspect: StubSuspect, model: Model): boolean {
  if (admitsWithoutFailing(suspect)) return suspect.texts.some(excusesStub);
  return excusesStub(allWordsOf(suspect, model));
}

/** The comments in a function, then the texts of its error or response. */
function allWordsOf({ body, texts }: StubSuspect, { source }: Model): string {
  const comments = source.commentsIn(body.range).map(({ range }) => source.slice(range));
  return [...comments, ...texts].join(" ");
}

/** Whether an element is a call on the result of another, such as `load().catch(…)`, and is no route or procedure. */
function isChainedCallback({ value }: Element): boolean {
  if (value?.type !== "CallExpression") return false;
  if (isRoute(value) || isProcedure(value)) return false;
  // A link of a chain is the `.catch(…)` alone, so its callee no longer shows the `load()` before it.
  if (isLink(value)) return true;
  return !isNameOrProperty(value.callee);
}

/** How many steps of a function, after its guards, only log or show a message. */
function logCountOf({ body }: StubSuspect): number {
  return withoutGuards(stepsOf(body)).filter((step) => messageOf(step)).length;
}

/** Whether the value of one of a function's steps is a string or a template. */
function returnsText({ body }: StubSuspect): boolean {
  const values = withoutGuards(stepsOf(body)).flatMap((step) => valueOf(step) ?? []);
  return values.some((value) => stringOf(value) !== undefined);
}
