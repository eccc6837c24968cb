import { describe, expect, test } from "vitest";
import { Model } from "../../src/core/model/model.js";
import { removeDecorator, renameDecorator, splitDecorator } from "../../src/edits/decorators.js";
import { after, editable, testEdits, testInsertions, testRemovals } from "./support.js";

const FROM = 'from "stagean-annotations";';
const IMPORT = `import { NoCode } ${FROM}`;
const USE = "@NoCode class A {}";

/** The change that `edit` makes of the first `@NoCode` of a file. */
function changeIn(code, edit, setup) {
  const file = editable(code, setup);
  const mark = file.model.marks.find(({ form, name }) => form === "decorator" && name === "NoCode");
  return edit(mark, file);
}
const resultOf = (edit, setup) => (code) => after(changeIn(code, edit, setup), code);
const rename = (mark, file) => renameDecorator(mark, "StubCode", file);

describe("a decorator is removed", () => {
  testRemovals(resultOf(removeDecorator), [
    ["without an import", "«@NoCode »class A {}"],
    ["without an import that a local hides", `${IMPORT}\nfunction make(NoCode) { «@NoCode »class A {} }`],
    ["but not with a comment in it", "@NoCode(/* Ask Kim. */) class A {}"],
    ["after a field with a semicolon", "class A { a = 1; «@NoCode »*b() {} }"],
    ["after a method", "class A { a() {} «@NoCode »*b() {} }"],
    ["before a plain name", "class A { a = 1\n«@NoCode »b() { [c] } }"],
    ["behind another decorator", "class A { a = 1\n@logged() «@NoCode »*b() {} }"],
    ["from a parameter", "class A { a(«@NoCode »b) {} }"],
    ["but not where a star would join a field", "class A { a = 1\n@NoCode() *b() {} }"],
    ...["get", "set", "static"].map((name) => [
      `nor after a field named ${name}`,
      `class A { ${name}\n@NoCode b() {} }`,
    ]),
  ]);
});

describe("its import goes with it", () => {
  const GONE = "«@NoCode »class A {}";
  testRemovals(resultOf(removeDecorator), [
    ["from the middle of a list", `import { NoApi, «NoCode, »NoDocs } ${FROM} ${GONE}`],
    ["from the end of a list", `import { NoApi, NoDocs«, NoCode» } ${FROM} ${GONE}`],
    ["after a default import", `import all, { «NoCode, »NoDocs } ${FROM} ${GONE}`],
    ["as a namespace", `import all«, * as ns» ${FROM} «@ns.NoCode »class A {}`],
    ["but not with a comment above its name", `import {\n// Why.\nNoCode, NoDocs } ${FROM} ${USE}`],
    ["nor with a comment before its comma", `import { NoCode /* Why. */,\nNoDocs } ${FROM} ${USE}`],
    ["nor with a comment in the statement", `import /* Why. */ { NoCode } ${FROM}\n${USE}`],
    ["nor with a comment after the statement", `${IMPORT} // Why.\n${USE}`],
    ["above a comment about the next line", `«${IMPORT}\n»// Why.\n${GONE}`],
    ["above a directive about the next line", `«${IMPORT}\n»// prettier-ignore\n${GONE}`],
    ["but not below a directive", `// prettier-ignore\n${IMPORT}\n\n${USE}`],
    ["nor above a directive that would start to work", `${IMPORT}\n// @ts-nocheck\n${USE}`],
    ["nor above a pragma that would", `${IMPORT}\n/** @format */\n${USE}`],
    ["above one that other code holds back", `go();\n«${IMPORT}\n»// @ts-nocheck\n${GONE}`],
    ["but not before a string that would become a directive", `${IMPORT}\n"use strict";\n${USE}`],
    ["below a plain comment", `// Kim\n«${IMPORT}\n»${GONE}`],
    ["below a doc comment, where another import follows", `/** Tills. */\n«${IMPORT}\n»import "a";\n${GONE}`],
    ["but not where the class would get that comment", `/** Tills. */\n\n${IMPORT}\n${USE}`],
    ["below a file comment that is set apart", `/** @file Tills. */\n\n«${IMPORT}\n»${GONE}`],
    ["below a file comment that will be", `/** @file Tills. */\n«${IMPORT}\n»\n${GONE}`],
    ["but not where that would touch the class", `/** @file Tills. */\n${IMPORT}\n${USE}`],
    ["nor where a TODO would", `// TODO: Load less.\n${IMPORT}\n${USE}`],
  ]);
});

describe("a decorator is renamed", () => {
  const stubbed = (code) => code.replace("@NoCode", "@StubCode");
  const row = (title, code, result = stubbed(code)) => [title, code, result];
  const refused = (title, code) => [title, code, undefined];
  testEdits(resultOf(rename), [
    row("as a global", USE),
    row("where both are declared in the file", `let NoCode, StubCode; ${USE}`),
    refused("but not where only the old one is", `let NoCode; ${USE}`),
    refused("nor where it is a default import", `import NoCode from "./no-code.js"; ${USE}`),
    refused("nor where its import has a comment", `import { NoCode /* Why. */ as NoCode } ${FROM} ${USE}`),
    refused("nor where its import cannot go", `${IMPORT} // Why.\nimport { StubCode } ${FROM} ${USE}`),
    refused("nor to a name imported as a type", `import { NoCode, type StubCode } ${FROM} ${USE}`),
    refused("nor to a name in an import of types", `${IMPORT} import type { StubCode } ${FROM} ${USE}`),
    refused("nor to a name from another module", `${IMPORT} import { StubCode } from "./own.js"; ${USE}`),
    row(
      "with a name on a new line of the import, where the old one is still used",
      `import {\n  NoCode,\n} ${FROM} ${USE} go(NoCode);`,
      stubbed(`import {\n  NoCode,\n  StubCode,\n} ${FROM} ${USE} go(NoCode);`),
    ),
  ]);

  test("but not to one that our modules do not export", () => {
    const settings = { contents: ["Security"], annotations: { Both: { as: ["NoTests", "NoSecurity"] } } };
    const renameTo = (name) =>
      changeIn(`${IMPORT} ${USE}`, (mark, file) => renameDecorator(mark, name, file), { settings });
    expect(["StubSecurity", "Both", "Unknown"].map(renameTo)).toEqual([undefined, undefined, undefined]);
  });
});

describe("a decorator is split", () => {
  testInsertions(
    resultOf((mark, file) => splitDecorator(mark, "CodeIssue", file)),
    [
      ["on its line", `import { NoCode«, CodeIssue» } ${FROM} @NoCode«() @CodeIssue»("a") class A {}`],
      ["onto a new line", `import { NoCode, CodeIssue } ${FROM}\n  @NoCode«()\n  @CodeIssue»("a")\n  class A {}`],
      ["but not in brackets", `${IMPORT} @(NoCode("a")) class A {}`],
      ["nor where the new name is taken", `${IMPORT} let CodeIssue; @NoCode("a") class A {}`],
    ],
  );
});

test("an import stays where another script of the component may use it", () => {
  const code = `${IMPORT} ${USE}`;
  const { model: whole, sourceCode } = editable(code);
  const model = new Model({ ...whole.parsed, unseen: { hasScript: true, hasFileMarks: false } }, whole.vocabulary);
  const [mark] = model.marks;
  expect(after(removeDecorator(mark, { model, sourceCode }), code)).toBe(`${IMPORT} class A {}`);
  expect(after(rename(mark, { model, sourceCode }), code)).toBe(
    `import { NoCode, StubCode } ${FROM} @StubCode class A {}`,
  );
});
