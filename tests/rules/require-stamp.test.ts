import { expect, test } from "vitest";
import { withStamp } from "../../src/stamps/stamp-inline.js";
import { casesFor } from "../support/cases.js";
import { lint, modelOf } from "../support/lint.js";

const check = casesFor("require-stamp");

check(
  "every way to export",
  `
  export function «a»(x: 1): void;
  export function a(x) {}
  export const «b» = 1, «c» = 2;
  class «D» {}
  const «e» = 1, hidden = 2;
  export { D };
  export default e;
  «export * from "./f";»
  export interface «G» { member: 1 }
  export {};
`,
);
check("CommonJS", `function «a»() {} function hidden() {} module.exports = { a }; «exports.b» = () => {};`, {
  file: "case.cjs",
});

const stamped = (code, index, quality) =>
  withStamp(code, index, { quality, reviewer: "kim", time: "2027-01-05T09:30:00Z" }, (text) => modelOf(text));
const messages = (code, stamps = ["Cleared", "Tested"]) =>
  lint(code, { "stagean/require-stamp": ["error", { stamps }] }).map(({ message }) => message.split(" stamp.")[0]);

test("a stamp on the element or on the file covers it, while it is valid", () => {
  const onElement = stamped("export const a = 1;\nexport const b = 2;\n", 1, "Tested");
  expect(messages(onElement)).toEqual(["a has no valid Cleared", "b has no valid Cleared or Tested"]);
  const onFile = stamped(onElement, 0, "Cleared");
  expect(messages(onFile)).toEqual(["b has no valid Tested"]);
  expect(messages(onFile.replace("= 2", "= 3"))).toEqual([
    "a has no valid Cleared",
    "b has no valid Cleared or Tested",
  ]);
});

test("an unknown quality stops the run", () => {
  expect(() => messages("", ["Claered"])).toThrow('is "Claered", but must be one of "Cleared"');
});

test.each(["/***Pays. ***/", "/**\n * Pays. ***/", "/*****\n ** Pays.\n *****/"])(
  "a stamp in the banner %j leaves the file's valid",
  (banner) => {
    const onFile = stamped(`${banner}\nexport const a = 1;\n`, 0, "Cleared");
    expect(messages(stamped(onFile, 1, "Tested"))).toEqual([]);
  },
);
