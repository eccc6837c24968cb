import { Linter } from "eslint";
import { expect, test } from "vitest";
import plugin from "../../src/index.js";
import { casesFor } from "../support/cases.js";
import { configFor } from "../support/lint.js";

const inJavaScript = (rule) => casesFor(rule, { file: "case.js" });

inJavaScript("accurate-docs-stage")(
  "a tag in the comment of a typedef is not the next function's",
  `
  import "./setup.js";

  /**
   * @typedef {object} Row
   * @NoDocs
   */

  /** Walks the rows. */
  export function walk() {}
`,
);
inJavaScript("no-misplaced-annotation")(
  "a typedef needs no code after it",
  `
  export const limit = 3;

  /**
   * @typedef {object} Row
   * @DraftApi The fields may change.
   */
`,
);
inJavaScript("draft-needs-comment")(
  "the tag of a callback is checked, and its type stays when the tag goes",
  `
  export const limit = 3;

  /**
   * @callback Visit
   * «@DraftApi»
   */
`,
  { suggestions: ["export const limit = 3;\n\n/**\n * @callback Visit\n */\n"] },
);
inJavaScript("no-conflicting-stages")(
  "each @overload comment is a signature",
  `
  /**
   * @overload
   * @param {string} key
   * @DraftApi Strings may go.
   */
  /**
   * @overload
   * @param {number} key
   * @CompleteApi Settled.
   */
  /** @param {any} key */
  export function find(key) {}
`,
);
casesFor("no-untracked-todo")(
  "a comment in an example is the reader's to fill in, and a @todo after it is the author's",
  `
  /**
   * @example
   * retry(() => {
   *   // TODO: your request
   * });
   * «@todo Back off between tries.»
   */
  export function retry() {}
`,
);
casesFor("consistent-syntax")(
  "a decorator in an example is only shown",
  `
  /**
   * @example
   *   @DraftCode("Round to cents.")
   *   class Till {}
   */
  export function mark() {}
`,
);
casesFor("draft-needs-comment")(
  "an annotation after an example applies",
  `
  /**
   * @example
   * pay(3);
   * «@DraftCode»
   */
  export function pay() {}
`,
);
casesFor("no-complete-with-todo")(
  "complete, with an exception",
  `
  /** «@CompleteTests Except for the error path.» */
  export function pay() {}
  /** «@CompleteCode Apart from Windows paths.» */
  export function join() {}
  /** @CompleteCode Throws an exception for a negative sum. */
  export function split() {}
`,
);

test.each([
  ["its own nodes in the body", (place) => ({ body: [{ type: "Rule", ...place }] }), ["body"]],
  ["its nodes beside an empty body", (place) => ({ body: [], nodes: [{ type: "Rule", ...place }] }), ["body", "nodes"]],
])("the tree of an unknown parser is left alone: %s", (_, childrenAt, keys) => {
  const text = "/** @DraftCode */ <button>Pay</button>";
  const at = (start, end) => ({
    range: [start, end],
    loc: { start: { line: 1, column: start }, end: { line: 1, column: end } },
  });
  const comments = [{ type: "Block", value: "* @DraftCode ", ...at(0, 17) }];
  const ast = { type: "Program", ...at(0, text.length), tokens: [], comments, ...childrenAt(at(18, text.length)) };
  const parser = { parseForESLint: () => ({ ast, visitorKeys: { Program: keys, Rule: [] } }) };
  const config = { ...configFor(plugin.configs.all.rules), languageOptions: { parser, sourceType: "script" } };
  expect(new Linter().verify(text, config, "case.js")).toEqual([]);
});

for (const code of [
  "export const pay = /** Helpers. @deprecated */ /** «@CompleteCode» */ (a) => a;",
  "/** @callback Step */\n/** «@CompleteCode» */\nexport const pay = /** @param {string} a */ (a) => a;",
]) {
  inJavaScript("no-redundant-complete")(`a comment stays if TypeScript would then read the one above: ${code}`, code, {
    suggestions: [],
  });
}

inJavaScript("no-untracked-todo")(
  "a new tag does not go into the comment of a type that stands inside the declaration",
  "export const pay = /** @callback Step */ () => {\n  go(); // «TODO: round»\n};",
  {
    options: { autofix: true },
    output: "/** @DraftCode */\nexport const pay = /** @callback Step */ () => {\n  go(); // TODO: round\n};",
  },
);
