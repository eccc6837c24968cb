import { expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

const check = casesFor("min-stage");

check(
  "stubs do not ship",
  `
  /** «@StubCode Waiting for the bank.» */
  function a() {}
  /** @DraftCode Round. @NoDocs @NoApi @CodeIssue Idea. */
  function b() {}
  «@StubApi» class C {}
`,
  { message: 'a is @StubCode ("Waiting for the bank."), but its Code must reach Draft' },
);
check("stages merge over the default", `/** «@StubCode» «@NoTests» @StubApi */ function a() {}`, {
  options: { stages: { Tests: "Stub", Api: "No" } },
});
check("a conflict hides nothing", `/** @CompleteCode «@StubCode» */ function a() {}`);
check("forbidIssues", `/** «@CodeIssue Round.» @DocIssue List. */ function a() {}`, {
  options: { forbidIssues: ["Code"] },
});
check(
  "a project's own names",
  `/** «@beta» */ function a() {} /** «@NoSecurity» @NoApi */ function b() {} /** «@Rough» */ class C {}`,
  {
    options: { stages: { Api: "Complete", Security: "Draft" } },
    settings: {
      contents: ["Security"],
      annotations: { beta: { as: "DraftApi" }, Rough: { as: ["StubCode", "StubApi"] } },
    },
  },
);

const settings = { defaults: { Code: "Stub", Api: "Stub" } };
check("a package's stage, once a file", `«»function a() {} function b() {}`, {
  settings,
  message: "takes StubCode and StubApi",
});
check("a file that overrides the package", `/** @file @CompleteCode @DraftApi */ function a() {}`, { settings });

test("a misspelt content stops the run, even on a file without annotations", () => {
  expect(() => lint("a();", { "stagean/min-stage": ["error", { stages: { Test: "Draft" } }] })).toThrow(
    'stages is "Test", but must be one of',
  );
});
check(
  "a stub that is called a draft",
  `/** @DraftCode */ class A { a() { «throw new Error("Not implemented");» } b() { save(); } }`,
  { message: "A.a is a stub, though it counts as a draft" },
);
