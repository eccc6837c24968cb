import type { Element } from "../../core/outline/elements.js";
import type { FunctionNode } from "../../core/outline/syntax.js";
import type { Words } from "../detectors/shared/remarks.js";

/** The words in which a function that does no work says that it is not written. */
export interface Admission extends Words {
  /** Where it says so: in the error that it throws, the status 501, a comment, or a log or toast. */
  readonly foundIn: "error" | "status" | "comment" | "message";
  /** The texts that belong to it, such as an error's class name and message. */
  readonly texts: readonly string[];
  /** Set where it only tells of a fake, as "Simulate the gateway" does, which a test may well hold. */
  readonly isOnlyFake?: boolean;
  /** Set for a throw that comes after real work, and for a comment that only gives an order. */
  readonly isEasyToMiss?: boolean;
}

/** A function that is a stub unless an exception spares it. */
export interface StubSuspect extends Admission {
  readonly element: Element;
  readonly body: FunctionNode;
}
