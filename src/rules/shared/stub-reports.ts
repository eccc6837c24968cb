import { memoize } from "../../collections.js";
import { isDeclared } from "../../evidence/tags/claims.js";
import { standingStubsOf } from "../../evidence/items/dismissals.js";
import type { Note } from "../../evidence/items/notes.js";
import type { Model } from "../../core/model/model.js";
import { bareTag } from "./adoption.js";

/** The stubs that count as complete, by their elements. */
export const untrackedStubsOf = memoize(
  (model: Model) =>
    new Map(standingStubsOf(model).flatMap((stub) => (isDeclared(stub, model) ? [] : [[stub.element, stub] as const]))),
);

export function untrackedStubAround({ element, holder }: Note, model: Model) {
  return untrackedStubsOf(model).get(element) ?? untrackedStubsOf(model).get(holder);
}

/** Each stub that counts as complete, with the change that marks it. None is given where someone wrote `CompleteCode`. */
export function stubMarks(model: Model, autofix: boolean) {
  return [...untrackedStubsOf(model).values()].map((stub) => {
    const { element, range } = stub;
    const complete = model.cascade.own(element, "Code");
    const change = complete ? undefined : bareTag(element, "StubCode", autofix, model);
    return { element, range, complete, change };
  });
}
