import { expect, test } from "vitest";
import { withStamp } from "../../src/stamps/stamp-inline.js";
import { casesFor } from "../support/cases.js";
import { ADOPTING, dedent, fix, lint, modelOf } from "../support/lint.js";

const check = casesFor("no-untracked-todo");
const adopt = casesFor("no-untracked-todo", { options: { autofix: true } });

/** Lines that start with `+` are the ones that the fix adds, and nothing else may change. */
function adds(title, source, setup) {
  const diff = dedent(source);
  const output = diff.replace(/[«»]/g, "").replace(/^( *)\+/gm, "$1");
  adopt(title, diff.replace(/^ *\+.*\n/gm, ""), { output, ...setup });
  test(`${title}: no rule reports the result`, () => expect(lint(output, ADOPTING, setup)).toEqual([]));
}

check("already tracked", `/** @DraftCode Round. */ class A { b() { /* TODO: more */ } }`);
check("an explicit Complete is another rule's", `/** @CompleteCode */ function a() { /* TODO: round */ }`);
check("a draft package", `function a() { /* TODO: round */ }`, { settings: { defaults: { Code: "Draft" } } });
check("ignore", `function a() { /* TODO(PAY-12): round */ /* TODO: see\n PAY-3 */ /* «TODO: round» */ }`, {
  options: { ignore: [String.raw`PAY-\d+`] },
});
test("a broken pattern is named", () => {
  expect(() => lint("// TODO: a", { "stagean/no-untracked-todo": ["error", { ignore: ["("] }] })).toThrow(
    "option ignore is not usable",
  );
});

adds(
  "into a doc comment, or a new one",
  `
  /**
   * «TODO explain the default»
   * Turns on warnings.
  + * @DraftCode
   */
  export function pay() {}
  +/** @DraftCode */
  export function ship(
    // «TODO remove, unused»
    urgent = true,
  ) {
    // «TODO: restore»
    // old(1);
  }
`,
);
adds(
  "never on a statement, a key in a function or an item of a one-line list",
  `
  +/** @DraftCode */
  export function load(options: {
    // «TODO: name it»
    fast: boolean;
  }) {
    jobs.forEach(() => {
      // «TODO: cache»
    });
    const names = jobs.map(() => {
      // «TODO: trim»
    });
    update({
      // «TODO: rename»
      busy: true,
    });
  }
  +/** @DraftCode */
  export const limits = { low: 1 /* «TODO: measure» */, high: 2 };
  +/** @DraftCode */
  interface Table {
    // «TODO: narrow»
    [key: string]: unknown;
  }
`,
);
adds(
  "on the nearest named declaration, nested ones all at once",
  `
  // «TODO: Split.»
  +/** @DraftCode */
  class A {
    +/** @DraftCode */
    total = 0; // «TODO: Use cents.»
    pay() {
      +/** @DraftCode */
      function retry() {
        // «FIXME: Back off.»
      }
      +/** @DraftCode */
      const later = debounce(() => {
        save(); // «TODO: Log.»
      });
    }
  }
  +/** @DraftCode */
  app.get("/", () => {
    check(); // «TODO: Log.»
  });
`,
);
adds(
  "directives keep their lines",
  `
  /** @license MIT */

  +/** @DraftCode */
  // eslint-disable-next-line no-var -- «TODO: Use let.»
  var a = 1;
  +/** @DraftCode */
  // @ts-expect-error «TODO Type it.»
  const b: string = 1;
`,
);
adds("more TODOs than ESLint has passes", `+/** @DraftCode */\nfunction a() {\n${"  b(); // «TODO: x»\n".repeat(15)}}`);
adds("in JSX", `+/** @DraftCode */\nconst A = () => <p>{/* «TODO: Greet.» */}</p>;`, { file: "case.tsx" });
adds(
  "a top-level call holds it, and a key of plain data does not",
  `
  +/** @DraftCode */
  serve(async () => {
    rows.forEach(() => go()); // «TODO: Log.»
  });
  +/** @DraftCode */
  export default defineConfig({
    server: {
      port: 1, // «TODO: Ask.»
      +/** @DraftCode */
      open: guarded(() => {
        go(); // «TODO: Log.»
      }),
    },
  });
`,
);
adds(
  "a tag lines up with the stars of its comment",
  `
  /**
       * Pays.
       +* @DraftCode
       */
  function a() {} // «TODO: Round.»
`,
);
adopt(
  "a test holds it, and between tests it marks none",
  `describe("a", () => {\nit("b", () => { /* «TODO: More.» */ });\n// «TODO: Test refunds.»\n\nit("c", () => {});\n});`,
  {
    output: `describe("a", () => {\n/** @DraftCode */\nit("b", () => { /* TODO: More. */ });\n// TODO: Test refunds.\n\nit("c", () => {});\n});`,
  },
);
adopt("a one-line doc comment grows", `/** «TODO: Retry.» */\nfunction b() {}`, {
  output: "/**\n * TODO: Retry.\n * @DraftCode\n */\nfunction b() {}",
});
adopt("no declaration", `// «TODO: Drop this import.»\nimport "a";\nstart({\n  port: 1, // «TODO: Ask.»\n});`, {
  suggestions: [],
  message: "belongs to no declaration",
});
adopt("a whole file is only ever suggested", `/** @file Pays. */\n\n// «TODO: Check.»\nif (a) b();`, {
  suggestions: ["/**\n * @file Pays.\n * @DraftCode\n */\n\n// TODO: Check.\nif (a) b();"],
});
adopt("no words", `function a() { /* «TODO» */ }`, { suggestions: [], message: "does not say what is left" });
test("no fix voids a review", () => {
  const review = { quality: "Cleared", reviewer: "kim", time: "2027-01-05T09:30:00Z" };
  const code = withStamp("class A {\n  b() {} // TODO: round\n}\n", 1, review, (text) => modelOf(text));
  expect(fix(code, ADOPTING)).toMatchObject({ output: code, left: [{ messageId: "untracked" }] });
});

