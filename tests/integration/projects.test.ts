import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, scratch } from "../support/project.js";
import { json, stagean } from "./support/run.js";

const TODO = "// TODO: round\n";
const config = (blocks) => `export default [{ ignores: ["**/eslint.config.mjs"] }, ${blocks}];`;
const filesOf = ({ files }) => files.map(({ file }) => file);
const noticesOf = ({ notices }) => notices.map(({ kind, count, message }) => [kind, count, message]);

describe("a config that does not load", () => {
  const project = scratch({
    "eslint.config.mjs": config("{}"),
    "a.js": TODO,
    "examples/eslint.config.mjs": 'import "absent-plugin";',
    "examples/b.ts": TODO,
  });
  const fault = "examples/eslint.config.mjs cannot be loaded: Cannot find package 'absent-plugin'";

  test.concurrent.for(["text", "markdown", "html", "json"])("is named by a plain report in %s", async (format) => {
    const { status, stdout } = await stagean(project, "report", "--format", format);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining(`2 files read without the ESLint config, as ${fault}`),
    ]);
    expect(stdout).toContain("b.ts");
  });

  test.concurrent.for([
    [["report", "--fail-on", "Stub"], 0],
    [["stamp", "examples/b.ts", "--as", "Cleared", "--by", "kim", "--detached"], 0],
    [["verify", "examples", "--require", "Tested"], 1],
  ])("stops %j, which --no-config lets run", async ([args, status]) => {
    expect(await stagean(project, ...args)).toMatchObject({
      status: 2,
      output: `stagean: ${fault}. Add --no-config to read the project as one without an ESLint config. More help: ${join(ROOT, "docs/troubleshooting.md")}\n`,
    });
    expect((await stagean(project, ...args, "--no-config")).status).toBe(status);
  });
});

test("a kind of file that the config covers nowhere is read, and other uncovered files are counted", async () => {
  const project = scratch({
    "eslint.config.mjs": config(
      '{ ignores: ["old"] }, { files: ["src/*.tsx"] }, { settings: { stagean: { todoTerms: ["TODO", "LATER"] } } }',
    ),
    ".gitignore": "cache",
    "src/a.tsx": "",
    "tools/b.tsx": TODO,
    "src/c.ts": "// LATER: round",
    "src/d.vue": "<!-- TODO: round -->",
    "old/e.ts": TODO,
    "cache/f.ts": TODO,
  });
  const report = await json(project);
  expect([report.todos.map(({ file }) => file), noticesOf(report)]).toEqual([
    ["src/c.ts", "src/d.vue"],
    [
      ["unconfigured", 1, expect.stringContaining("eslint.config.mjs covers no .ts file")],
      ["unconfigured", 1, expect.stringContaining("eslint.config.mjs covers no .vue file")],
      ["uncovered", 1, expect.stringContaining("neither lints nor ignores: tools/b.tsx")],
    ],
  ]);
  expect((await stagean(project, "report", "--fail-on", "todo")).status).toBe(1);
  expect(await stagean(project, "report", "--fail-on", "Stub")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/passed.*tools\/b\.tsx/s),
  });
  expect((await stagean(project, "report", "tools")).status).toBe(2);
});

test("what a config prints, now or later, goes to stderr", async () => {
  const noisy = `console.log("one"); setImmediate(() => process.stdout.write("two")); ${config("{}")}`;
  const { stdout, stderr } = await stagean(scratch({ "eslint.config.mjs": noisy, "a.js": "" }), "report", "-f", "json");
  expect([JSON.parse(stdout).version, stderr]).toEqual([1, "one\ntwo"]);
});

test("bundles are left out and counted, unless they are named", async () => {
  const project = scratch({
    "a.js": `${TODO}export const picture = "${"QUJD".repeat(900)}";`,
    "build/b.js": TODO,
    ".next/static/c.js": TODO,
    "public/d.min.js": TODO,
    "public/e.js": `${TODO}${"function a(b){return b+1};".repeat(90)}`,
  });
  const report = await json(project);
  expect([filesOf(report), noticesOf(report)]).toEqual([
    ["a.js", "build/b.js"],
    [["generated", 3, expect.stringContaining(": .next/, public/d.min.js, public/e.js.")]],
  ]);
  expect((await json(project, ".next", "public/d.min.js", "public/e.js")).todos).toHaveLength(3);
});

test("UTF-16 and a legacy code page are read, the second with a notice", async () => {
  const text = "\n// TODO: café\n";
  const report = await json(
    scratch({
      "be.ts": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      "latin.ts": Buffer.from(text, "latin1"),
      "le.ts": Buffer.from(`\uFEFF${text}`, "utf16le"),
    }),
  );
  expect([report.errors, report.todos, noticesOf(report)]).toMatchObject([
    [],
    Array(3).fill({ line: 2, text: "café" }),
    [["encoding", 1, expect.stringContaining("latin.ts")]],
  ]);
});

test("oxlint's extends gives rules alone, and what is not followed is said where it matters", async () => {
  const rules = { "stagean/no-untracked-todo": ["error", { ignore: ["round"] }] };
  const quiet = {
    "a.js": TODO,
    "base.json": { rules, ignorePatterns: ["a.js"], overrides: [{ files: ["*"], rules: { eqeqeq: "off" } }] },
    ".oxlintrc.json": { extends: ["./base.json"] },
    "biome.json": { formatter: {} },
    "package.json": { eslintConfig: { extends: "react-app" } },
  };
  expect(await json(scratch(quiet))).toMatchObject({ todos: [{ tracked: true }], notices: [] });
  const { notices } = await json(
    scratch({
      ...quiet,
      ".oxlintrc.json": { extends: ["./absent.json"], overrides: [{ files: ["*"], rules }] },
      "biome.json": { files: { includes: ["!a.js"] } },
      "package.json": { eslintConfig: { ignorePatterns: ["a.js"] } },
    }),
  );
  expect(notices.map(({ message }) => message).join()).toMatch(/eslintConfig.*biome\.json.*overrides.*absent\.json/);
});
