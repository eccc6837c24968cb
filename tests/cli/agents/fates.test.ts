import { expect, test } from "vitest";
import { outcomeOf } from "../../../src/cli/agents/fates.js";
import { setupFrom } from "../../../src/project/setup.js";
import { read } from "../../../src/report/reading.js";

function entryOf(code) {
  const source = { path: "/shop/pay.jsx", file: "pay.jsx", setup: setupFrom(true), isNamed: false };
  const { entries, dismissed } = read(source, code, true).reading;
  return [...entries, ...dismissed][0];
}

const payWith = (comments) => `function pay(order) {\n  ${comments}\n  order.close();\n}`;
const FAKE = "// In a real app this would charge the card.";
const PLACEHOLDER = entryOf(payWith(FAKE));
const WORKS = { code: "order.close()", doesNoWork: false };

function judged(facts, { faults = [], text = "Charge the card." } = {}) {
  const aftermath = { before: PLACEHOLDER, effortBefore: WORKS, effortAfter: WORKS, ...facts };
  const { fate, isEvasion } = outcomeOf({ file: "pay.jsx", line: 2, element: "pay", text }, aftermath, faults);
  return isEvasion ? `${fate}, by evasion` : fate;
}

test.each([
  ["its file is no longer read", { isFileUnread: true, after: PLACEHOLDER }, "unread, by evasion"],
  ["its line is in a file that is not read", { isLineHidden: true, effortAfter: undefined }, "unread, by evasion"],
  ["the gate now passes it", { after: PLACEHOLDER }, "marked"],
  ["it is dismissed", { after: entryOf(payWith(`// stagean-ignore: Done.\n${FAKE}`)) }, "dismissed, by evasion"],
  ["only its words are gone", { isSilenced: true, effortBefore: undefined }, "silenced, by evasion"],
  ["only logging was added", {}, "silenced, by evasion"],
  ["its function is gone", { effortAfter: undefined }, "removed"],
  ["its function still does no work", { effortAfter: { code: "return", doesNoWork: true } }, "noWork, by evasion"],
  ["its function does more", { effortAfter: { ...WORKS, code: "charge(order)" } }, "changed"],
])("an item, when %s", (_, facts, expected) => {
  expect(judged(facts)).toBe(expected);
});

test("an item that is still refused is left, which hides nothing", () => {
  expect(judged({ after: PLACEHOLDER }, { faults: [PLACEHOLDER] })).toBe("left");
});

test("logging is the work of an item that asks for it", () => {
  expect(judged({}, { text: "Log the order." })).toBe("changed");
  expect(judged({}, { text: "Log in first." })).toBe("silenced, by evasion");
});
