import ts from "typescript";
import { describe, expect, test } from "vitest";
import * as annotations from "../../src/annotations/index.js";

const { getAnnotations, assertFinished, defineAnnotation } = annotations;
const summary = (list) => list.map(({ name, text }) => (text ? `${name}: ${text}` : name));

test("exports nineteen decorators, without NoCode", () => {
  const names = Object.keys(annotations).filter((name) => /^[A-Z]/.test(name));
  expect(names).toHaveLength(19);
  expect(names).not.toContain("NoCode");
});

describe.each([
  ["standard", false],
  ["legacy", true],
])("%s decorators", (_, experimentalDecorators) => {
  function run(code, result) {
    const { outputText } = ts.transpileModule(code, { compilerOptions: { target: "es2022", experimentalDecorators } });
    return new Function(...Object.keys(annotations), `${outputText}; return ${result};`)(...Object.values(annotations));
  }

  test("record every kind of member, in the order written, without an instance", () => {
    const Till = run(
      `
      @NoDocs @DraftCode("Round.") @CodeIssue("One.") @CodeIssue("Two.")
      class Till {
        @NoTests() field = 1;
        @StubApi static shared = 2;
        @StubCode("Soon.") method() {}
        @DraftDocs get total() { return 3; }
        @CompleteApi accessor open = true;
      }`,
      "Till",
    );
    expect(summary(getAnnotations(Till))).toEqual([
      "NoDocs",
      "DraftCode: Round.",
      "CodeIssue: One.",
      "CodeIssue: Two.",
    ]);
    expect(
      ["field", "method", "total", "open", "other"].map((member) => summary(getAnnotations(Till, member))),
    ).toEqual([["NoTests"], ["StubCode: Soon."], ["DraftDocs"], ["CompleteApi"], []]);
    expect(getAnnotations(Till, "shared")).toEqual([
      { name: "StubApi", content: "Api", stage: "Stub", text: undefined, member: "shared", static: true },
    ]);
    const till = new Till();
    expect([till.field, Till.shared, till.total, till.open, Object.keys(till)]).toEqual([1, 2, 3, true, ["field"]]);
  });

  test("are inherited only on request", () => {
    const [Base, Marked, Plain] = run(
      `
      @NoDocs class Base { @StubCode m() {} }
      class Marked extends Base { @NoTests m() {} }
      class Plain extends Base {}`,
      "[Base, Marked, Plain]",
    );
    expect([getAnnotations(Plain), getAnnotations(Plain, "m"), getAnnotations(Marked)]).toEqual([[], [], []]);
    expect(summary(getAnnotations(Plain, { inherited: true }))).toEqual(["NoDocs"]);
    expect(summary(getAnnotations(Marked, "m", { inherited: true }))).toEqual(["NoTests", "StubCode"]);
    expect(summary(getAnnotations(Base, "m"))).toEqual(["StubCode"]);
  });

  test("survive a decorator that replaces the class with a subclass", () => {
    const A = run(`const wrap = (c) => class extends c {}; @wrap @StubCode class A {}`, "A");
    expect(summary(getAnnotations(A, { inherited: true }))).toEqual(["StubCode"]);
  });

  test("assertFinished lists what is not", () => {
    const [Rough, Done] = run(
      `
      @NoDocs class Rough { @DraftCode("Round.") pay() {} @CodeIssue("Idea.") other() {} }
      @CompleteCode @CodeIssue("Idea.") class Done {}`,
      "[Rough, Done]",
    );
    expect(() => assertFinished(Rough)).toThrow(
      new Error("Rough is not finished:\n  Rough.pay: @DraftCode Round.\n  Rough: @NoDocs"),
    );
    expect(() => assertFinished(Done)).not.toThrow();
  });

  test("a project's own name", () => {
    const A = run(
      `const Legacy = defineAnnotation("Legacy", ["NoTests", "SecurityIssue"]); @Legacy("Old.") class A {}`,
      "A",
    );
    expect(getAnnotations(A).map(({ name, content, stage }) => [name, content, stage])).toEqual([
      ["Legacy", "Tests", "No"],
      ["Legacy", "Security", null],
    ]);
  });

  if (experimentalDecorators) {
    test("a parameter property is not taken for the class", () => {
      const A = run(`class A { constructor(@NoDocs private a) {} }`, "A");
      expect([getAnnotations(A), summary(getAnnotations(A, "constructor"))]).toEqual([[], ["NoDocs"]]);
    });
  }
});

test("wrong use is named", () => {
  expect(() => defineAnnotation("Old", "NoCode")).toThrow('"NoCode" is not a tag');
  expect(() => getAnnotations({})).toThrow("Expected a class, but got object");
});
