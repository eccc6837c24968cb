import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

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
