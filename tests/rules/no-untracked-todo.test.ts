import { casesFor } from "../support/cases.js";

const check = casesFor("no-untracked-todo");
const adopt = casesFor("no-untracked-todo", { options: { autofix: true } });
const converts = (title, code, output, setup) => adopt(title, code, { output, ...setup });

check("suggests a Draft or an issue", `\n// «TODO: Round.»\nfunction a() {}\n`, {
  suggestions: ["/** @DraftCode Round. */\nfunction a() {}\n", "/** @CodeIssue Round. */\nfunction a() {}\n"],
});
check("already tracked", `/** @DraftCode Round. */ class A { b() { /* TODO: more */ } }`);
check("an explicit Complete is another rule's", `/** @CompleteCode */ function a() { /* TODO: round */ }`);
check("a draft package", `function a() { /* TODO: round */ }`, { settings: { defaults: { Code: "Draft" } } });

converts(
  "into an existing doc comment",
  `
  /**
   * Pays.
   */
  export function pay() {
    // «TODO: Round to cents.»
    post();
  }
`,
  `
  /**
   * Pays.
   * @DraftCode Round to cents.
   */
  export function pay() {
    post();
  }
`,
);
converts(
  "owner, continuation lines, a comment's end and tags",
  `
  function pay() {
    // «TODO(kim): Match src/**/*.ts and
    //   drop @internal, not \`@NoDocs\`.»
    //
    // Posts it.
    post(); // «HACK twice»
  }
`,
  `
  /**
   * @DraftCode (kim): Match src/**\\/*.ts and
   *   drop \\@internal, not \`@NoDocs\`.
   * @CodeIssue HACK: twice
   */
  function pay() {
    // Posts it.
    post();
  }
`,
);
converts(
  "from the doc comment itself",
  `
  /**
   * Pays.
   *
   * «@todo Round
   * to cents.»
   * @param sum The sum. */
  function a(sum) {}
  /** «TODO: Retry.» */
  function b() {}
`,
  `
  /**
   * Pays.
   *
   * @param sum The sum.
   * @DraftCode Round
   * to cents.
   */
  function a(sum) {}
  /** @DraftCode Retry. */
  function b() {}
`,
);
converts(
  "from a block comment with more in it",
  `
  function a() {
    /*
     * Posts it.
     * «FIXME: twice»
     */
    post(1 /* «TODO: name it» */, 2);
  }
`,
  `
  /**
   * @DraftCode twice
   * @CodeIssue name it
   */
  function a() {
    /*
     * Posts it.
     */
    post(1, 2);
  }
`,
);
converts(
  "nested elements all at once",
  `
  // «TODO: Split.»
  class A {
    total = 0; // «TODO: Use cents.»

    pay() {
      // «TODO: Write it.»
    }
  }
`,
  `
  /** @DraftCode Split. */
  class A {
    /** @DraftCode Use cents. */
    total = 0;

    /** @DraftCode Write it. */
    pay() {}
  }
`,
);
converts(
  "more TODOs than ESLint has passes",
  `function a() {\n${"  b(); // «TODO: x»\n".repeat(15)}}`,
  `/**\n * @DraftCode x\n${" * @CodeIssue x\n".repeat(14)} */\nfunction a() {\n${"  b();\n".repeat(15)}}`,
);
converts(
  "directives keep their lines",
  `
  /** @license MIT */
  // eslint-disable-next-line no-var -- «TODO: Use let.»
  var a = 1;
  // «TODO: Type it.»
  // @ts-expect-error
  const b: string = 1;
`,
  `
  /** @license MIT */
  /** @DraftCode Use let. */
  // eslint-disable-next-line no-var -- TODO: Use let.
  var a = 1;
  /** @DraftCode Type it. */
  // @ts-expect-error
  const b: string = 1;
`,
);
converts(
  "a comment that the code needs is copied, not moved",
  `
  function a() {
    try { b(); } catch { /* «TODO: Log.» */ }
    return /* «TODO: Return»
    */ <p>{/* «TODO: Greet.» */}</p>;
  }
`,
  `
  /**
   * @DraftCode Log.
   * @CodeIssue Return
   * @CodeIssue Greet.
   */
  function a() {
    try { b(); } catch { /* TODO: Log. */ }
    return /* TODO: Return
    */ <p>{/* TODO: Greet. */}</p>;
  }
`,
  { file: "case.tsx" },
);
converts(
  "a TODO that ESLint is told to ignore stays",
  `
  function a() {
    b(); // «TODO: One.»
    /* eslint-disable stagean/no-untracked-todo */
    c(); // TODO: Two.
    /* eslint-enable stagean/no-untracked-todo */
    // eslint-disable-next-line
    d(); // TODO: Three.
  }
`,
  `
  /** @DraftCode One. */
  function a() {
    b();
    /* eslint-disable stagean/no-untracked-todo */
    c(); // TODO: Two.
    /* eslint-enable stagean/no-untracked-todo */
    // eslint-disable-next-line
    d(); // TODO: Three.
  }
`,
);
converts(
  "into a file comment",
  `/** @file Pays. */\n\n// «TODO: Check.»\nif (a) b();`,
  `/**\n * @file Pays.\n * @DraftCode Check.\n */\n\nif (a) b();`,
);
converts(
  "version 1.0 has no issues",
  `function a() { b(); /* «TODO: x» */ c(); /* «TODO: y» */ }`,
  `/** @DraftCode x */\nfunction a() { b(); c(); /* TODO: y */ }`,
  { settings: { version: "1.0" } },
);
adopt("no place to go", `// «TODO: Drop this import.»\nimport "a";`, {
  suggestions: [],
  message: "belongs to no declaration",
});
adopt("no words", `function a() { /* «TODO» */ }`, { suggestions: [], message: "does not say what is left" });
