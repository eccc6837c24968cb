import { untrackedStubsOf } from "../../evidence/stubs.js";
import type { Model } from "../../model/model.js";
import type { Element } from "../../outline/elements.js";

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
