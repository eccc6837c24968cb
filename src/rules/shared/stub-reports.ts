import { memoize } from "../../collections.js";
import { contradictedBy, isDeclared } from "../../evidence/claims.js";
import { standingStubsOf } from "../../evidence/dismissals.js";
import type { Note } from "../../evidence/notes.js";
import type { Model } from "../../core/model/model.js";
import { bareTag } from "./adoption.js";

// A stub can be the business of three rules. It must be reported once with all of them on, and still once with any one
// alone. ESLint does not tell a rule which others are on, so they say so here. It creates all of a file's rules before
// it runs any, so this is complete by the time it is read. docs/rules/no-untracked-stub.md tells users of this.
export const stubRuleIsOn = new WeakSet<Model>();
export const completeRuleIsOn = new WeakSet<Model>();

/** The stubs that count as complete, by their elements. */
export const untrackedStubsOf = memoize(
  (model: Model) =>
    new Map(standingStubsOf(model).flatMap((stub) => (isDeclared(stub, model) ? [] : [[stub.element, stub] as const]))),
);

export function isInUntrackedStub({ element, holder }: Note, model: Model): boolean {
  return untrackedStubsOf(model).has(element) || untrackedStubsOf(model).has(holder);
}

/** Each stub that counts as complete, with the change that marks it. None is given where someone wrote `CompleteCode`. */
export function stubMarks(model: Model, autofix: boolean) {
  return [...untrackedStubsOf(model).values()].map((stub) => {
    const { element, range } = stub;
    const complete = model.cascade.own(element, "Code");
    const change = complete ? undefined : bareTag(element, "StubCode", autofix, model);
    return { element, range, complete, change, isCalledComplete: contradictedBy(stub, model).length > 0 };
  });
}
