import { expect, test } from "vitest";
import { ADOPTING, fix, lint } from "../support/lint.js";

test.each([
  ["/** @DraftTest Timeouts. */ function a() {}", "no-unknown-annotation"],
  ["function a() { /** @DraftCode */ if (b) c(); }", "no-misplaced-annotation"],
  ["/** @CompleteCode */ function a() { /* TODO: round */ }", "no-complete-with-todo"],
  ["/** @CompleteCode @DraftCode */ function a() { /* TODO: round */ }", "no-conflicting-stages"],
  ["/** @CompleteCode @CompleteCode */ function a() {}", "no-conflicting-stages"],
  ["/** @CompleteDocs */ function a() {}", "accurate-docs-stage"],
  ["/** @NoCode */ function a() { if (b) c(); }", "no-nocode"],
  ['function a() { /* TODO: write it */ throw new Error("not implemented"); }', "no-untracked-stub"],
  ["function a() { /* TODO: implement */ return 0; }", "no-untracked-stub"],
  ['/** @CompleteCode */ function a() { throw new Error("not implemented"); }', "no-complete-with-todo"],
  ['/** @CompleteCode */ class A { a() { throw new Error("not implemented"); } }', "no-complete-with-todo"],
  ["/** @CompleteTests */ function a() { /* TODO: add tests */ b(); }", "no-complete-with-todo"],
])("one mistake, one report: %s", (code, rule) => {
  expect(lint(code, ADOPTING).map(({ ruleId }) => ruleId)).toEqual([`stagean/${rule}`]);
});

test.each([
  [
    "/** @NoCode: Soon. @StubCode @CompleteApi() @CompleteApi */ function a() {}",
    "/** @StubCode Soon. */ function a() {}",
  ],
  [
    'function a() { /* TODO: write it */ throw new Error("not implemented"); }',
    '/** @StubCode */\nfunction a() { /* TODO: write it */ throw new Error("not implemented"); }',
  ],
  [
    "/** @CompleteApi */\nfunction a() { b(); /* TODO: round */ }",
    "/**\n * @DraftCode\n */\nfunction a() { b(); /* TODO: round */ }",
  ],
])("fixes agree: %s", (code, output) => {
  expect(fix(code, ADOPTING)).toEqual({ output, left: [] });
});

test("a file in a legacy code page gets the same reports, and no fix that would write it back damaged", () => {
  const misread = Buffer.from("/** @DraftApi Ïðèâåò */ class A { /** @NoCode Café */ b() {} }", "latin1").toString(
    "utf8",
  );
  const { output, left } = fix(misread, ADOPTING);
  expect([output, left.map(({ ruleId }) => ruleId)]).toEqual([misread, ["stagean/no-nocode"]]);
});
