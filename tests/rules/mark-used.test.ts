import tseslint from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { lint } from "../support/lint.js";

describe.each([
  ["no-unused-vars", "case.js"],
  ["no-unused-vars", "case.ts"],
  ["@typescript-eslint/no-unused-vars", "case.ts"],
])("with %s in %s", (rule, file) => {
  function unused(code, settings = { annotations: { ForTemplate: { marksUsed: true } } }) {
    const plugins = { "@typescript-eslint": tseslint.plugin };
    const messages = lint(
      code,
      { [rule]: ["error", { args: "all" }], "stagean/mark-used": "error" },
      { file, plugins, settings },
    );
    return messages.map(({ message }) => message.split("'")[1]);
  }

  test("a stub's parameters are used, and nothing else is", () => {
    expect(
      unused("/** @StubCode */ export function a(b, { c }, ...d) { const e = 1; } export function f(g) {}"),
    ).toEqual(["e", "g"]);
    expect(
      unused("/** @StubCode */ const a = (b) => {}; /** @DraftCode Round. */ export const c = (d) => {};"),
    ).toEqual(["a", "d"]);
  });

  test("a stub class covers the methods without a stage of their own", () => {
    expect(unused("/** @StubCode */ export class A { b(c) {} /** @CompleteCode */ d(e) {} }")).toEqual(["e"]);
  });

  test("a stub package covers its files", () => {
    expect(unused("export function a(b) {}", { defaults: { Code: "Stub" } })).toEqual([]);
  });

  test("marksUsed covers the declaration and no namesake", () => {
    expect(unused("/** @ForTemplate */ const { a, b } = {}; /** @ForTemplate */ function c(c) {}")).toEqual(["c"]);
    expect(unused("const a = 1; export class B { /** @ForTemplate */ a() {} }")).toEqual(["a"]);
  });
});
