import { expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint, OURS } from "../support/lint.js";

const check = casesFor("draft-needs-comment");

check("a bare tag", `/** «@DraftCode» */ export function pay() {}`, {
  message: "@DraftCode does not say what is unfinished. Write that after it, or remove it if the work is done.",
});
check(
  "text in each spelling",
  `
  /** @DraftCode Round to cents. */
  function a() {}
  /** @DraftApi("Take a currency.") */
  function b() {}
  /** Pays. @DraftDocs: List the errors. */
  function c() {}
  /**
   * @DraftTests
   * Try a refund.
   */
  function d() {}
  /** @DraftCode - 再試行する */
  function e() {}
`,
);
check(
  "the next tag is not text",
  `
  /**
   * «@DraftCode»
   * @param sum In cents.
   */
  function pay(sum: number) {}
  /** «@DraftApi» @internal */
  const fee = 3;
`,
);
for (const text of ["TODO", "...", "tbd.", "WIP!", "TODO: TBD", "???", "🚧"]) {
  check(`"${text}" is a placeholder`, `/** «@DraftCode ${text}» */ function pay() {}`);
}
check(
  "an issue explains its own content only",
  `
  /**
   * @DraftCode
   * «@DraftDocs»
   * @CodeIssue Round to cents.
   */
  function pay() {}
`,
);
check("an empty issue explains nothing", `/** «@DraftCode» @CodeIssue */ function pay() {}`);
check(
  "a TODO with words explains",
  `
  /** @DraftCode */
  function a() {
    // TODO: round to cents
  }
  // FIXME rounding
  /** @DraftCode */
  function b() {}
  /** @DraftCode */
  const c = 1; // TODO: measure it
  /** @DraftCode */
  function d() {
    items.forEach(() => {
      // TODO: skip the empty ones
    });
  }
  /** @DraftCode */
  function e() {
    const rows = items.map(() => {
      // TODO: skip the empty ones
    });
  }
`,
);
check(
  "other comments do not",
  `
  // Helpers
  /** «@DraftCode» */
  function a() {}
  /** «@DraftCode» */
  function b() {
    // TODO(kim)
  }
  /** «@DraftCode» */
  class C {
    /** @DraftCode */
    m() {
      // TODO: this one is the method's
    }
  }
`,
);
check(
  "a TODO in the implementation explains a signature",
  `
  /** @DraftCode */
  function a(x: string): void;
  function a(x: unknown) {
    // TODO: numbers
  }
`,
);
check(
  "decorators",
  `
  import { DraftCode, DraftApi as Unstable } from ${OURS};
  import * as marks from "./marks.js";
  const WHY = "Slow.";
  const NOTHING = "";
  «@DraftCode»
  export class Till {
    «@Unstable(" ")» a() {}
    «@marks.DraftTests()» b() {}
    @DraftCode(\`Round
      to cents.\`) c() {}
    @DraftCode(why()) d() {}
    @DraftCode(WHY) e() {}
    «@DraftCode(NOTHING + "TODO")» f() {}
    constructor(«@DraftCode» private g: number) {}
  }
`,
);
check("a file with only an alias", `import { DraftApi as internal } from "x"; «@internal» class A {}`);
check(
  "mentions are not annotations",
  `
  /**
   * Write \`@DraftCode\`, {@link DraftCode} or \\@DraftCode.
   * @example
   * \`\`\`ts
   * @DraftCode
   * class Sample {}
   * \`\`\`
   */
  export const hint = <p title="/** @DraftCode */">/** @DraftCode */</p>;
`,
  { file: "case.tsx" },
);
check(
  "ESLint's default parser",
  `
  /** «@DraftCode» */
  exports.pay = function () {};
  const routes = {
    /** «@DraftCode» */
    open() {},
  };
`,
  { file: "case.js" },
);
check("columns after emoji and other scripts", `/** 😀 Žluťoučký\u00a0«@DraftCode» */\tfunction a() {}`);

check("ignore", `/** @DraftApi «@DraftDocs» */ interface Order {}`, { options: { ignore: ["Api"] } });
check(
  "nearbyComments: any",
  `
  // Rounding is off.
  /** @DraftCode */
  function a() {}
  // eslint-disable-next-line no-empty-function
  /** «@DraftCode» */
  function b() {}
  // Helpers

  /** «@DraftCode» */
  function c() {}
`,
  { options: { nearbyComments: "any" } },
);
check("nearbyComments: none", `/** «@DraftCode» */ function a() { /* TODO: round */ }`, {
  options: { nearbyComments: "none" },
});
check(
  "pattern",
  `
  /** «@DraftCode Round.» */
  function a() {}
  /** @DraftCode Round, PAY-12. */
  function b() {}
  /** @DraftCode */
  function c() { /* TODO(PAY-3): round */ }
`,
  { options: { pattern: "PAY\\-\\d+" }, message: "must match /PAY\\-\\d+/" },
);

check(
  "a project's own names",
  `
  /** @beta */
  function a() {}
  /** «@Rough» */
  function b() {}
  «@Rough» class C {}
`,
  { settings: { annotations: { beta: { as: "DraftApi", text: "Beta." }, Rough: { as: ["DraftCode", "DraftDocs"] } } } },
);

test.each([
  [{ ignore: ["API"] }, 'ignore is "API", but must be one of "Api", "Code", "Tests", "Docs"'],
  [{ pattern: "(" }, "option pattern is not usable"],
  [{ nearby: "any" }, 'Unexpected property "nearby"'],
])("refuses the options %j", (options, message) => {
  expect(() => lint("/** @DraftCode */ class A {}", { "stagean/draft-needs-comment": ["error", options] })).toThrow(
    message,
  );
});
