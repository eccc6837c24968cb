import { describe, expect, test } from "vitest";
import { dismissAt } from "../../src/edits/dismissals.js";
import { applied } from "../../src/edits/edit.js";
import { addTags } from "../../src/edits/tags.js";
import { applyFix, lint, modelOf } from "../support/lint.js";
import { elementNamed, resultsOf, testInsertions } from "./support.js";

/** Adds `@NoTests` to the element of a name. */
const tagging = (name) => (code) => {
  const model = modelOf(code);
  const edit = addTags(elementNamed(name, model), [{ name: "NoTests", text: "" }], model);
  return edit && applied([edit], code);
};

const NEW = "«/** @NoTests */\n»";
const PAY = "function pay() {}";

describe("a new comment goes above", () => {
  const directives = [
    "// @ts-expect-error\n\n",
    "// @ts-ignore\n// The types are wrong.\n",
    "// eslint-disable-next-line ban-ts-comment\n// @ts-ignore\n",
    "/** @ts-expect-error */\n",
    "/** biome-ignore lint/style: Old code. */\n",
    "/** v8 ignore next */\n",
    "/** Pays. @preserve */\n",
    "/* istanbul ignore next */ ",
    "// Stryker disable next-line all\n",
    "// $FlowFixMe\n",
    "// nosemgrep\n",
    "// noinspection JSUnusedGlobalSymbols\n",
    "/* #__NO_SIDE_EFFECTS__ */\n",
  ];
  testInsertions(
    tagging("pay"),
    directives.map((directive) => [JSON.stringify(directive), NEW + directive + PAY]),
  );
});

describe("a new comment goes below", () => {
  const comments = [
    "// Pays.\n",
    "// Remove the @ts-ignore in here.\n",
    "// @ts-nocheck\n",
    "// #region Payments\n",
    "/* eslint-disable no-var */\n",
    "/* istanbul ignore file */\n",
    "/* c8 ignore start */\n",
    "// deno-lint-ignore-file\n",
    "// biome-ignore-all lint: Old code.\n",
    "/** @jsxImportSource preact */\n",
    "/**\n * @jsx h\n * @jsxFrag Fragment\n */\n",
    "/**\n * Payments.\n * @jest-environment node\n * @author Kim\n */\n\n",
    "/** @file Payments. @jsx h */\n",
    "setUp(); // eslint-disable-line\n",
    "setUp(); // prettier-ignore\n",
    "// prettier-ignore\n/** @typedef {number} Cents */\n",
    "{ /* istanbul ignore next */ }\n",
  ];
  testInsertions(
    tagging("pay"),
    comments.map((comment) => [JSON.stringify(comment), comment + NEW + PAY]),
  );
});

describe("a tag stays on the line", () => {
  testInsertions(tagging("pay"), [
    ["below a directive that ends a line of code", `setUp(); // @ts-expect-error\n«/** @NoTests */ »${PAY}`],
    ["among the lines that c8 counts", `/* c8 ignore next 2 */\nsetUp();\n«/** @NoTests */ »${PAY}`],
    ["but not past those", `/* c8 ignore next 2 */\nsetUp();\nsetUp();\n${NEW}${PAY}`],
    ["before a directive in the middle of a line", `setUp(); «/** @NoTests */ »/* c8 ignore next */ ${PAY}`],
    ["of a comment that a directive is about", `// eslint-disable-next-line max-len\n/** Pays.« @NoTests» */\n${PAY}`],
  ]);
});

