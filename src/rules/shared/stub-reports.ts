import { untrackedStubsOf } from "../../evidence/dismissals.js";
import type { Model } from "../../model/model.js";
import type { Element } from "../../outline/elements.js";
import { bareTag } from "./adoption.js";

// A TODO in a stub is one mistake, and must be reported once with both rules on, and still once with either alone. No
// sorting of the evidence gives that, as a rule cannot see which others are on. So the stub's rule says that it is.
//
// ESLint creates all of a file's rules before it runs any, so this is complete by the time it is read.
const claimed = new WeakSet<Model>();

/** Notes that `no-untracked-stub` is on for a file. */
export function claimStubs(model: Model): void {
  claimed.add(model);
}

/** Whether `no-untracked-stub` reports an element, in which case other rules need not report the same mistake. */
export function isReportedAsStub(element: Element, model: Model): boolean {
  return claimed.has(model) && untrackedStubsOf(model).has(element);
}

/** Each stub that counts as complete, with the change that marks it. None is given where someone wrote `CompleteCode`. */
export function stubMarks(model: Model, autofix: boolean) {
  return [...untrackedStubsOf(model)].map(([element, { range }]) => {
    const complete = model.cascade.own(element, "Code");
    return { element, range, complete, change: complete ? undefined : bareTag(element, "StubCode", autofix, model) };
  });
}
