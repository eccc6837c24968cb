import { describe, expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

// What the four founding rules say and offer, where a case could be told in two ways.

describe("draft-needs-comment", () => {
  const check = casesFor("draft-needs-comment", { options: { pattern: "#\\d+" } });
  check(
    "a TODO without the ticket is an explanation that does not match",
    "/** «@DraftCode» */ function a() { go(); /* TODO: Round. */ }",
    {
      message: "must match /#\\d+/",
      suggestions: [],
    },
  );
  check("so is an issue", "/** «@DraftCode» @CodeIssue Round. */ function a() { go(); }", { message: "must match" });
  check("without any words the Draft is unexplained", "/** «@DraftCode» */ function a() { go(); }", {
    message: "does not say what is unfinished",
    suggestions: ["function a() { go(); }"],
  });
});

describe("no-complete-with-todo", () => {
  const check = casesFor("no-complete-with-todo");
  check("a text alone can become an issue", "/** «@CompleteCode TODO: Cache.» */ function a() { go(); }", {
    suggestions: [
      "/** @DraftCode TODO: Cache. */ function a() { go(); }",
      "/** @CompleteCode @CodeIssue TODO: Cache. */ function a() { go(); }",
    ],
  });
  check(
    "not where a TODO would still be against the tag",
    "/** «@CompleteCode TODO: Cache.» */ function a() { go(); /* TODO: Round. */ }",
    {
      message: "names work that is still to do",
      suggestions: ["/** @DraftCode TODO: Cache. */ function a() { go(); /* TODO: Round. */ }"],
    },
  );
});

const STUB = 'function a() { throw new Error("Not implemented"); }';

test.each([
  [
    "no-complete-with-todo",
    `/** @CompleteCode */ ${STUB}`,
    [
      "@CompleteCode is contradicted by the stub on line 1. Resolve it and remove the tag, or make this @StubCode.",
      "Change to @StubCode.",
    ],
  ],
  [
    "no-complete-with-todo",
    "/** @CompleteCode TODO: Cache. */ function a() { go(); }",
    [
      "@CompleteCode names work that is still to do. Finish it, or make this @DraftCode.",
      "Change to @DraftCode.",
      "Keep it complete and move the text to @CodeIssue.",
    ],
  ],
  ["no-nocode", "/** @NoCode */ let a;", ["@NoCode is not a Stagean tag. Write @StubCode."]],
  ["no-nocode", "/** @NoApi */ let a;", ["@NoApi is not a Stagean tag in version 1.0. Write @StubApi."], "1.0"],
  [
    "no-redundant-complete",
    "/** @CompleteApi */ let a;",
    ["@CompleteApi changes nothing, because code without a tag counts as complete. Remove it."],
  ],
])("what %s says of %j", (rule, code, texts, version = "1.3") => {
  const [{ message, suggestions = [] }] = lint(code, { [`stagean/${rule}`]: "error" }, { settings: { version } });
  expect([message, ...suggestions.map(({ desc }) => desc)]).toEqual(texts);
});

describe("no-complete-with-todo advises removing the tag only where no-redundant-complete would next", () => {
  const settings = { annotations: { Kept: { as: "CompleteCode", marksUsed: true } } };
  const messagesOf = (rule, code) => lint(code, { [`stagean/${rule}`]: "error" }, { settings });

  test.each([
    ["a bare tag", "/** @CompleteCode */ function a() { go(); /* TODO: Round. */ }", true],
    ["a tag with words", "/** @CompleteCode The order is stable. */ function a() { go(); /* TODO: Round. */ }", false],
    ["a custom tag", "/** @Kept */ function a() { go(); /* TODO: Round. */ }", false],
    [
      "an exception from a Draft",
      "/** @DraftCode Slow. */ class A { /** @CompleteCode */ a() { go(); /* TODO: Round. */ } }",
      false,
    ],
  ])("%s", (_, code, isNeedless) => {
    const [{ message }] = messagesOf("no-complete-with-todo", code);
    expect(message.includes("Resolve it and remove the tag")).toBe(isNeedless);

    const resolved = code.replace("/* TODO: Round. */", "");
    expect(messagesOf("no-redundant-complete", resolved).length > 0).toBe(isNeedless);
  });
});

test.each([
  ["draft-needs-comment", "todo"],
  ["draft-needs-comment", { ignore: "Api" }],
  ["draft-needs-comment", { ignore: [1] }],
  ["draft-needs-comment", { ignore: ["Api", "Api"] }],
  ["draft-needs-comment", { nearbyComments: "all" }],
  ["draft-needs-comment", { pattern: 1 }],
  ["no-complete-with-todo", { text: "all" }],
  ["no-complete-with-todo", { texts: "any" }],
  ["no-nocode", {}],
  ["no-redundant-complete", {}],
])("%s refuses the option %j", (rule, option) => {
  expect(() => lint("let a;", { [`stagean/${rule}`]: ["error", option] })).toThrow(/should/);
});

casesFor("no-redundant-complete")(
  "a Complete of the docs stays while a TODO in the doc comment is against it",
  "/**\n * Pays.\n * TODO: Give an example.\n * @CompleteDocs\n */\nlet a;",
);
