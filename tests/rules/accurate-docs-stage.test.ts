import { casesFor } from "../support/cases.js";

const check = casesFor("accurate-docs-stage");

check("NoDocs beside a description", `/** Pays one invoice. «@NoDocs» */ function a() {}`, {
  suggestions: [`/** Pays one invoice. */ function a() {}`, `/** Pays one invoice. @DraftDocs */ function a() {}`],
});
check("NoDocs above a described member", `«@NoDocs» class A { /** Pays. */ pay() {} }`, {
  message: "A.pay has a description",
});
check("a member with its own Docs stage", `/** @NoDocs */ class A { /** Pays. @CompleteDocs */ pay() {} }`);
check("a description in a tag", `/** @summary Pays. «@NoDocs» */ function a() {}`);
check(
  "what is no description",
  `
  /** Copyright 2026 The Authors */
  /** Helpers */

  /** @NoDocs Wait for the API to settle. */
  function a() {}
  /** @NoDocs @param sum In cents. */
  function b(sum) {}
  /**
   * TODO: write this
   * @NoDocs
   */
  function c() {}
`,
);
check(
  "a claim of docs where there are none",
  `/** «@StubDocs» */ function a() {} /** «@CompleteDocs» */ function b() {} /** @DraftDocs Start. */ function c() {}`,
  {
    suggestions: [
      `/** @NoDocs */ function a() {} /** @CompleteDocs */ function b() {} /** @DraftDocs Start. */ function c() {}`,
    ],
  },
);
check(
  "docs that are nested, inherited or on another overload",
  `
  /** @StubDocs */
  class A { /** Pays. */ pay() {} }
  class B extends A { /** {@inheritDoc A.pay} @CompleteDocs */ pay() {} }
  /** Pays. */
  function c(x: 1): void;
  /** @CompleteDocs */
  function c(x) {}
`,
);
