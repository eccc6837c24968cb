import { casesFor } from "../support/cases.js";
import { OURS } from "../support/lint.js";

const check = casesFor("consistent-syntax");

check(
  "spellings",
  `
  /**
   * «@DraftCode("Mind the @NoDocs
   * tag.")»
   * «@DraftApi:Rename.»
   * «@NoTests()»
   * «@DraftDocs - List.»
   * «@CodeIssue:
   * Round.»
   * @param sum - Not ours.
   */
  function a(sum) {}
`,
  {
    output: `
  /**
   * @DraftCode Mind the \\@NoDocs
   * tag.
   * @DraftApi Rename.
   * @NoTests
   * @DraftDocs List.
   * @CodeIssue
   * Round.
   * @param sum - Not ours.
   */
  function a(sum) {}
`,
  },
);
check("a project's own name is kept", `/** «@FixMe: Round.» */ class A {}`, {
  settings: { annotations: { FixMe: { as: "CodeIssue" } } },
  output: `/** @FixMe Round. */ class A {}`,
});
check("a file comment without a tag", `/**\n * «@NoTests» @NoDocs\n */\nimport "a";`, {
  output: `/**\n * @file\n * @NoTests @NoDocs\n */\n\nimport "a";`,
});
check("a file comment with a description", `/** Payments. «@NoTests» */\n\nimport "a";`, {
  output: `/** @file Payments. @NoTests */\n\nimport "a";`,
});
check("a file comment without a blank line", `/** @module pay «@NoTests» */\nexport const a = 1;`, {
  output: `/** @module pay @NoTests */\n\nexport const a = 1;`,
});
check("a file comment without annotations is not ours", `/** Payments. */\nimport "a";\n/** @NoDocs */\nclass A {}`);
check(
  "an Api tag on the first signature alone",
  `/** «@NoApi» */ function a(x: 1): void; function a(x: 2): void; /** @StubCode */ function a(x) {}`,
  {
    suggestions: [
      `/** @NoApi */ function a(x: 1): void; /** @NoApi */ function a(x: 2): void; /** @StubCode */ function a(x) {}`,
    ],
  },
);
check(
  "an Api tag on the first of several documented signatures",
  `/** @NoApi */ function a(x: 1): void; /** Two. */ function a(x: 2): void; function a(x: 3): void; function a(x) {}`,
);
// This project's package.json names dist/index.js as an entry point.
check("a file's tag in an entry point with an export list", `/** @file «@NoApi» */\n\nconst a = 1;\nexport { a };`, {
  file: "index.ts",
});
check("the same in another module", `/** @file @NoApi */\n\nconst a = 1;\nexport { a };`);
check(
  "form: tag",
  `
  import { DraftCode } from ${OURS};

  «@DraftCode("Round.")»
  export class A {}
`,
  { options: { form: "tag" }, suggestions: ["/** @DraftCode Round. */\nexport class A {}\n"] },
);
check(
  "form: tag offers nothing for a text with a control character",
  `import { DraftCode } from ${OURS};\n«@DraftCode("Ring \\x07.")» export class A {}`,
  { options: { form: "tag" }, suggestions: [] },
);
check(
  "form: decorator",
  `
  /** «@NoDocs» */
  abstract class A {
    /** «@NoDocs» */ b = 1;
    /** @NoDocs */ constructor() {}
    /** @NoDocs */ abstract c(): void;
    /** @NoDocs */ #d() {}
  }
  /** @NoDocs */
  function e() {}
`,
  { options: { form: "decorator" } },
);
check(
  "a standard tag that is only mapped keeps its place",
  `/** @internal */\nimport "a";\nfunction b(c: 1): void;\n/** @internal */\nfunction b(c) {}`,
  { settings: { annotations: { internal: { as: "NoApi" } } } },
);
