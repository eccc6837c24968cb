import { expect, test } from "vitest";
import plugin from "../../src/index.js";
import { ADOPTING, applyFix, fix, lint } from "../support/lint.js";

const STRICT = plugin.configs.strict.rules;

test.each([
  ["/** @DraftTest Timeouts. */ function a() {}", "no-unknown-annotation"],
  ["function a() { /** @DraftCode */ if (b) c(); }", "no-misplaced-annotation"],
  ["/** @CompleteCode */ function a() { /* TODO: round */ }", "no-complete-with-todo"],
  ["/** @CompleteCode @DraftCode */ function a() { /* TODO: round */ }", "no-conflicting-stages"],
  ["/** @CompleteCode @CompleteCode */ function a() {}", "no-conflicting-stages"],
  ["/** @CompleteDocs */ function a() {}", "accurate-docs-stage"],
  ["/** @NoCode */ function a() {}", "no-nocode"],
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

test.each([
  'function a() { /* TODO: write it */ throw new Error("not implemented"); }',
  "function a() { /* TODO: implement */ return 0; }",
  '/** @CompleteCode */ function a() { throw new Error("not implemented"); }',
  '/** @CompleteCode */ class A { a() { throw new Error("not implemented"); } }',
])("each rule reports a stub as it does alone, and one edit ends all the reports: %s", (code) => {
  const together = lint(code, STRICT);
  const alone = Object.keys(STRICT).flatMap((rule) => lint(code, { [rule]: "error" }));
  expect(together).toHaveLength(2);
  expect(together).toEqual(expect.arrayContaining(alone));
  expect(alone).toHaveLength(2);

  const { suggestions } = together.find(({ ruleId }) => ruleId === "stagean/no-untracked-stub");
  const left = lint(applyFix(code, suggestions[0].fix), STRICT);
  expect(left.filter(({ ruleId }) => ruleId !== "stagean/no-redundant-complete")).toEqual([]);
});

test("a tag goes from Stub to gone by quick fixes alone", () => {
  const take = (code, offer) => {
    const offers = lint(code, STRICT).flatMap(({ suggestions }) => suggestions ?? []);
    return applyFix(code, offers.find(({ desc }) => desc.startsWith(offer)).fix);
  };
  const stub = take('function pay(a) {\n  throw new Error("Not implemented");\n}\n', "Tag");
  expect(lint(stub, STRICT)).toEqual([]);
  const draft = take(stub.replace(/throw .*/, "if (a) send(a); // TODO: retry"), "Change to @DraftCode.");
  expect(lint(draft, STRICT)).toEqual([]);
  expect(take(draft.replace(" // TODO: retry", ""), "Remove")).toBe("function pay(a) {\n  if (a) send(a);\n}\n");
});
