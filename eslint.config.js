import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import stagean from "eslint-plugin-stagean";
import globals from "globals";
import tseslint from "typescript-eslint";

// Each folder may import only those after it.
const LAYERS = ["cli", "report", "rules", "stamps", "edits", "project", "usage", "evidence", "core"];
const EVIDENCE_LAYERS = ["tags", "suites", "items", "stubs", "detectors", "languages", "todos", "prose", "code"];

const importsAbove = (layer, layers = LAYERS) => ({
  regex: String.raw`^(?:\.\./)+(?:${layers.slice(0, layers.indexOf(layer)).join("|")})/`,
});
const restricted = (files, ...patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig([
  // The example breaks the rules on purpose, and the golden stamps must stay as they were written.
  globalIgnores(["dist", "coverage", "docs/example", "tests/stamps/golden-v1"]),
  { extends: [js.configs.recommended, stagean.configs.strict], languageOptions: { globals: globals.node } },
  { rules: { curly: ["error", "multi-line", "consistent"] } },
  { files: ["tests/**/*.ts"], extends: [tseslint.configs.recommended] },
  { files: ["tests/hosts/html.test.ts"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/**/*.{ts,cts}"],
    extends: [tseslint.configs.recommendedTypeChecked, stagean.configs["strict-type-checked"], stagean.configs.release],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "no-nested-ternary": "error",
      "@typescript-eslint/no-non-null-assertion": "error",
      // Node types are compared as strings, because importing their enum would load all of @typescript-eslint/utils.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  {
    files: ["src/**/*.cts"],
    rules: { "@typescript-eslint/no-require-imports": "off", "@typescript-eslint/no-namespace": "off" },
  },
  LAYERS.slice(1).map((layer) => restricted(`src/${layer}/**`, importsAbove(layer))),
  EVIDENCE_LAYERS.slice(1).map((layer) =>
    restricted(`src/evidence/${layer}/**`, importsAbove("evidence"), importsAbove(layer, EVIDENCE_LAYERS)),
  ),
  {
    ...restricted("src/rules/*.ts", importsAbove("rules"), {
      regex: String.raw`^\./[^/]+$`,
      message: "No rule imports another. Put what they share in rules/shared/.",
    }),
    ignores: ["src/rules/index.ts"],
  },
]);
