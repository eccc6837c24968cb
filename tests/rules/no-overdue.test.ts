import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { configFor } from "../support/lint.js";
import { scratch } from "../support/project.js";

const check = casesFor("no-overdue", { options: { date: "2027-03-01" } });

check(
  "dates",
  `
  /**
   * «@CodeIssue [2027-02-28] Round.»
   * «@CodeIssue \`[2027-03-01]\` Round.»
   * @CodeIssue [2027-03-02] Round.
   * «@CodeIssue [2030-01-01, 2020-01-01] Round.»
   * @CodeIssue Since [2020-01-01].
   * @CodeIssue [2020-01-01](notes.md)
   * @CodeIssue [PAY-12] [-1] Round.
   */
  «@DraftCode("[2020-01-01] Round.")» class A {}
`,
  { message: "[2027-02-28], and it is 2027-03-01" },
);
check("a date that does not exist", `/** «@CodeIssue [2031-02-30] Round.» */ class A {}`, { message: "not a date" });
check("today by default", `/** «@CodeIssue [2001-01-01] a» @CodeIssue [2999-01-01] b */ class A {}`, { options: {} });

const root = scratch();

function messageFor(condition, manifest) {
  writeFileSync(
    join(root, "package.json"),
    typeof manifest === "string" ? manifest : `\uFEFF${JSON.stringify(manifest)}`,
  );
  const config = configFor({ "stagean/no-overdue": "error" });
  return new Linter({ cwd: root }).verify(
    `/** @CodeIssue [${condition}] Round. */ class A {}`,
    config,
    join(root, "src/a.ts"),
  )[0]?.message;
}

test.each([
  [">=2.0.0", { version: "2.0.0" }, true],
  [">=2.0.0", { version: "2.1.0-beta.1" }, true],
  [">=2", { version: "2.0.0-rc.1" }, false],
  [">2.0.0", { version: "2.0.0" }, false],
  [">=2.0.0", {}, false],
  ["react@>=20", { dependencies: { react: "^20.1.0" } }, true],
  ["react@>=20", { peerDependencies: { react: "^19 || ^20" } }, false],
  ["@a/b@>=2", { devDependencies: { "@a/b": "workspace:^2.0.0" } }, true],
  ["react@>=20", { dependencies: { react: "latest" } }, false],
  ["react@>=20", {}, false],
  ["+zod", { devDependencies: { zod: "4" } }, true],
  ["+zod", {}, false],
  ["-zod", { dependencies: { zod: "4" } }, false],
  ["-zod", {}, true],
  ["+constructor", {}, false],
])("[%s] with %j", (condition, manifest, isDue) => {
  expect(messageFor(condition, manifest)).toEqual(isDue ? expect.stringContaining("was waiting for") : undefined);
});

test("what cannot be checked is named", () => {
  expect(messageFor("react@>=soon", {})).toContain(">=soon is not a version range");
  expect(messageFor("+zod", "{")).toContain("package.json cannot be read");
});
