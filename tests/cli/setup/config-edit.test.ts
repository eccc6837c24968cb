import { expect, test } from "vitest";
import { parseFile } from "../../../src/project/parsing/parse.js";
import { setupFrom } from "../../../src/project/setup.js";
import { withoutPreset, withPreset } from "../../../src/cli/setup/config-edit.js";

const modelOf = (text) => parseFile("eslint.config.ts", text, setupFrom(true));
const edit = (text, preset = "recommended") => withPreset(modelOf(text), preset)[0];
const IMPORT = 'import stagean from "eslint-plugin-stagean";';
const OURS = "stagean.configs.recommended";

// «…» marks what is added.
test.each([
  `import js from "js";«\n${IMPORT}»\n\nexport default [\n  js,«\n  ${OURS},»\n];\n`,
  `import js from 'js' // base«\nimport stagean from 'eslint-plugin-stagean'»\nexport default defineConfig([\n\tjs«,» // last«\n\t${OURS}»\n])\n`,
  `import ts from "ts";«\n${IMPORT}»\nexport default tseslint.config(\n  { a },\n  { b }«,\n  ${OURS}»\n);\n`,
  `// @ts-check\n«${IMPORT}\n\n»/** @type {A} */\nconst all = [a«, ${OURS}»] satisfies A;\nexport default all;\n`,
  `«${IMPORT}\n\n»export default [«${OURS}»];`,
  `"use strict";\nconst js = require("js");«\nconst stagean = require("eslint-plugin-stagean");»\nmodule.exports = [js«, ${OURS}»];\n`,
  `import a from "a";«\nimport stageanPlugin from "eslint-plugin-stagean";»\nconst stagean = 1;\nexport default [a«, stageanPlugin.configs.recommended»];`,
  `import antfu from "a";«\n${IMPORT}»\nexport default antfu({\n  vue: true,\n}«, ${OURS}»)\n  .remove("a")\n  .override("b", {});`,
  `import antfu from "a";«\n${IMPORT}»\nexport default antfu(«{}, ${OURS}»);`,
  `import withNuxt from "a";«\n${IMPORT}»\nexport default withNuxt(«${OURS}»).prepend(a);`,
  `import { next } from "@repo/config";«\n${IMPORT}»\n\nexport default «[...»next«, ${OURS}]»;\n`,
  `const base = require("base");«\nconst stagean = require("eslint-plugin-stagean");»\nmodule.exports = «[...»base.all«, ${OURS}]»;`,
  `import s from "eslint-plugin-stagean";\nexport default [s.configs.strict];`,
  `import s from "eslint-plugin-stagean";\nexport default [{ tags: s.tagNames }«, s.configs.recommended»];`,
])("a usual shape: %#", (marked) => {
  for (const eol of ["\n", "\r\n"].slice(0, marked.replace(/«.*?»/gs, "").includes("\n") ? 2 : 1)) {
    const text = marked.replaceAll("\n", eol);
    const after = text.replace(/[«»]/g, "");
    expect([edit(text.replace(/«.*?»/gs, "")), edit(after)]).toEqual([after, after]);
    if (!marked.startsWith("import s ")) expect(withoutPreset(modelOf(after))).toBe(text.replace(/«.*?»/gs, ""));
  }
});

test("strict takes the place of recommended", () => {
  expect(edit(`${IMPORT} export default [${OURS}];`, "strict")).toBe(
    `${IMPORT} export default [stagean.configs.strict];`,
  );
});

test.each([
  "export default make({ a });",
  "export default make({ a }).append(b);",
  'export { default } from "a";',
  "const a = a; export default a;",
  "",
])("an unknown shape: %s", (text) => expect(edit(text)).toBeUndefined());

test.each([
  `export default [${OURS}, { rules: { "stagean/min-stage": "error" } }];`,
  `export default [${OURS}, { tags: stagean.tagNames }];`,
  `export default [{ ...${OURS}, files }];`,
])("a use of someone's own is not removed: %s", (text) => {
  expect(withoutPreset(modelOf(`${IMPORT}\n${text}`))).toBeUndefined();
});
