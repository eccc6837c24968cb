export const WORK = "work(a, b);\n".repeat(12);

/** Files on which two parsers are most likely to differ, as `[name, code]`. */
export const UNUSUAL_SYNTAX = [
  [
    "case.ts",
    "#!/usr/bin/env node\n/** é😀 @NoDocs */ @a export class A { @b() accessor c = `x\n  ${1} y`; constructor(@d private e) {} static {} }",
  ],
  [
    "case.ts",
    "\uFEFFexport @a abstract class A { abstract b(): void; c(x: 1): void; c(x) {} [k: string]: 1 }\r\nnamespace B.C { const d = (() => {}); }",
  ],
  [
    "case.ts",
    'declare global { enum E { F = "a\\\n  b" } } export import g = h.i; export * as j from "k"; type L = `a\n  ${1}`; export = g;',
  ],
  [
    "case.tsx",
    `const A = () => { return <p title="a\n  b">don't {x} 1) \`</p>; ${WORK} };\nfunction b() { // TODO: it's } here\n${WORK} }`,
  ],
  [
    "case.js",
    `"use strict"; exports.a = function () { if (/[}"]/.test(b)) { ${WORK} } /* TODO: round */ }; const c = 1n;`,
  ],
  ["case.ts", `function a() { /* TODO: implement */ return { b() { ${WORK} } }; }`],
  ["case.ts", `/** @DraftCode x */ const a = { b() { ${WORK} }, c() { ${WORK} function d() {} } };`],
  [
    "case.ts",
    `/** @file @DraftCode x */\n\nclass A { b() { ${WORK} } }\nclass C { /** @CompleteCode */ d() { ${WORK} } }`,
  ],
  [
    "case.ts",
    'const a = "src/**";\nfunction b() { throw new Error("TODO"); }\n/** B. */\nfunction c() { /** Placeholder until it works. */ }',
  ],
  [
    "case.tsx",
    `const A = () => { return <p>src/*</p>; };\nfunction b() { ${WORK} /* TODO: round */ }\nfunction c() { ${WORK} }`,
  ],
  ["case.ts", `import { NoDocs as Bare } from "a"; class A { @Bare b() { ${WORK} } }`],
];
