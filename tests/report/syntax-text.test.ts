import { expect, onTestFinished, test, vi } from "vitest";
import { syntaxAsText } from "../../src/report/history/syntax-text.js";
import { modelOf } from "../support/lint.js";

test("spelling out an enum from typescript-eslint's tree prints no deprecation warning", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { ast, parsed } = modelOf("enum Size { Small }");
  expect(syntaxAsText(ast.body, parsed, () => false)).toContain("Small");
  expect(warn).not.toHaveBeenCalled();
});
