import { casesFor } from "../support/cases.js";

const check = casesFor("no-misplaced-annotation");

check(
  "locals, parameters and statements",
  `
  function pay(/** «@NoDocs» */ sum) {
    /** «@DraftCode Tune.» */
    const limit = 3;
    /** @DraftCode Back off. */
    const retry = () => limit;
    /** «@DraftCode Simplify.» */
    if (retry()) return;
  }
  class A { m(«@NoDocs» a) {} }
  /** «@NoTests» */
`,
);
check(
  "a route handler",
  `/** @DraftCode Check the token. */ app.get("/", () => {}); /** @StubCode */ app.put("/", handler);`,
);
check(
  "a line comment",
  `
  // «@DraftCode Round»
  // to cents.
  export function pay() {}
`,
  { suggestions: ["/**\n * @DraftCode Round\n * to cents.\n */\nexport function pay() {}\n"] },
);
check(
  "a plain comment joins the doc comment",
  `
  /** Pays. */
  /* «@NoTests» @DraftApi Rename. */
  export function pay() {}
`,
  { suggestions: ["/**\n * Pays.\n * @NoTests\n * @DraftApi Rename.\n */\nexport function pay() {}\n"] },
);
check("a trailing comment", `const a = 1; // «@NoDocs */ yet»`, {
  suggestions: ["/** @NoDocs *\\/ yet */\nconst a = 1;"],
});
check("a plain comment with nowhere to go", `// «@NoDocs»\nif (a) {}`, { suggestions: [] });
check(
  "commented-out code",
  `
  // @DraftCode("Round.")
  class A {}

  // @NoDocs
  // class Old {}

  // class Older {
  //   @NoDocs
  //   total = 1
  // }

  /* @NoDocs
  pay() {} */

  // /** @NoDocs */
  class B {}
`,
);
check("a mention", `// Mark it @NoDocs if need be.\n// @ts-check\nclass A {}`);
check(
  "targets",
  `
  /** @Legacy */
  const A = class {
    «@Legacy» m() {}
  };
  /** «@Legacy» */
  function b() {}
`,
  { settings: { annotations: { Legacy: { as: "NoTests", targets: ["class"] } } }, message: "Its targets are: class" },
);
