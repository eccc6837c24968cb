import { expect, test } from "vitest";
import { sparesDirectives } from "../../src/edits/directives.js";
import { modelOf } from "../support/lint.js";

/** Whether some edits may be made. Each is written in the code as `«old|new»`. */
function allows(marked) {
  const edits = [];
  let code = "";
  for (const part of marked.split(/(«[^»]*»)/)) {
    const [, old = part, text] = /^«([^|]*)\|([^]*)»$/.exec(part) ?? [];
    if (text !== undefined) edits.push({ range: [code.length, code.length + old.length], text });
    code += old;
  }
  return sparesDirectives(edits, modelOf(code));
}

test.each([
  ["changes a directive", "// @ts-expect-error «@NoCode|@StubCode»\na();"],
  ["changes a plain comment with a pragma", "/* Kim\n «@NoTests|»\n @jsx h */ a();"],
  ["changes the line of a pragma", "/** «|@file »@jsx h\n * @NoTests\n */ a();"],
  ["moves a closing off the line of a pragma", "«/** Pays. @jsx h */|/** Pays. @jsx h\n */» a();"],
  ["rewrites a pragma with its whole comment", "«/**\n * @jsx h\n */|/**\n * @jsx g\n */» a();"],
  ["removes a directive", "a();« /* c8 ignore start */|»"],
  ["parts a directive from its line", "// eslint-disable-next-line\n«|// Why.\n»a();"],
  ["parts TypeScript's directive from its code", "// @ts-ignore\n// Why.\n\n«|/** @NoTests */\n»a();"],
  ["breaks a line before its directive", "  a();«|\n» b(); // eslint-disable-line"],
  ["breaks a line after its directive", "x();\n/* eslint-disable-line */ a();«|\n» b();"],
  ["breaks a line that ends in prettier-ignore", "a();«|\n» b(); // prettier-ignore"],
  ["joins a line to a directive's", "x();«\n\n  y(); |» a(); // eslint-disable-line"],
  ["breaks the longer of two spans", "/* c8 ignore next 3 */\na(); // NOSONAR\nb();«|\n» c();"],
  ["breaks a span that starts before an earlier directive's", "a();«|\n» /* c8 ignore next */ b(); // NOSONAR\nc();"],
  ["goes above a first pragma", "«|/** @NoTests */\n»/** @format */\na();"],
  ["makes a second pragma the first", "«/** @NoTests */\n|»/** @format */\na();"],
  ["is one of several", "«|x();\n»// eslint-disable-next-line\n«|\n»a();"],
])("an edit is refused that %s", (_, marked) => {
  expect(allows(marked)).toBe(false);
});

test.each([
  [
    "changes another line of a doc comment with a pragma",
    "/**\n * @jsx h\n * «@NoCode|@StubCode»\n * @jsxFrag F\n */ a();",
  ],
  ["changes a comment beside a directive", "// @ts-ignore\n// «@NoCode|@StubCode»\na();"],
  [
    "rewrites a comment on a directive's line, with the same lines",
    "// eslint-disable-next-line\n«/** a\n */|/** b\n */» a();",
  ],
  ["stays within a directive's line", "// eslint-disable-next-line\n«|/** @NoTests */ »a();"],
  ["goes above a line with its own directive", "x();\n  «|/** @NoTests */\n  »a(); // eslint-disable-line"],
  ["removes the line above one with its own directive", "x();\n«/** @NoTests */\n|»a(); // eslint-disable-line"],
  ["goes below a directive's line", "// @ts-ignore\na();\n«|/** @NoTests */\n»b();"],
  ["goes between two directives' lines", "a(); // NOSONAR\n«|/** @NoTests */\n»b();\nc(); // NOSONAR"],
  ["grows a comment between prettier-ignore and its node", "// prettier-ignore\n/** Pays.«|\n» */\na();"],
  ["changes a comment above a first pragma", "/** «@NoCode|@StubCode» */\n// @flow\na();"],
  ["puts a blank line above a first pragma", "/** @file */«|\n»\n// @flow\na();"],
  ["goes above a pragma that is not at the top", "a();\n«|/** @NoTests */\n»// @format\nb();"],
])("an edit is allowed that %s", (_, marked) => {
  expect(allows(marked)).toBe(true);
});
