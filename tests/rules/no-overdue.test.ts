import { join } from "node:path";
import { Linter } from "eslint";
import prettier from "prettier";
import { expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { configFor } from "../support/lint.js";
import { readPage, scratch } from "../support/project.js";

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

check(
  "on TODOs, and behind an owner, a term or a ticket",
  `
  /**
   * «@CodeIssue [2020-01-01, PAY-12] Round.»
   * «@CodeIssue [PAY-12] [2020-01-01] Round.»
   * «@CodeIssue PAY-12: #7 @kim [2020-01-01] Round.»
   * «@DraftCode (kim): HACK: [2020-01-01]: Round.»
   * @CodeIssue Added: [2020-01-01]
   * @CodeIssue [kim@example.org, x, 0.5, <T>, ~kim, 2020-2021] Round.
   */
  function a() {
    // «TODO [2020-01-01]: round»
    b(); // «FIXME(kim): [2020-01-01] round»
    b(); // «TODO[2020-01-01] round»
    b(); // TODO [2999-01-01] round
    b(); // TODO(2020-01-01) round
  }
`,
);
check("a file with nothing but a TODO", `// «TODO [2020-01-01] round»`, {
  message: "This TODO was waiting for [2020-01-01]",
});
check("dates: false", `/** @CodeIssue [2020-01-01] a «@CodeIssue [2020-13-01] b» */ class A {}`, {
  options: { dates: false },
});
for (const [text, message] of [
  ["`[> Round.", "cut short"],
  ["[react@> Round.", "cut short"],
  ["[2030-01-01 Round.", "cut short"],
  ["[2030/01/01] Round.", "not a date"],
  ["[2030-01] Round.", "not a date"],
  ["[2.0.0] Round.", "2.0.0+"],
  ["[react @>=20] Round.", "without spaces"],
  ["[react@ 20] Round.", "without spaces"],
  ["[react>=20] Round.", "name@4"],
  ["[+ zod] Round.", "stray space"],
  ["[engine: node@22] Round.", "engine:node@22"],
  ["[react@*] Round.", "tells a version"],
  ["[react@latest] Round.", "tells a version"],
]) {
  check(`cannot be judged: ${text}`, `/** «@CodeIssue ${text}» */ class A {}`, { message });
}

function messagesIn(code, files) {
  const root = scratch(files);
  return new Linter({ cwd: root })
    .verify(code, configFor({ "stagean/no-overdue": "error" }), join(root, "app/src/a.ts"))
    .map(({ message }) => message);
}

function messageFor(condition, manifest, others = {}) {
  const text = typeof manifest === "string" ? manifest : `\uFEFF${JSON.stringify({ name: "app", ...manifest })}`;
  const files = { "app/package.json": text, "app/src/package.json": { type: "module" }, ...others };
  return messagesIn(`/** @CodeIssue [${condition}] Round. */ class A {}`, files)[0];
}

test.each([
  [">=2.0.0", { version: "2.0.0" }, true],
  [">=2.0.0", { version: "2.1.0-beta.1" }, true],
  [">=2", { version: "2.0.0-rc.1" }, false],
  [">2.0.0", { version: "2.0.0" }, false],
  ["2.0.0+", { version: "2.0.0" }, true],
  ["2.0.0+", { version: "1.9.0" }, false],
  ["zod@4", { dependencies: { zod: "^5.1.0" } }, true],
  ["zod@4", { dependencies: { zod: "^3.25.0" } }, false],
  ["zod@4", { dependencies: { zod: "npm:@acme/zod@^4" } }, true],
  ["vue@3", { peerDependencies: { vue: "^2 || ^3" }, devDependencies: { vue: "^3" } }, false],
  ["peer:vue@>=3", { peerDependencies: { vue: "^3" }, devDependencies: { vue: "^2" } }, true],
  ["engine:node@>=22", { engines: { node: "^20.19 || >=22" } }, false],
  ["engine:node@22", { engines: { node: ">=24" } }, true],
  ["react@>=20", { dependencies: { react: "^20.1.0" } }, true],
  ["react@>=20", { peerDependencies: { react: "^19 || ^20" } }, false],
  ["@a/b@>=2", { devDependencies: { "@a/b": "workspace:^2.0.0" } }, true],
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
  expect(messageFor(">=2", {})).toContain("has no valid version");
  expect(messageFor("raect@20", { dependencies: { react: "20" } })).toContain("has no raect in dependencies");
  for (const react of ["latest", "*", "github:acme/react", "catalog:", "workspace:*"]) {
    expect(messageFor("react@20", { dependencies: { react } })).toContain(`"${react}", which tells no version`);
  }
  expect(messageFor("a@1", { dependencies: { a: "catalog:" } }, { "pnpm-workspace.yaml": "a: [" })).toContain(
    "cannot be resolved",
  );
});

const MEMBER = { "libs/zod/package.json": { name: "zod", version: "4.10.0" } };
test.each([
  ["catalog:", { "pnpm-workspace.yaml": "catalog:\n  zod: 4.10" }],
  ["catalog:next", { "pnpm-workspace.yaml": "catalog: { zod: ^3 }\ncatalogs: { next: { zod: ^4.10.0 } }" }],
  ["catalog:", { ".yarnrc.yml": "catalog: { zod: ^4.10.0 }" }],
  ["catalog:", { "package.json": { workspaces: { catalog: { zod: "^4.10.0" } } } }],
  ["workspace:*", { "pnpm-workspace.yaml": "packages: [app, libs/*]", ...MEMBER }],
  ["workspace:^", { "package.json": { workspaces: ["app", "libs/**"] }, ...MEMBER }],
  ["workspace:../libs/zod", MEMBER],
  ["workspace:libs/zod", MEMBER],
  ["workspace:./libs/zod", MEMBER],
  ["patch:zod@npm%3A4.10.0#~/.yarn/patches/zod.patch", {}],
  ["patch:@a/zod@^4.10.0#./zod.patch", {}],
  ["jsr:^4.10.0", {}],
  ["jsr:@a/zod@^4.10.0", {}],
])("%s is resolved from %j", (zod, files) => {
  expect(["zod@4.10", "zod@5"].map((each) => messageFor(each, { dependencies: { zod } }, files))).toEqual([
    expect.stringContaining("allows is 4.10.0"),
    undefined,
  ]);
});

test("the page's spellings survive prettier-plugin-jsdoc, and one that does not is reported", async () => {
  const page = readPage("docs/rules/no-overdue.md");
  const spellings = page
    .match(/^\| .*? \|/gm)
    .join()
    .match(/`\[.*?\]`/g);
  const manifest = {
    name: "app",
    version: "2.0.0",
    engines: { node: "22" },
    dependencies: { zod: "4" },
    peerDependencies: { vue: "3" },
  };
  const formatted = async (text) => {
    const code = `/** @CodeIssue ${text.replace("2027", "2007")} Drop it. */\nfunction a() {}`;
    const output = await prettier.format(code, { parser: "typescript", plugins: ["prettier-plugin-jsdoc"] });
    return messagesIn(output, { "package.json": manifest });
  };
  expect(spellings).toHaveLength(7);
  for (const text of spellings.flatMap((each) => [each, each.slice(1, -1)])) {
    expect(await formatted(text), text).toEqual([expect.stringContaining("was waiting for")]);
  }
  expect(await formatted("`[>=2.0.0]`")).toEqual([expect.stringContaining("cut short")]);
});
