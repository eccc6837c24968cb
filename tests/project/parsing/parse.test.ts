import { resolve } from "node:path";
import { expect, test } from "vitest";
import { parseFile } from "../../../src/project/parsing/parse.js";
import { setupFrom } from "../../../src/project/setup.js";
import { mayBeDeep } from "../../../src/core/outline/depth.js";
import { holds, programs } from "../../properties/programs.js";
import { commandFacts, lintedFacts } from "../../support/facts.js";
import { modelOf } from "../../support/lint.js";
import { UNUSUAL_SYNTAX, WORK } from "../../support/unusual-syntax.js";

test.each(UNUSUAL_SYNTAX)("oxc and the lint's parser read %s alike: %#", (file, code) => {
  expect(commandFacts(file, code)).toEqual(lintedFacts(modelOf(code, { file })));
});

test("and so they do on generated programs", () => {
  holds(
    [programs],
    (short) => {
      const code = short.replaceAll("work(a);", WORK);
      const model = parseFile("case.ts", code, setupFrom(true));
      expect(lintedFacts(model)).toEqual(lintedFacts(modelOf(code)));
    },
    80,
  );
});

test("what oxc refuses and TypeScript forgives is still read", () => {
  expect(parseFile(resolve("a.js"), "/** @NoDocs */ const a: number = 1;", setupFrom(true)).annotations).toHaveLength(
    1,
  );
});

const times = (piece) => piece.repeat(100_000);
test.each(
  Object.entries({
    brackets: times("["),
    callbacks: times("f(()=>{"),
    "strings with commas": `${times('"a,);" + ')}1`,
    "templates with commas": `${times("`a,;` + ")}1`,
    "nested templates": times("`${"),
    else: `${times("if (a) return b; else ")}c;`,
    generics: `let a: ${times("A<b, ")}`,
    JSX: `${times("<a>,")}`,
    members: `a${times(".b")}`,
    arrows: `${times("a => ")}1`,
    "chains in chains": `${"(".repeat(100)}a${`${"+a".repeat(900)})`.repeat(100)}`,
  }),
)("deep %s are refused, and do not crash the process", (_, code) => {
  expect(() => parseFile("a.tsx", code, setupFrom(true))).toThrow("nested too deeply");
});

test("a text that is only doubtful is parsed", () => {
  const code = `/** @NoDocs */ const a = <p>${"<b>c</b>".repeat(500)}</p>;`;
  expect([mayBeDeep(code), parseFile("a.tsx", code, setupFrom(true)).annotations.length]).toEqual([true, 1]);
});

test("a doubtful text is not called too deep where no second process can start", () => {
  const code = `/** @NoDocs */ const a = <p>${"<b>c</b>".repeat(500)}</p>;`;
  const { execPath } = process;
  process.execPath = resolve("no-such-program");
  try {
    expect(parseFile(resolve("a.tsx"), code, setupFrom(true)).annotations).toHaveLength(1);
  } finally {
    process.execPath = execPath;
  }
});