check(
  "directly above its declaration, the words can move",
  `// Pays.\n// «TODO(kim): Match a/**/b and\n// drop @internal.»\nfunction a() {}`,
  {
    suggestions: [
      "// Pays.\n// TODO(kim): Match a/**/b and\n// drop @internal.\n/** @DraftCode */\nfunction a() {}",
      ...["DraftCode", "CodeIssue"].map(
        (name) => `// Pays.\n/**\n * @${name} (kim): Match a/**\\/b and\n * drop \\@internal.\n */\nfunction a() {}`,
      ),
    ],
  },
);
check("from the doc comment itself", `/**\n * Pays.\n * «@todo Round.»\n * @param a b\n */\nfunction a() {}`, {
  suggestions: [
    "/**\n * Pays.\n * @todo Round.\n * @param a b\n * @DraftCode\n */\nfunction a() {}",
    ...["DraftCode", "CodeIssue"].map(
      (name) => `/**\n * Pays.\n * @param a b\n * @${name} Round.\n */\nfunction a() {}`,
    ),
  ],
});
test.each([
  ["inside the body", "function a() {\n// TODO: round\n}"],
  ["beside it", "const a = 1; // TODO: round"],
  ["above a description", "/**\n * TODO explain the default.\n * Turns on warnings.\n */\nconst a = 1;"],
  ["above a lower-case one", "// TODO: Round.\n// pays the bill\nconst a = 1;"],
  ["above commented-out code", "// TODO: restore\n// old();\nconst a = 1;"],
  ["above code that reads like words", "// TODO: restore\n// old(\n//   1)\nconst a = 1;"],
  ["above a later paragraph", "// TODO: restore\n//\n// const b = 2\nconst a = 1;"],
  ["in the middle of a sentence", "// This is slow, see the\n// TODO: in the loader\nconst a = 1;"],
  ["in a later sentence", "// Set by the caller. TODO: pass it in\nconst a = 1;"],
  ["in a directive", "// @ts-expect-error TODO widen\nconst a = 1;"],
])("%s they stay", (_, code) => {
  const [{ suggestions }] = lint(code, { "stagean/no-untracked-todo": "error" });
  expect(suggestions.map(({ messageId }) => messageId)).toEqual(["annotate"]);
});
