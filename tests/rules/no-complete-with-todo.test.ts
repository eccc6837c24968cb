import { casesFor } from "../support/cases.js";
import { OURS } from "../support/lint.js";

const check = casesFor("no-complete-with-todo");

check(
  "pending work in the text",
  `
  /** «@CompleteCode TODO: cache it.» */
  function a() {}
  /** «@CompleteCode Just add caching.» */
  function b() {}
  /** «@CompleteTests Needs a timeout case.» */
  function c() {}
  /** «@CompleteApi Not yet usable from workers.» */
  function d() {}
`,
);
check(
  "remarks",
  `
  /** @CompleteCode Checked against RFC 3986. */
  function a() {}
  /** @CompleteApi No changes needed. */
  function b() {}
  /** @CompleteDocs Explains the todo list format. */
  function c() {}
  /** @CompleteCode Parses every TODO comment. */
  function d() {}
`,
);
check(
  "suggests Draft or an issue",
  `
  /**
   * «@CompleteCode Add caching.»
   */
  function a() {}
`,
  {
    suggestions: [
      "/**\n * @DraftCode Add caching.\n */\nfunction a() {}\n",
      "/**\n * @CompleteCode\n * @CodeIssue Add caching.\n */\nfunction a() {}\n",
    ],
  },
);
check("version 1.0 has no issue to suggest", `/** «@CompleteCode Add caching.» */ function a() {}`, {
  settings: { version: "1.0" },
  suggestions: ["/** @DraftCode Add caching. */ function a() {}"],
});
check(
  "suggestions keep a decorator's import right",
  `import { CompleteTests } from ${OURS}; «@CompleteTests("Add more.")» class A {}`,
  {
    suggestions: [
      `import { DraftTests } from ${OURS}; @DraftTests("Add more.") class A {}`,
      `import { CompleteTests, TestIssue } from ${OURS}; @CompleteTests() @TestIssue("Add more.") class A {}`,
    ],
  },
);
check(
  "a TODO in the body contradicts Code, not Docs",
  `
  /**
   * Pays.
   * «@CompleteCode»
   * @CompleteDocs
   */
  function pay() {
    /*
     * FIXME: the currency is ignored
     */
  }
`,
  { message: "FIXME on line 8" },
);
check(
  "a TODO in the doc comment contradicts Docs",
  `
  /**
   * @todo List the errors.
   * «@CompleteDocs»
   * @CompleteTests
   */
  function pay() {}
`,
);
check(
  "a nested draft owns its TODO, and an unannotated member does not",
  `
  /** @CompleteCode */
  class A {
    /** @DraftCode Round. */
    pay() {
      // TODO: round
    }
  }
  /** «@CompleteCode» */
  class B {
    pay() {
      // TODO: round
    }
  }
`,
);
check(
  "an issue is a future idea",
  `
  /**
   * @CompleteCode
   * @CodeIssue Add a streaming variant.
   * TODO: and a batch one.
   */
  function pay() {}
`,
);
check(
  "prose and strings are not TODOs",
  `
  /** @CompleteCode */
  function sort() {
    // Todo items are sorted by date.
    return "// TODO: not a comment";
  }
`,
);
check(
  "a signature speaks for the implementation",
  `
  /** «@CompleteCode» */
  function a(x: string): void;
  function a(x: unknown) {
    // TODO: numbers
  }
`,
);
check("text and a TODO make one report", `/** «@CompleteCode Fix it.» */ function a() { /* TODO: fix it */ }`);
check("text: terms", `/** @CompleteCode Add caching. «@CompleteApi Fine, but FIXME later» */ function a() {}`, {
  options: { text: "terms" },
});
check("text: any", `/** «@CompleteCode Checked.» @CompleteApi */ function a() {}`, { options: { text: "any" } });
check("text that is only known at run time", `@CompleteCode(note) class A {}`);
check(
  "a project's own names and terms",
  `
  /** «@Done» */
  function a() {
    // LATER: round
  }
  /** @Done */
  function b() {
    // TODO: not a term here
  }
`,
  { settings: { annotations: { Done: { as: "CompleteCode" } }, todoTerms: ["LATER"] } },
);