describe("a tag goes into a doc comment", () => {
  const ADDED = "« * @NoTests\n»";
  testInsertions(tagging("pay"), [
    ["after an equals sign", `const pay = /** Pays.« @NoTests» */ () => {};`],
    ["before the declaration, where there are two", `/**\n * Pays.\n${ADDED} */\nconst pay = /** Inner. */ () => {};`],
    ["above a directive", `/**\n * Pays.\n${ADDED} */\n/** @ts-expect-error */\n${PAY}`],
    ["that has a pragma among its lines", `/**\n * Pays.\n * @__NO_SIDE_EFFECTS__\n${ADDED} */\n${PAY}`],
    ["that has a pragma and types", `/**\n * @flow\n * @param {number} a\n${ADDED} */\n\n${PAY}`],
    ["that is set apart, further down", `setUp();\n/**\n * Pays.\n * @__NO_SIDE_EFFECTS__\n${ADDED} */\n\n${PAY}`],
    ["that only sounds like a directive", `/**\n * No default is needed.\n${ADDED} */\n${PAY}`],
    ["whose @format is no pragma", `setUp();\n/**\n * @format date-time\n${ADDED} */\n${PAY}`],
    ["that closes on a directive's line", `/**\n * Pays.\n${ADDED} */ ${PAY} // eslint-disable-line`],
    ["without stars", `/**\n  Pays.\n  @param a The amount,\n    in cents.\n«  @NoTests\n»*/\n${PAY}`],
    ["with some stars", `/**\n * Pays\n   at once.\n${ADDED} */\n${PAY}`],
  ]);
});

describe("no tag is added", () => {
  testInsertions(tagging("pay"), [
    ["where a description ends in a pragma that must come first", `/** Pays. @noformat */\n${PAY}`],
    ["where it would push code out of a directive's lines", `/* c8 ignore next 3 */\n/** Pays.\n */\n${PAY}`],
  ]);
});

describe("a file comment goes", () => {
  const FILE = "/**\n * @file\n * @NoTests\n */";
  const BELOW = `«\n\n${FILE}\n»`;
  testInsertions(tagging("(file)"), [
    ["first", `«${FILE}\n\n»// Pays.\n${PAY}`],
    ["above a doc comment", `«${FILE}\n\n»/** Pays. */\n\n${PAY}`],
    ["above a directive about the code", `«${FILE}\n\n»// @ts-expect-error\n\n${PAY}`],
    ["in an empty file", `«${FILE}\n\n»`],
    ["above dashes in the code", `«${FILE}\n\n»go("#! ---");`],
    [
      "below the declaration of a type, if a pragma follows",
      `/** @typedef {number} Cents */\n// @flow${BELOW}\n${PAY}`,
    ],
    ["below a hashbang", `#!/usr/bin/env node«\n${FILE}\n»\n${PAY}`],
    ["below the first plain header", `// Copyright\n// Kim«\n\n${FILE}»\n\n// Payments\n\n${PAY}`],
    ["below a pragma", `/** @noformat */${BELOW}\n${PAY}`],
    ["below a pragma that shares its line", `/* @noformat */«\n\n${FILE}\n\n» ${PAY}`],
    ["below a pragma in a second comment", `/** Copyright Kim @license MIT */\n\n// @flow${BELOW}\n${PAY}`],
    ["below what switches tools off", `/* eslint-disable */\n// @ts-nocheck${BELOW}\n${PAY}`],
    ["below a file comment that ends in a pragma", `/** @file Payments. @jsx h */${BELOW}\n${PAY}`],
    ["nowhere, if a declaration's comment must come first", `/**\n * Pays.\n * @format\n */\n${PAY}`],
  ]);
});

