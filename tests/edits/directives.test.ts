import { describe, expect, test } from "vitest";
import { Failure } from "../../src/project/files/errors.js";
import { withStamp } from "../../src/stamps/stamp-inline.js";
import { ADOPTING, applyFix, lint, modelOf } from "../support/lint.js";
import { byEsbuild, byEslint, byPrettier, byTypeScript } from "./judges.js";

const TSX = { file: "case.tsx" };
const RULES = { ...ADOPTING, "stagean/consistent-syntax": ["error", { form: "tag" }] };
const REVIEW = { quality: "Cleared", reviewer: "kim", time: "2027-01-05T09:30:00Z" };

// TypeScript and ESLint find fault with this, and Prettier would close its gap.
const FAULT = "1   == b";
const STUB = `function pay(a = ${FAULT}) { throw new Error("Not implemented"); }¶\npay();`;
const WORKING = `function pay(a = ${FAULT}) { return send(a); }¶\npay();`;
const CLASS = `class Till { a = ${FAULT}; }¶\nnew Till();`;
const importOf = (name) => `import { ${name} } from "stagean-annotations";`;

/** Code that calls for each kind of edit. A directive goes at the `§`, or at the `¶` if it ends its line. */
const PLACES = {
  "a new comment, and a dismissal": `§${STUB}`,
  "a tag for the comment above": `/** Pays. */\n§${STUB}`,
  "a tag for the comment below": `§/** Pays. */\n${STUB}`,
  "a tag for a comment on the line": `§/** Pays. */ ${STUB}`,
  "a tag for a member": `export class Till {\n  §pay(a = ${FAULT}) { throw new Error("Not implemented"); }¶\n}`,
  "a tag for a call": `§serve(() => { send(${FAULT}); /* TODO: Log. */ });¶`,
  "a removal above": `/** @CompleteCode */\n§${WORKING}`,
  "a removal below": `§/** @CompleteCode */\n${WORKING}`,
  "a TODO to move": `§// TODO: Round.\n${WORKING}`,
  "a tag in a plain comment": `// @NoTests\n§${WORKING}`,
  "a file comment to complete": `§/** @NoTests */\nimport "./set-up.js";\n${WORKING}`,
  "a decorator to remove": `${importOf("CompleteCode")}\n§@CompleteCode\n${CLASS}`,
  "a decorator to split": `${importOf("CompleteCode")}\n§@CompleteCode("TODO: Round.")\n${CLASS}`,
  "an import to remove": `§${importOf("CompleteCode")}\n\n@CompleteCode ${CLASS}`,
  "a dismissal in a switch": `export function go(a) {\n  switch (a) {\n    case 1: send(a);\n    §case 2: alert("Coming soon", ${FAULT});¶\n  }\n}`,
};
const IN_JSX = `export const Page = () => (\n  <div>\n    §<p id={${FAULT}} onClick={() => alert("Coming soon")} />\n  </div>\n);`;
const REST = "\nexport const rule = <hr />;\n";

/** Each ends in the white space that follows it. Those with a `@NoCode` or a `@CompleteCode` call for an edit themselves. */
const DIRECTIVES = [
  [
    byTypeScript,
    [
      "// @ts-expect-error\n",
      "// @ts-expect-error\n\n",
      "// @ts-ignore\n// The types are wrong.\n",
      "/* @ts-expect-error */\n",
      "/* The types are wrong.\n@ts-ignore */\n",
      "/** @ts-expect-error The types are wrong. */\n",
      "/**\n * Pays.\n * @CompleteCode\n * @ts-expect-error */\n",
      "; // @ts-expect-error\n",
      "{/* @ts-expect-error */}\n",
      "// @ts-nocheck\n",
      '/// <reference types="node" />\n',
      "/** @jsx h */\n",
      "/** @jsx h\n * @NoTests\n */\n",
    ],
  ],
  [
    byEslint,
    [
      "// eslint-disable-next-line\n",
      "/* eslint-disable-next-line\n  eqeqeq */\n",
      "; // eslint-disable-next-line eqeqeq\n",
      "{/* eslint-disable-next-line eqeqeq */}\n",
      "/* eslint-disable-line eqeqeq */ ",
      " // eslint-disable-line eqeqeq",
      "/* eslint-disable eqeqeq */\n",
      "// falls through\n",
    ],
  ],
  [
    byEsbuild,
    [
      "/** @jsxImportSource preact */\n",
      "/** @jsxImportSource preact */\n\n",
      "/** Pays. @jsxImportSource preact */\n",
      "/**\n * Pays.\n * @jsxImportSource preact\n */\n",
      "/**\n * @jsxImportSource preact\n * @CompleteCode */\n",
      "/** @jsxRuntime classic */\n",
      "/* @__PURE__ */ ",
      "/** @__NO_SIDE_EFFECTS__ */\n",
      "/** @license MIT */\n",
    ],
  ],
  [
    byPrettier,
    [
      "// prettier-ignore\n",
      "{/* prettier-ignore */}\n",
      " // prettier-ignore",
      "/** @noformat */\n",
      "/** @noprettier */ ",
      "/**\n * Copyright 2026 Kim\n * @format\n */\n\n",
      "/**\n * Pays.\n * @prettier\n */\n",
    ],
  ],
];

/** The files that have a directive at each of the places. One that starts with a space ends a line of code. */
function filesWith(directive) {
  const sign = directive.startsWith(" ") ? "¶" : "§";
  const places = directive.startsWith("{/*") ? { "a dismissal in JSX": IN_JSX } : PLACES;
  return Object.entries(places).map(([name, place]) => ({
    name,
    code: place.replace(sign, directive).replace(/[§¶]/g, "") + REST,
    without: place.replace(/[§¶]/g, "") + REST,
  }));
}

/** A file after each fix and each suggestion. `adopt` makes the same edits as the fixes of `ADOPTING`. */
function afterEachFix(code) {
  const messages = lint(code, RULES, TSX);
  const edits = messages
    .flatMap((message) => [message, ...(message.suggestions ?? [])])
    .flatMap(({ fix }) => fix ?? []);
  return edits.map((edit) => applyFix(code, edit));
}

/** A file after a stamp on it, and after one on its first declaration. A stamp may be refused. */
function afterEachStamp(code) {
  return [0, 1].flatMap((index) => {
    try {
      return withStamp(code, index, REVIEW, (text) => modelOf(text, TSX));
    } catch (error) {
      if (error instanceof Failure) return [];
      throw error;
    }
  });
}

describe.each(DIRECTIVES)("no edit changes the verdict %o", (judge, directives) => {
  test.each(directives)("with %j", async (directive) => {
    let editsUnderDirective = 0;
    for (const { name, code, without } of filesWith(directive)) {
      const verdict = await judge(code);
      const takesStamps = name.startsWith("a new") || name.startsWith("a tag for the");
      const results = new Set([...afterEachFix(code), ...(takesStamps ? afterEachStamp(code) : [])]);
      for (const result of results) expect.soft(await judge(result), `${name}:\n${result}`).toEqual(verdict);

      if (editsUnderDirective > 0) continue;
      const hasEffect = JSON.stringify(await judge(without)) !== JSON.stringify(verdict);
      if (hasEffect) editsUnderDirective = results.size;
    }
    // Otherwise the directive does nothing here, or no edit was made, and the test would prove nothing.
    expect(editsUnderDirective).toBeGreaterThan(0);
  });
});
