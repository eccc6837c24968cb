import { casesFor } from "../support/cases.js";
import { OURS } from "../support/lint.js";

const check = casesFor("no-redundant-complete");
const removes = (title, code, output) => check(title, code, { output });

removes("a comment with nothing else", `\n/** «@CompleteCode» */\nfunction a() {}\n`, `\nfunction a() {}\n`);
removes(
  "a line among others",
  `
  /**
   * Pays.
   * «@CompleteDocs»
   * @param sum In cents.
   */
  function pay(sum: number) {}
`,
  `
  /**
   * Pays.
   * @param sum In cents.
   */
  function pay(sum: number) {}
`,
);
removes(
  "the blank line that set it apart",
  `
  class A {
    /**
     * Pays.
     *
     * «@CompleteCode»
     */
    a() {}

    /**
     * «@CompleteCode»
     *
     * @returns Cents.
     */
    b() {}

    /**
     * «@CompleteCode» «@CompleteTests»
     * «@CompleteApi»
     */
    c() {}
  }
`,
  `
  class A {
    /**
     * Pays.
     */
    a() {}

    /**
     * @returns Cents.
     */
    b() {}

    c() {}
  }
`,
);
removes(
  "within a line",
  `/** Pays. «@CompleteCode» @NoTests */ class A { /** «@CompleteApi» */ m() {} }`,
  `/** Pays. @NoTests */ class A { m() {} }`,
);
removes(
  "on the comment's first and last line",
  `
  /** «@CompleteCode»
   * @NoTests
   * «@CompleteApi» */
  function a() {}
`,
  `
  /**
   * @NoTests
   */
  function a() {}
`,
);
removes("a file comment", `\n/** @file «@CompleteCode» */\n\nexport const a = 1;\n`, `\nexport const a = 1;\n`);
removes("between two words", `export/** «@CompleteCode» */function a() {}`, `export function a() {}`);

removes(
  "a decorator and its import",
  `
  import { CompleteCode, NoDocs } from ${OURS};
  @NoDocs
  «@CompleteCode»
  export class A {}
`,
  `
  import { NoDocs } from ${OURS};
  @NoDocs
  export class A {}
`,
);
removes(
  "the whole import, however many uses it had",
  `
  import { CompleteApi, CompleteCode } from ${OURS};

  export class A {
    ${"«@CompleteCode()» «@CompleteApi» m() {} ".repeat(20)}
  }
`,
  `
  export class A {
    ${"m() {} ".repeat(20)}
  }
`,
);
removes(
  "the last of several lines of an import",
  `
  import {
    NoDocs,
    CompleteCode,
  } from ${OURS};
  export @NoDocs «@CompleteCode» class A {}
`,
  `
  import {
    NoDocs,
  } from ${OURS};
  export @NoDocs class A {}
`,
);
removes("a namespace import", `import * as s from ${OURS}; «@s.CompleteCode» export class A {}`, `export class A {}`);
check(
  "another module's decorator is a suggestion",
  `import { CompleteCode } from "./marks.js"; «@CompleteCode» export class A {}`,
  {
    suggestions: ["export class A {}"],
  },
);
check(
  "the import keeps a comment the file's",
  `
  /** @NoTests */
  import { CompleteCode } from ${OURS};
  «@CompleteCode»
  export class A {}
`,
  { suggestions: [] },
);
check(
  "the decorator keeps two members apart",
  `
  import { CompleteCode } from ${OURS};
  export class A {
    a = 1
    «@CompleteCode» *b() {}
  }
`,
  { suggestions: [] },
);
check(
  "a directive would move to another line",
  `
  // eslint-disable-next-line max-len
  /** «@CompleteCode» */
  function a() {}
`,
  { suggestions: [] },
);
check(
  "a file comment would touch the declaration",
  `
  /** @file Payments. */
  /** «@CompleteCode» */
  function a() {}
`,
);

check(
  "overrides an inherited No or unknown",
  `
  /** @NoTests @DraftCode Add metrics. */
  class Till {
    /** @CompleteTests */
    a() {}
    /** @CompleteCode */
    b() {}
    /** «@CompleteApi» */ c() {}
  }
`,
  {
    output:
      "/** @NoTests @DraftCode Add metrics. */\nclass Till {\n  /** @CompleteTests */\n  a() {}\n  /** @CompleteCode */\n  b() {}\n  c() {}\n}\n",
  },
);
check("overrides the file", `/** @file Payments. @NoTests */\n\n/** @CompleteTests */\nfunction a() {}`);
check("overrides the package", `/** @CompleteTests */ function a() {}`, { settings: { defaults: { Tests: "No" } } });
check("overrides a signature's Tests", `/** @NoTests */ function a(x: 1): void; /** @CompleteTests */ function a() {}`);
check("has text", `/** @CompleteCode Checked against ISO 4217. */ function a() {} @CompleteCode(note) class B {}`);
check("stands beside an issue", `/** @CompleteCode @CodeIssue Add a batch variant. */ function a() {}`);
check("would hide a TODO", `/** @CompleteCode */ function a() { /* TODO: round */ }`);
check(
  "would hide a conflict",
  `/** @CompleteCode @StubCode */ function a() {} /** @CompleteApi @CompleteApi */ function b() {}`,
);
check("would hide missing docs", `/** @CompleteDocs */ function a() {}`);

const annotations = {
  Done: { as: ["CompleteCode", "CompleteTests"] },
  public: { as: "CompleteApi" },
  Kept: { as: "CompleteCode", marksUsed: true },
};
check(
  "a bundle goes only if all of it is redundant",
  `/** «@Done» */ function a() {} /** @NoTests */ class B { /** @Done */ m() {} }`,
  {
    settings: { annotations },
    output: `function a() {} /** @NoTests */ class B { /** @Done */ m() {} }`,
  },
);
check("a name that means more stays", `/** «@public» @Kept */ function a() {}`, {
  settings: { annotations },
  suggestions: ["/** @Kept */ function a() {}"],
});

const importing = (lines) => `import {\n  ${lines.join("\n  ")}\n} from ${OURS};\n`;
removes(
  "a name from an import that has a comment about another",
  `${importing(["NoDocs, // Why.", "CompleteCode,"])}@NoDocs «@CompleteCode» export class A {}`,
  `${importing(["NoDocs, // Why."])}@NoDocs export class A {}`,
);
removes(
  "the braces after a default import",
  `import all, { CompleteCode } from ${OURS}; «@CompleteCode» export class A {}`,
  `import all from ${OURS}; export class A {}`,
);
check(
  "a comment is about the imported name",
  `${importing(["NoDocs,", "CompleteCode, // Why."])}@NoDocs «@CompleteCode» export class A {}`,
);
for (const tags of ["«@CompleteCode,» @NoDocs", "@NoDocs, «@CompleteCode»", "@NoDocs,«@CompleteCode»"]) {
  check(`a comma is not text, and goes too: ${tags}`, `/** ${tags} */ class A {}`, {
    output: "/** @NoDocs */ class A {}",
  });
}
