import { casesFor } from "../support/cases.js";
import { OURS } from "../support/lint.js";

const check = casesFor("no-conflicting-stages");

check(
  "two stages for one content",
  `
  /**
   * @StubDocs
   * @DraftCode Round.
   * «@DraftDocs List the errors.»
   * @CodeIssue One.
   * @CodeIssue Two.
   */
  function pay() {}
`,
  { message: "@DraftDocs contradicts @StubDocs on line 2", suggestions: [] },
);
check("across the two forms", `/** @NoTests */ «@CompleteTests» class A {}`);
check("across stacked comments", `/** @NoTests */ /** «@StubTests» */ class A {}`);
check("a member may differ from its class", `/** @NoTests */ class A { /** @DraftTests One case. */ m() {} }`);
check(
  "an exact repeat is removed",
  `/** @NoTests Later. «@NoTests» «@NoTests Later.» */ /** «@NoTests» «@NoTests» */ class A {}`,
  {
    output: `/** @NoTests Later. @NoTests Later. */ class A {}`,
  },
);
check("any number of repeats", `/** @NoTests ${"«@NoTests» ".repeat(30)}*/ class A {}`, {
  output: `/** @NoTests */ class A {}`,
});
check("a repeat with other words stays", `/** @DraftCode Round. «@DraftCode Retry.» */ class A {}`, {
  suggestions: [],
  message: "repeats",
});
check("a repeated decorator", `import { NoDocs } from ${OURS}; @NoDocs «@NoDocs()» class A {}`, {
  output: `import { NoDocs } from ${OURS}; @NoDocs class A {}`,
});
check(
  "a decorator that repeats a tag still counts at run time",
  `import { NoDocs } from ${OURS}; /** @NoDocs */ «@NoDocs» export class A {}`,
  {
    suggestions: [`/** @NoDocs */ export class A {}`],
  },
);
check(
  "overloads share Code only",
  `
  /** @StubCode @DraftApi */
  function a(x: 1): void;
  /** @StubCode @StubApi */
  function a(x: 2): void;
  /** «@DraftCode Round.» */
  function a(x: number) {}
`,
);
check("a project's own name is reported once and kept", `/** @NoTests @NoDocs «@Legacy» */ class A {}`, {
  settings: { annotations: { Legacy: { as: ["NoTests", "NoDocs"] } } },
  suggestions: [],
});
