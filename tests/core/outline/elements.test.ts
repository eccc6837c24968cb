import { expect, test } from "vitest";
import { pathOf } from "../../../src/core/outline/elements.js";
import { modelOf } from "../../support/lint.js";

// In each case § is a doc comment with an annotation, and the list names what each attaches to.
function owners(code, file) {
  const { marks } = modelOf(code.replaceAll("§", "/** @NoTests */"), { file });
  return marks.map(({ element }) => (element ? pathOf(element) : null));
}

const JAVASCRIPT = [
  ["§ function a() {} § export async function* b() {}", ["a", "b"]],
  [
    "§ class A { § constructor() {} § static #b = 1; § get c() {} § ['d']() {} § [e]() {} § static {} }",
    ["A", "A.constructor", "A.#b", "A.c", "A.d", "A.[e]", "A.(static)"],
  ],
  ["§ export const a = 1, § b = 2; § let { c, d: [e] } = x;", ["a", "b", "c, e"]],
  ["const a = § () => {}; const B = § class { § m() {} };", ["a", "B", "B.m"]],
  ["const a = { § b: 1, § c() {}, d: { § e } };", ["a.b", "a.c", "a.d.e"]],
  ["§ export default { § data() {} };", ["default", "default.data"]],
  ["§ export default function () {}", ["default"]],
  [
    '§ export * from "a"; § export * as b from "b"; § export { § c as d } from "c";',
    ['export * from "a"', "b", 'export {…} from "c"', "d"],
  ],
  [
    "§ exports.a = 1; § module.exports.b = 1; § module.exports = {}; § A.prototype.m = f; § other.x = 1;",
    ["a", "b", "module.exports", "A.m", null],
  ],
  [
    "function a(§ p) { § const b = 1; § const c = () => {}; § function d() {} § class E {} § return; }",
    [null, null, "a.c", "a.d", "a.E", null],
  ],
  ["for (§ let i = 0; ; ) {} { § const a = 1; } const { § b } = x;", [null, null, null]],
  [
    '§ app.get("/", () => {}); § await it.each(x)("runs", async () => {}); § a.b().c(guard(() => {})).d();',
    ['app.get("/")', 'it.each("runs")', "d(…)"],
  ],
  [
    'function f() {} § app.get("/", handler); § app.use(f); § start(port); § console.log("a", f);',
    ['app.get("/")', "app.use(…)", null, null],
  ],
  ["§\n§\n// plain\n/* plain */\n\nexport § function a() {}", ["a", "a", "a"]],
  ["class A {\n a = 1; §\n b = 2;\n §\n}", [null, null]],
  ['§ import "a"; § import "b";', ["(file)", null]],
  ['#!/usr/bin/env node\n§\n"use strict";', ["(file)"]],
  ["§", ["(file)"]],
  ["a(); §", [null]],
  ["§ /** @file @NoTests */ § function a() {}", ["(file)", "(file)", "a"]],
  ["/** @module pay @NoTests */ § function a() {}", ["(file)", "a"]],
];

test.each(JAVASCRIPT)("both parsers: %s", (code, expected) => {
  expect(owners(code, "case.js")).toEqual(expected);
  expect(owners(code, "case.ts")).toEqual(expected);
});

test.each([
  [
    '§ namespace A.B { § export const c = 1; } § declare module "m" { § function f(): void; }',
    ["A.B", "A.B.c", "m", "m.f"],
  ],
  [
    "§ interface A { § b: 1; § c(): void; § (): void; § new (): A; § [k: string]: 1 }",
    ["A", "A.b", "A.c", "A.(call)", "A.(new)", "A.(index)"],
  ],
  ["§ type A = { § b: 1 } | § string; § enum C { § D }", ["A", "A.b", null, "C", "C.D"]],
  [
    "abstract class A { § abstract b(): void; § accessor c = 1; constructor(§ private d, § e) {} }",
    ["A.b", "A.c", "A.d", null],
  ],
  ["§ @x § @y § export class A { § @x § m() {} }", ["A", "A", "A", "A.m", "A.m"]],
  ["§ export @x § class A {}", ["A", "A"]],
  ["/** @packageDocumentation @NoTests */ @x export class A {}", ["(file)"]],
  ["@x /** @file @NoTests */ export class A {}", ["A"]],
  ["§ export const a = (() => {}) satisfies F; § export import b = c.d; § export = a;", ["a", "b", "export="]],
  [
    "class A { @NoTests b; m(@NoTests c) {} constructor(@NoTests readonly d) {} } const E = @NoTests class {};",
    ["A.b", null, "A.d", "E"],
  ],
  ['import { Other as NoTests } from "x"; @NoTests class A {}', []],
])("TypeScript: %s", (code, expected) => {
  expect(owners(code, "case.ts")).toEqual(expected);
});

test("a file without annotation names is not walked", () => {
  const model = modelOf("/** Pays. @param sum In cents. */ @Injectable() class A {}");
  const walked = [];
  model.ast.body = new Proxy(model.ast.body, { get: (body, key) => (walked.push(key), body[key]) });
  expect([model.mayHaveMarks, model.annotations, walked]).toEqual([false, [], []]);
});
