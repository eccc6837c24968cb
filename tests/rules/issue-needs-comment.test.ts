import { casesFor } from "../support/cases.js";

const check = casesFor("issue-needs-comment");

check("tags", `/** «@CodeIssue» «@ApiIssue TBD» «@TestIssue: ...» @DocIssue List the errors. */ function a() {}`);
check("decorators", `«@CodeIssue» «@CodeIssue("")» @CodeIssue(why) @CodeIssue("Round.") class A {}`);
check("a project's own names", `/** «@FixMe» @Slow «@SecurityIssue» */ class A {}`, {
  settings: {
    contents: ["Security"],
    annotations: { FixMe: { as: "CodeIssue" }, Slow: { as: "CodeIssue", text: "Too slow." } },
  },
});
check("version 1.0 leaves issues to no-unknown-annotation", `/** @CodeIssue */ class A {}`, {
  settings: { version: "1.0" },
});
