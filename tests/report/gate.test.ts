import { describe, expect, test } from "vitest";
import { vocabularyFrom } from "../../src/core/vocabulary/settings.js";
import { asMarkdown } from "../../src/report/formats/markdown.js";
import { verdictOf } from "../../src/report/formats/verdict.js";
import { gateOn } from "../../src/report/gate.js";
import { isSpeltExactly, meaningsOfWord, misspelt } from "../../src/report/gate-words.js";
import { reportOfChange } from "./support.js";

const STUB = 'refund() { throw new Error("Not implemented"); }';
const till = (tag, pay = "", more = "") =>
  `/** ${tag} */\nexport class Till {\n  pay() {\n    go(); // TODO: round to cents\n    ${pay}\n    run();\n  }\n  ${more}\n}\n`;

async function refusedBy(word, before, after) {
  const { gate } = await reportOfChange(before, after, { failOn: [word] });
  return gate.faults.map(({ kind, element }) => `${kind} ${element}`);
}

describe("under an old tag without words", () => {
  test.for([
    ["a second TODO in a method passes", "go(); // TODO: print a receipt", "", []],
    ["a first TODO in a method is refused", "", "open() { go(); /* TODO: ring the bell */ }", ["todo Till.open"]],
    ["a placeholder beside a TODO is refused", "// In a real app it books a courier.", "", ["placeholder Till.pay"]],
    ["a new stub is refused", "", STUB, ["stub Till.refund"]],
  ])("%s", async ([, pay, more, refused]) => {
    expect(await refusedBy("untracked", till("@DraftCode"), till("@DraftCode", pay, more))).toEqual(refused);
  });

  test("a stub that loses its own tag is refused", async () => {
    const before = till("@DraftCode", "", `/** @StubCode */ ${STUB}`);
    expect(await refusedBy("untracked", before, till("@DraftCode", "", STUB))).toEqual(["stub Till.refund"]);
  });
});

test("a Draft with words declares a new stub in its class, which the release gate still refuses", async () => {
  const [before, after] = [till("@DraftCode Half done."), till("@DraftCode Half done.", "", STUB)];
  expect(await refusedBy("untracked", before, after)).toEqual([]);
  expect(await refusedBy("StubCode", before, after)).toEqual(["stub Till.refund"]);
  expect(await refusedBy("untracked", after, till("", "", STUB))).toContain("stub Till.refund");
});

test("the refusal of a commit does not suggest a flag", async () => {
  const remarksWhen = async (isStaged) =>
    verdictOf(await reportOfChange("", "go(); // TODO: round", { failOn: ["untracked"], isStaged })).remarks.join();
  expect(await remarksWhen(false)).toContain("--allow");
  expect(await remarksWhen(true)).not.toContain("--allow");
});

test.for([undefined, ["untracked"], ["overdue"]])("a summary has each item once, with the gate %j", async (failOn) => {
  const old = "function a() { go(); /* TODO: old work */ }\n";
  const added = "function b() { go(); /* TODO: new work */ }\n/** @DraftCode Tagged work. */ function c() {}";
  const summary = asMarkdown(await reportOfChange(old, old + added, { failOn }));
  expect(summary.match(/(?:old|new|Tagged) work/g).sort()).toEqual(["Tagged work", "new work", "old work"]);
});

describe("a word of --fail-on", () => {
  const plain = [vocabularyFrom()];
  const withOwnNames = [vocabularyFrom({ annotations: { stub: { as: "NoTests" } } })];

  test.for([
    ["stub", "Stub"],
    ["@DraftCode", "DraftCode"],
    ["@notests", "NoTests"],
    ["fixme", "FIXME"],
    ["todo", "todo"],
    ["TODO", "TODO"],
  ])("%s is %s", ([written, meant]) => {
    expect(meaningsOfWord(written, plain)).toEqual([meant]);
  });

  test("refuses what the word that it stands for does", async () => {
    expect(await refusedBy("stub", "", `class A { ${STUB} }`)).toEqual(["stub A.refund"]);
    expect(await refusedBy("@DraftCode", "", "/** @DraftCode Slow. */ function a() {}")).toEqual(["annotation a"]);
  });

  test("that means silenced needs something to compare with", () => {
    expect(() => gateOn({ refused: ["Silenced"], allowed: [] }, plain, [], undefined)).toThrow("Add --since");
  });

  test("is the project's own name, where that is spelt just so", () => {
    expect(meaningsOfWord("stub", withOwnNames)).toEqual(["stub"]);
    expect([plain, withOwnNames].map((each) => isSpeltExactly({ refused: ["stub"] }, each))).toEqual([false, true]);
  });

  test("is an error where it has two meanings, or none", () => {
    expect(misspelt({ refused: ["STUB"] }, withOwnNames).message).toBe(
      "--fail-on STUB: write Stub or stub, which differ.",
    );
    expect(misspelt({ refused: ["stump"] }, plain).message).toContain("not a kind of item");
  });
});

test.for([
  ["returnUrl = urlOf(order);", []],
  ["throwaway.push(order);", []],
  ["return urlOf(order);", ["todo b"]],
  ["throw errorOf(order);", ["todo b"]],
])("a bare TODO that moves with `%s` is new only if that line returns or throws", async ([line, refused]) => {
  const functions = (a, b) => `function a() {\n  go();\n  ${a}\n}\nfunction b() {\n  run();\n  ${b}\n}\n`;
  const todo = `${line} // TODO`;
  expect(await refusedBy("untracked", functions(todo, ""), functions("", todo))).toEqual(refused);
});
