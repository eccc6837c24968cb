import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { canOnlyExempt } from "../../src/project/config-reading.js";
import { scratch } from "../support/project.js";

const PLAIN_PACKAGES =
  "typescript-eslint @eslint/js @eslint/eslintrc globals eslint eslint-config-next eslint-plugin-prettier c12";
const FILES = {
  ...Object.fromEntries(PLAIN_PACKAGES.split(" ").map((name) => [`node_modules/${name}/package.json`, { name }])),
  "package.json": { devDependencies: { "eslint-config-next": "*", "eslint-plugin-stagean": "*" } },
  "node_modules/eslint-config-shop/package.json": { dependencies: { "eslint-config-base": "*" } },
  "node_modules/eslint-config-base/package.json": { peerDependencies: { "eslint-plugin-stagean": "*" } },
  "packages/lint/package.json": { name: "own-lint" },
  "packages/lint/index.js": 'export default { settings: { stagean: { todoTerms: ["LATER"] } } };',
  "plain.mjs": 'export default { ignores: ["out"] };',
  "deep.mjs": 'export * from "./terms.json";',
  "terms.json": { stagean: {} },
};

function isSkipped(text) {
  const project = scratch({ ...FILES, "eslint.config.mjs": `import stagean from "eslint-plugin-stagean";\n${text}` });
  symlinkSync(join(project, "packages/lint"), join(project, "node_modules/own-lint"));
  return canOnlyExempt(join(project, "eslint.config.mjs"));
}

test.each(
  Object.entries({
    "the Next.js starter": `
      import { defineConfig, globalIgnores } from "eslint/config";
      import nextVitals from "eslint-config-next/core-web-vitals";
      export default defineConfig([...nextVitals, globalIgnores([".next/**"]), stagean.configs.recommended]);`,
    "the older Next.js starter": `
      import { dirname } from "path";
      import { fileURLToPath } from "url";
      import { FlatCompat } from "@eslint/eslintrc";
      const compat = new FlatCompat({ baseDirectory: dirname(fileURLToPath(import.meta.url)) });
      export default [...compat.extends("next/core-web-vitals"), stagean.configs.strict];`,
    "the NestJS starter": `
      import eslint from "@eslint/js";
      import prettier from "eslint-plugin-prettier/recommended";
      import globals from "globals";
      import tseslint from "typescript-eslint";
      export default tseslint.config(eslint.configs.recommended, prettier,
        { languageOptions: { globals: globals.node, parserOptions: { tsconfigRootDir: import.meta.dirname } } },
        stagean.configs.recommended);`,
    "a plain file of the project, and the settings of others": `
      import own from "./plain.mjs";
      export default [own, { settings: { react: { root: process.cwd() } } }];`,
  }),
)("is skipped: %s", (_, text) => {
  expect(isSkipped(text)).toBe(true);
});

test.each([
  "export default [{ settings: { stagean: {} } }];",
  'export default [{ rules: { "marks/no-untracked-todo": [2, { ignore: ["#"] }] } }];',
  "export default [{ plugins: { marks: stagean } }];",
  'export default [{ settings: { ["stag" + "ean"]: {} } }];',
  'export default [await import("./optional.js").catch(() => ({}))];',
  'import { readFileSync } from "node:fs";',
  "const env = { ...process.env };",
  "require(name);",
  'import "./deep.mjs";',
  'import "./missing.mjs";',
  'import "eslint-config-missing";',
  'import "eslint-config-shop";',
  'import "own-lint";',
  'import "c12";',
  'import { FlatCompat } from "@eslint/eslintrc"; new FlatCompat().extends("./.eslintrc.json");',
  "export default [",
])("is loaded: %s", (text) => {
  expect(isSkipped(text)).toBe(false);
});
