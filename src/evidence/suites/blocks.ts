import type { TSESTree } from "@typescript-eslint/utils";
import type { Range } from "../../core/comments/lines.js";
import type { Node } from "../../core/outline/source.js";
import { keyName, memberPath, stringOf, unwrap } from "../../core/outline/syntax.js";

/** One call of `describe`, `it` or the like. */
export interface TestBlock {
  readonly kind: "suite" | "test";
  readonly title: string;
  readonly range: Range;
}

const SUITE_NAMES = new Set(["describe", "fdescribe", "suite", "context"]);
const TEST_NAMES = new Set(["it", "fit", "test", "specify"]);
/** What may follow `it.` in a call that declares a test, as `test.beforeEach` and `test.extend` do not. */
const TEST_MODIFIERS = new Set(["only", "each", "for", "concurrent", "sequential", "serial"]);
/** The parts of a callee that keep a test from running, at least on some machines. */
const SKIPPING_NAMES = new Set(["skip", "todo", "fixme", "skipIf", "runIf", "xit", "xtest", "xdescribe", "xcontext"]);
/** What a test calls the object by which it skips itself. */
const CONTEXT_NAMES = new Set(["this", "t", "ctx", "context", "test"]);

/** Whether one range lies within another. */
export function liesWithin(inner: Range, outer: Range): boolean {
  return outer[0] <= inner[0] && inner[1] <= outer[1];
}

/** The suite or test that a call declares, if it declares one with a body. */
export function testBlockOf(call: TSESTree.CallExpression): TestBlock | undefined {
  const [title] = call.arguments;
  const hasBody = call.arguments.length >= 2;
  if (!title || !hasBody) return undefined;
  const [name = "", ...modifiers] = calleeNames(call.callee);
  if (!modifiers.every((modifier) => TEST_MODIFIERS.has(modifier))) return undefined;
  if (SUITE_NAMES.has(name)) return { kind: "suite", title: titleText(title), range: call.range };
  if (TEST_NAMES.has(name)) return { kind: "test", title: titleText(title), range: call.range };
  return undefined;
}

/** The code that a call keeps from running: itself for `it.skip(…)`, and the test around it for `this.skip()`. */
export function rangeSkippedBy(call: TSESTree.CallExpression, blocks: readonly TestBlock[]): Range | undefined {
  // it.skip("adds", () => {});
  const hasBody = call.arguments.length >= 2;
  if (hasBody && calleeNames(call.callee).some((name) => SKIPPING_NAMES.has(name))) return call.range;
  // test("adds", { skip: true }, () => {});
  if (call.arguments.some(hasSkipOption) && testBlockOf(call)) return call.range;
  // this.skip(); or t.skip("Needs a network");
  const path = memberPath(call.callee);
  const isOwnSkip = path.at(-1) === "skip" && CONTEXT_NAMES.has(path.at(-2) ?? "");
  if (!isOwnSkip) return undefined;
  // The blocks are in source order, so the last one around the call is the innermost.
  return blocks.findLast((block) => liesWithin(call.range, block.range))?.range;
}

/** Whether a test's argument is an object with a key such as `skip` or `todo`, whatever its value. */
function hasSkipOption(argument: Node): boolean {
  if (argument.type !== "ObjectExpression") return false;
  return argument.properties.some(
    (property) => property.type === "Property" && SKIPPING_NAMES.has(keyName(property.key, property.computed) ?? ""),
  );
}

/** The names in a callee, looking through its own calls: `it.skip.each(rows)` gives `it`, `skip` and `each`. */
function calleeNames(callee: Node): string[] {
  const node = unwrap(callee);
  switch (node.type) {
    case "CallExpression":
      return calleeNames(node.callee);
    case "TaggedTemplateExpression":
      return calleeNames(node.tag);
    case "MemberExpression":
      return [...calleeNames(node.object), keyName(node.property, node.computed) ?? ""];
    // (isOnline ? describe : describe.skip)("cart", () => {});
    case "ConditionalExpression":
      return [...calleeNames(node.consequent), ...calleeNames(node.alternate)];
    default:
      return memberPath(node);
  }
}

/** The words of a title, where `describe(total)` and `describe(total.name)` are both called "total". */
function titleText(title: Node): string {
  const text = stringOf(title);
  if (text !== undefined) return text;
  const [name = "", ...members] = memberPath(title);
  // The value of any other member, as in `describe(row.title)`, is not known.
  const isOwnName = members.every((member) => member === "name");
  return isOwnName ? name : "";
}
