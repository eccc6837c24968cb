import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { tagNames } from "../../src/index.js";
import { withStamp } from "../../src/stamps/stamp-inline.js";
import { ADOPTING, applyFix, fix, lint, modelOf } from "../support/lint.js";
import { holds } from "./programs.js";

// Syntax trees do not show which comment TypeScript reads. So here TypeScript judges each edit.

const JAVASCRIPT = { file: "case.js" };
const OWN_TAGS = [...tagNames, "NoCode", "file", "todo"];
// A comment with nothing but pragmas is not written into. Our comment goes below it, and hides it from an editor.
const PRAGMAS = ["format", "license", "preserve"];
const UNCOMPARED_TAGS = new Set([...OWN_TAGS, ...PRAGMAS]);

const lines = (...choices) => fc.subarray(choices, { maxLength: 2 });
const layout = fc.constantFrom(
  (all) => `/**\n${all.map((line) => ` * ${line}\n`).join("")} */\n`,
  (all) => `/**\n${all.map((line) => ` * ${line}\n`).join("")} */\n`,
  (all) => `/**\n${all.map((line) => `  ${line}\n`).join("")}*/\n`,
);
const docComment = fc
  .tuple(
    layout,
    fc.constantFrom([], ["Adds gamma."], ["Copyright notice for the footer."], ["Copyright 2026 Kim"]),
    lines("@copyright Kim", "@license MIT", "@preserve", "@deprecated Use plus.", "@format"),
    fc.constantFrom(["@param {number} a"], ["@param {number} a", "@returns {string}"], ["@type {Visit}"], []),
    lines("@CompleteCode", "@DraftApi", "@NoDocs", "@StubCode", "@NoCode", "@DraftCode: Round."),
  )
  .map(([print, ...parts]) => (parts.flat().length === 0 ? "" : print(parts.flat())));

const commentAbove = fc.constantFrom(
  "",
  "",
  "/** @typedef {{ id: number }} Row$ */\n",
  "/**\n * @callback Step$\n * @param {number} a\n * @DraftApi\n */\n",
  "/**\n * @overload\n * @param {number} a\n * @returns {string}\n */\n",
  "/** Helpers. @deprecated */\n",
  "// A plain comment.\n",
);
const body = fc.constantFrom(
  "// TODO: round\nreturn String(a);",
  'throw new Error("Not implemented");',
  "// In a real app this would be signed.\nreturn send(a);",
  "if (a) send(a);",
);
const shape = fc.constantFrom(
  (doc, code) => `${doc}export function f$(a) {\n${code}\n}`,
  (doc, code) => `${doc}export const f$ = (a) => {\n${code}\n};`,
  (doc, code) => `export const f$ = ${doc}(a) => {\n${code}\n};`,
  (doc, code) => `/** Pays. */\nexport const f$ = ${doc}(a) => {\n${code}\n};`,
  (doc, code) => `${doc}export const f$ = /** @param {string} a */ (a) => {\n${code}\n};`,
  (doc, code) => `${doc}export const f$ = (a) => {\n${code}\n}, g$ = 1;`,
  (doc, code) => `export const g$ = 1,\n${doc}f$ = function (a) {\n${code}\n};`,
  (doc, code) => `export const o$ = { pay: ${doc}(a) => {\n${code}\n} };`,
  (doc, code) => `export class D$ {\npay = ${doc}(a) => {\n${code}\n};\n}`,
  (doc, code) => `export class C$ {\n${doc}pay(a) {\n${code}\n}\n}`,
  (doc, code) => `export const o$ = {\n${doc}pay(a) {\n${code}\n},\n};`,
);
const declaration = fc
  .tuple(shape, commentAbove, docComment, body)
  .map(([print, above, doc, code]) => print(above + doc, code));
const modules = fc.array(declaration, { minLength: 1, maxLength: 3 }).map((all) => {
  const numbered = all.map((each, index) => each.replaceAll("$", index));
  return `${numbered.join("\n\n")}\n\n/** @typedef {(a: number) => string} Visit */\n`;
});

/** The type, the description and the other tools' tags of each declaration, as an editor shows them. */
function seenByTypeScript(code) {
  const file = ts.createSourceFile("case.js", code, ts.ScriptTarget.Latest, true);
  const options = { allowJs: true, noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  const checker = ts.createProgram(["case.js"], options, host).getTypeChecker();
  const seen = [];
  const visit = (node) => {
    const symbol = node.name && checker.getSymbolAtLocation(node.name);
    if (symbol && !ts.isPropertyAccessExpression(node)) {
      const type = checker.getTypeOfSymbol(symbol);
      const documented = [symbol, ...type.getCallSignatures()];
      const tags = documented
        .flatMap((each) => each.getJsDocTags(checker))
        .filter(({ name }) => !UNCOMPARED_TAGS.has(name));
      seen.push({
        type: `${symbol.name}: ${checker.typeToString(type)}`,
        description: documented.map((each) => ts.displayPartsToString(each.getDocumentationComment(checker))),
        tags: tags.map(({ name, text }) => `${name} ${ts.displayPartsToString(text)}`),
      });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return seen;
}

test("after --fix, adoption or any suggestion, TypeScript sees the same declarations", () => {
  holds([modules], (code) => {
    const before = seenByTypeScript(code);
    const offers = lint(code, ADOPTING, JAVASCRIPT).flatMap(({ suggestions }) => suggestions ?? []);
    const { output, left } = fix(code, ADOPTING, JAVASCRIPT);
    const stillFixable = left.filter((message) => message.fix).map(({ ruleId }) => ruleId);
    expect(stillFixable, output).toEqual([]);
    const results = [output, ...offers.map((offer) => applyFix(code, offer.fix))];
    for (const result of new Set(results)) expect(seenByTypeScript(result), result).toEqual(before);
  });
});

test("after a stamp, TypeScript sees the same declarations", () => {
  const review = { quality: "Cleared", reviewer: "kim", time: "2027-01-05T09:30:00Z" };
  const parse = (text) => modelOf(text, JAVASCRIPT);
  holds([modules, fc.nat()], (code, choice) => {
    const index = 1 + (choice % (parse(code).outline.elements.length - 1));
    const result = withStamp(code, index, review, parse);
    expect(seenByTypeScript(result), result).toEqual(seenByTypeScript(code));
  });
});
