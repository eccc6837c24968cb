import parser from "@typescript-eslint/parser";
import { defineConfig } from "eslint/config";
import stagean from "eslint-plugin-stagean";

export default defineConfig([
  {
    files: ["src/**/*.ts"],
    languageOptions: { parser, parserOptions: { projectService: true } },
    extends: [stagean.configs["recommended-type-checked"]],
    settings: { stagean: { annotations: { beta: { as: "DraftApi", text: "In beta." } } } },
  },
  {
    files: ["src/legacy/**/*.ts"],
    settings: { stagean: { defaults: { Tests: "No", Docs: "No" } } },
  },
]);