describe("a dismissal goes", () => {
  const TSX = { file: "case.tsx" };
  const RULE = "no-untracked-placeholder";
  const dismiss = (code) => {
    const [{ suggestions = [] }] = lint(code, { [`stagean/${RULE}`]: "error" }, TSX);
    const offer = suggestions.find(({ messageId }) => messageId === "dismiss");
    return offer && applyFix(code, offer.fix);
  };
  const LINE = "«// stagean-ignore: <reason>\n»";
  const BRACED = "«{/* stagean-ignore: <reason> */}\n»";
  const ALERT = 'alert("Coming soon")';
  const inJsx = (above) => `const Page = () => <div>\n${above}<p onClick={() => ${ALERT}} />\n</div>;`;
  const inFunction = (above) => `function pay() {\nsetUp();\n${above}${ALERT};\n}`;
  const placed = [
    ["above its line", inFunction(LINE)],
    ["above a directive and its blank line", inFunction(`${LINE}// @ts-expect-error\n\n`)],
    ["above a directive in a block comment", inFunction(`${LINE}/* eslint-disable-next-line no-alert */\n`)],
    [
      "above its comment",
      `function pay() {\n${LINE}/* Pays.\n   In a real app this would ask the bank. */\nreturn go(1);\n}`,
    ],
    ["far into a file", `${"setUp();\n".repeat(200)}${LINE}const pay = () => { go(); ${ALERT}; };`],
    ["above the first words of a text", inJsx(`${BRACED}Pay now `)],
    ["in braces in JSX", inJsx(BRACED)],
    ["in braces in a fragment", `const Page = () => <>\n<hr\n/>\n${BRACED}<p onClick={() => ${ALERT}} />\n</>;`],
    ["above directives in JSX", inJsx(`${BRACED}{/* eslint-disable-next-line no-alert */}\n{/* prettier-ignore */}\n`)],
  ];
  testInsertions(dismiss, [
    ...placed,
    ["nowhere below a directive that ends a line of code", inFunction("go(); // @ts-expect-error\n")],
    ["nowhere below a directive that ends a line of JSX", inJsx("<hr />{/* prettier-ignore */}\n")],
    ["nowhere in a text", inJsx("Pay\nnow ")],
    ["nowhere in a comment", inFunction("/* Ask\nKim. */ ")],
    ["nowhere in a string", inFunction("send(`a\nb`); ")],
    ["nowhere above a pragma that must come first", `/** @noformat */ const pay = () => { go(); ${ALERT}; };`],
    ["nowhere far from its code", inFunction("go(); ".repeat(200))],
  ]);

  test("only when a person asks for it", () => {
    const code = inFunction("");
    expect(dismissAt(code.indexOf("alert"), modelOf(code)).isSafe).toBe(false);
  });

  test.each(placed)("%s, and works there", (_, marked) => {
    const code = marked.replace(/[«»]/g, "").replace("<reason>", "It is the product's name.");
    expect(lint(code, { [`stagean/${RULE}`]: "error" }, TSX)).toEqual([]);
  });
});

describe("a tag for a link of a chain goes", () => {
  const adopt = (code) => resultsOf("no-untracked-stub", code, { options: { autofix: true } })[0];
  const STUB = '("/b", () => { throw new Error("Not implemented"); });';
  const CHAIN = 'const app = new Hono().get("/a", (c) => list(c))';
  const placed = [
    ["above its line", `${CHAIN}\n  «/** @StubCode */\n  ».post${STUB}`],
    ["before its dot", `${CHAIN}«/** @StubCode */ ».post${STUB}`],
    ["before a question mark", `${CHAIN}\n  «/** @StubCode */\n  »?.post${STUB}`],
    ["above its directive", `${CHAIN}\n  «/** @StubCode */\n  »// @ts-expect-error\n  .post${STUB}`],
    ["on a line that a directive is about", `${CHAIN} // @ts-expect-error\n  «/** @StubCode */ ».post${STUB}`],
    ["below a comment that ends the line above", `${CHAIN} // Lists.\n  «/** @StubCode */\n  ».post${STUB}`],
  ];
  testInsertions(adopt, placed);

  test.each(placed)("%s, and tracks the stub", (_, marked) => {
    const rules = { "stagean/no-untracked-stub": "error", "stagean/no-misplaced-annotation": "error" };
    expect(lint(marked.replace(/[«»]/g, ""), rules)).toEqual([]);
  });
});

describe("a tag for a field goes", () => {
  const adopt = (code) => resultsOf("no-untracked-todo", code, { file: "case.js", options: { autofix: true } })[0];
  const inConstructor = (code) => `class Till {\nconstructor() {\n${code}\n}\n}`;
  testInsertions(adopt, [
    ["into its comment in a constructor", inConstructor("/**\n * TODO: Round.\n« * @DraftCode\n» */\nthis.total = 0;")],
  ]);
});
