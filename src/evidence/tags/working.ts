import type { Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { isFunction } from "../../core/outline/syntax.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { memoize } from "../../collections.js";
import { stepsOf, valueOf, type Body } from "../code/bodies.js";
import { areStubAnswers, workingStepsOf } from "../code/work.js";
import { stubsOf } from "../stubs/stubs.js";
import { exitsIn, finalThrowIn } from "../stubs/throws.js";
import { itemsUnder } from "./claims.js";
import { doubtsUnder, tellsOfStandIn } from "./doubts.js";

const BRANCH = /^(?:(?:If|Switch|For|ForIn|ForOf|While|DoWhile)Statement|ConditionalExpression)$/;

/** The first step under a `StubCode` annotation that does more than a stub may, if there is one. */
export function workUnder(annotation: Annotation, model: Model): Node | undefined {
  const { signatures } = annotation.element.overloadSet;
  const covered = signatures.flatMap((signature) => model.cascade.governed(signature, "Code"));
  const bodies = covered.flatMap((element) => element.bodies);
  const judged = bodiesThatMayWork(covered, model);
  // A nested function is judged as a part of the one around it.
  const functions = outermost(bodies).filter((body) => judged.has(body));

  const [work] = functions.flatMap((body) => workingStepsOf(body, { judged }));
  if (!work) return undefined;
  if (!saysItStandsIn(annotation, model)) return work;

  // Code that says that it only stands in for the real thing is judged again, more leniently. It may set some state.
  const remainingWork = functions.flatMap((body) => workingStepsOf(body, { judged, admitsStandingIn: true }));
  // It may also take one step without a condition or a loop, such as closing its dialog.
  const isOnePlainStep = remainingWork.length === 1 && !remainingWork.some((step) => branches(step, model));
  return isOnePlainStep ? undefined : remainingWork[0];
}

/** The functions of some elements, without those that are known to be stubs. */
function bodiesThatMayWork(elements: readonly Element[], model: Model): Set<Body> {
  // No function of a stub counts as work. A stub may have several, such as a handler and the check of its input.
  const stubs = elements.filter((element) => stubsOf(model).has(element));
  const inStubs = new Set(stubs.flatMap((stub) => stub.bodies));
  const bodies = elements.flatMap((element) => element.bodies);
  return new Set(bodies.filter((body) => !inStubs.has(body) && !isKnownStub(body, model)));
}

/** Whether a step holds a condition or a loop. */
function branches(step: Node, { parsed }: Model): boolean {
  return nodesWithin(step, parsed).some(({ type }) => BRANCH.test(type));
}

/** The functions that are not inside another of the list, in source order. */
function outermost(bodies: readonly Body[]): Body[] {
  const found: Body[] = [];
  for (const body of bodies.toSorted((a, b) => a.range[0] - b.range[0])) {
    const previous = found.at(-1);
    if (!previous || body.range[0] >= previous.range[1]) found.push(body);
  }
  return found;
}

/** Whether a function is a stub by its own words, whatever it does first. */
function isKnownStub(body: Body, model: Model): boolean {
  if (stubBodiesOf(model).has(body)) return true;
  const endsByThrowingNotImplemented = isFunction(body) && finalThrowIn(body, model.source);
  if (!endsByThrowingNotImplemented) return false;
  // Any earlier exit must give what a stub could, as `return null` does.
  const exits = stepsOf(body).flatMap((step) => exitsIn(step, model));
  const results = exits.flatMap((exit) => valueOf(exit) ?? []);
  return areStubAnswers(results, body);
}

/** The function of each stub in a file. */
const stubBodiesOf = memoize((model: Model) => new Set<Body>([...stubsOf(model).values()].map(({ body }) => body)));

/** Whether the code under an annotation says that it only stands in for the real thing, in a placeholder or a doubt. */
function saysItStandsIn(annotation: Annotation, model: Model): boolean {
  const hasPlaceholder = itemsUnder(annotation, model).some(({ kind }) => kind === "placeholder");
  return hasPlaceholder || doubtsUnder(annotation, model).some(tellsOfStandIn);
}
