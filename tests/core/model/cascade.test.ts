import { expect, test } from "vitest";
import { modelOf } from "../../support/lint.js";

function stages(code, content, settings) {
  const { outline, cascade } = modelOf(code, { settings });
  return outline.elements.map((element) => cascade.resolve(element, content).stage).join(" ");
}

test.each([
  ["1.3", "No", "Tests", "No"],
  ["1.3", "Stub", "Tests", "unknown"],
  ["1.3", "Draft", "Code", "unknown"],
  ["1.3", "Complete", "Api", "Complete"],
  ["1.0", "No", "Docs", "No"],
  ["1.0", "Stub", "Docs", "No"],
  ["1.0", "Stub", "Tests", "No"],
  ["1.0", "Stub", "Code", "Stub"],
  ["1.0", "Stub", "Api", "Stub"],
  ["1.0", "Draft", "Code", "Draft"],
])("in %s, below %s%s lies %s", (version, stage, content, below) => {
  const code = "class A { m() { function f() {} } }";
  expect(stages(`/** @${stage}${content} */ ${code}`, content, { version })).toBe(
    `Complete ${stage} ${below} ${below}`,
  );
  expect(stages(code, content, { version, defaults: { [content]: stage } })).toBe(Array(4).fill(below).join(" "));
});

test("the nearest annotation wins, and contents do not mix", () => {
  const code =
    "/** @file @NoTests */ /** @CompleteTests @StubCode */ class A { a() {} /** @DraftTests */ b() {} } class B {}";
  expect(stages(code, "Tests")).toBe("No Complete Complete Draft No");
  expect(stages(code, "Api")).toBe("Complete Complete Complete Complete Complete");
});

test("overloads share Code, pass Tests to the implementation and keep Api apart", () => {
  const code =
    "function a(x: 1): void; /** @StubCode @DraftApi @NoTests */ function a(x: 2): void; function a(x) {} function b() {}";
  expect(stages(code, "Code")).toBe("Complete Stub Stub Stub Complete");
  expect(stages(code, "Tests")).toBe("Complete Complete No No Complete");
  expect(stages(code, "Api")).toBe("Complete Complete Draft Complete Complete");
});

test("accessors and static members of one name are not overloads", () => {
  const code = "declare class A { /** @StubCode */ get a(); set a(x); /** @StubCode */ b(); static b(); }";
  expect(stages(code, "Code")).toBe("Complete Complete Stub Complete Stub Complete");
});
