import { describe, expect, test } from "vitest";
import { applied, isSafeToCut, merged, removal } from "../../src/edits/edit.js";
import { modelOf } from "../support/lint.js";
import { testEdits, testRemovals } from "./support.js";

describe("a removed comment takes along", () => {
  const withoutComment = (code) => {
    const { source } = modelOf(code);
    return applied([removal(source.comments[0].range, source)], code);
  };
  testRemovals(withoutComment, [
    ["its line", "a;\n«  /* x */\n»  b;"],
    ["no blank line above", "a;\n\n«/* x */\n»b;"],
    ["no blank line below", "a;\n«/* x */\n»\nb;"],
    ["one of two blank lines", "a;\n\n«/* x */\n\n»  b;"],
    ["the blank line that would open the file", "«/* x */\n\n»b;"],
    ["none that already opened the file", "\n\n«/* x */\n»"],
    ["the blank line that would open a block", "{\n«/* x */\n\n»b;\n}"],
    ["the blank line that would end a block", "{\na;\n«\n/* x */\n»}"],
    ["the blank line that would end the file", "a;\n«\n/* x */\n»"],
    ["the space before it at a line's end", "a;« /* x */»\nb;"],
    ["the space after it at a line's start", "a(\n  «/* x */ »);"],
    ["the space after it within a line", "a; «/* x */ »b;"],
    ["both spaces before a bracket", "a(b« /* x */ »);"],
    ["the space after an opening bracket", "a(«/* x */ »b);"],
    ["the space before a comma", "a(b«/* x */ », c);"],
  ]);
  testEdits(withoutComment, [["nothing that parts two words", "export/* x */class A {}", "export class A {}"]]);
});

test.each([
  ["a /* x */ + b", true],
  ["/* x\n */ a", true],
  ["a /* x\n */", true],
  ["a /* x\n */ b", false],
])("whether the comment in %j can go without joining two statements: %s", (code, expected) => {
  const { source } = modelOf(code);
  expect(isSafeToCut(source.comments[0].range, source)).toBe(expected);
});

test("an insertion comes before a removal at the same place, in whatever order they are given", () => {
  const edits = [
    { range: [1, 2], text: "x" },
    { range: [1, 1], text: "y" },
  ];
  expect(merged(edits, "abc")).toEqual({ range: [1, 2], text: "yx" });
  expect(applied([], "abc")).toBe("abc");
});
