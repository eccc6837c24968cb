import { casesFor } from "../support/cases.js";

const check = casesFor("no-unknown-annotation");

for (const [written, meant] of Object.entries({
  DraftTest: "DraftTests",
  DocsIssue: "DocIssue",
  StubAPI: "StubApi",
  draftCode: "DraftCode",
  DarftCode: "DraftCode",
  CompleteCade: "CompleteCode",
  NoDoc: "NoDocs",
  NoCod: "StubCode",
})) {
  check(written, `/** Pays. «@${written} Soon.» */ function a() {}`, {
    suggestions: [`/** Pays. @${meant} Soon. */ function a() {}`],
  });
}
check(
  "other tools' names",
  `
  /**
   * @nodoc
   * @nodocs
   * @nocollapse
   * @ApiTags pay
   * @Notes
   * \`@DraftTest\`
   */
  @NoCache() @NoDoc
  class A {}
`,
);
check(
  "a project's own names",
  `/**\n * «@Beta»\n * @meta\n * @preview\n * «@Reveiw»\n * «@NoSecurty»\n */ class A {}`,
  {
    settings: { contents: ["Security"], annotations: { beta: { as: "DraftApi" }, Review: {} } },
  },
);
check("version 1.0 has no issues", `/** «@CodeIssue Round.» */ «@DocIssue("List.")» class A {}`, {
  settings: { version: "1.0" },
  message: "in version 1.0",
});

const settings = { annotations: { Review: { attributes: { by: null, date: "unknown" } } } };
check("a missing attribute", `/** «@Review date=2027-01-05» «@Review by=» */ «@Review» class A {}`, {
  settings,
  message: "needs a value for by",
});
check("an unknown attribute", `/** «@Review bye=Kim» */ class A {}`, {
  settings,
  message: "no attribute bye. It takes: by, date",
});
check(
  "right attributes",
  `/** @Review by="Kim L" Fine if x=1. @Review by=“Kim L”, date=today */ @Review("by=Kim") @Review(note) class A {}`,
  { settings },
);

for (const [written, ...meant] of [
  ["@Draft", "@DraftCode", "@DraftApi", "@DraftTests", "@DraftDocs"],
  ["@Stub", "@StubCode", "@StubApi", "@StubTests", "@StubDocs"],
  ["@Draft Code", "@DraftCode"],
  ["@Complete API", "@CompleteApi"],
  ["@No tests", "@NoTests"],
  ["@draft-code", "@DraftCode"],
  ["@CodeDraft", "@DraftCode"],
  ["@IssueDocs", "@DocIssue"],
]) {
  for (const lead of ["", "Pays. "]) {
    check(`guessed: ${lead}${written}`, `/** ${lead}«${written} Half done.» */ class A {}`, {
      message: `${written} is not a Stagean tag`,
      suggestions: meant.map((name) => `/** ${lead}${name} Half done. */ class A {}`),
    });
  }
}
check("a guess keeps a word that is also text", `/** «@Draft code is slow.» */ class A {}`, {
  suggestions: ["/** @DraftCode code is slow. */ class A {}"],
});
check("other tools' words", `/**\n * @draft\n * @stub code\n * @No such thing\n * @draft-js\n */ @Draft class A {}`);
check("a declared name is no guess", `/** @Draft Half done. */ class A {}`, {
  settings: { annotations: { Draft: { as: "DraftCode" } } },
});
