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
  {
    settings: { annotations: { Legacy: { as: "NoTests", targets: ["class"] } } },
    message: "The settings allow it on: class",
  },
);
check(
  "a local made by a call that takes a function",
  `
  function Form({ save }) {
    /** @DraftCode Round. */
    const onSave = useCallback(() => {}, []);
    /** @DraftCode Round. */
    const later = debounce(save, 100);
    /** «@DraftCode Round.» */
    const total = sum(save);
  }
`,
);
for (const [body, reason] of [
  ["§ const a = 1;", "a local variable has a stage only if"],
  ["switch (a) { § case 1: }", "a case has no stage"],
  ["§ if (a) b();", "a statement has no stage"],
  ["load() § .then(show);", "a call within a chain has a stage only if it takes a function"],
  ["jobs.forEach((§ job) => {});", "a parameter has no stage"],
]) {
  const method = (doc, inside) => `class Till {\n${doc}  pay() { ${inside} }\n}`;
  const title = `says why, and where to: ${body}`;
  const code = method("", body.replace("§", "/** «@DraftCode Round.» */"));
  check(title, code, {
    message: reason,
    suggestions: [method("  /** @DraftCode Round. */\n", body.replace("§ ", ""))],
  });
  check(`${title} by name`, code, { message: "Move it to Till.pay." });
}
check("no move that would conflict", `/** @StubCode */ function a() { /** «@DraftCode Round.» */ return; }`, {
  suggestions: [],
});
check(
  "a standard tag that is only mapped",
  `function a(/** @internal */ b) {\n/** @deprecated */ const c = b;\n// @internal\nreturn c; /** (@internal) */ }`,
  { settings: { annotations: { internal: { as: "NoApi" }, deprecated: { as: "ApiIssue" } } } },
);
check(
  "a name that touches other text",
  `
  /** @NoTests/«@NoDocs» */ class A {}
  /** Pays («@NoTests»).«@NoDocs» */ class B {}
  /** «@NoTests»/NoDocs */ class C {}
  /** @NoTests, @NoDocs,@NoApi */ class D {}
  /** Write \`(@NoTests)\` or "@NoDocs", not kim@NoTests.org.
   * @example
   * class E { m(@NoDocs a) {} }
   */ class E {}
`,
  { message: "touches other text, so it has no effect" },
);
check(
  "an Api or Docs tag on the implementation of overloads",
  `
  function find(id: number): void;
  /** By name. */
  function find(name: string): void;
  /** «@NoApi» «@NoDocs» @NoTests @ApiIssue Split it. */
  function find(key) {}
`,
  {
    suggestions: [
      `
      /** @NoApi */
      function find(id: number): void;
      /**
       * By name.
       * @NoApi
       */
      function find(name: string): void;
      /** @NoDocs @NoTests @ApiIssue Split it. */
      function find(key) {}
    `,
    ],
  },
);
