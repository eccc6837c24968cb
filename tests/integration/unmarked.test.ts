import { expect, test } from "vitest";
import { linkedProject } from "../support/corpus.js";
import { ADOPTING, dedent, fix } from "../support/lint.js";
import { scratch, write } from "../support/project.js";
import { repository } from "./support/repository.js";
import { json, stagean } from "./support/run.js";

const TILL = dedent(`
  // FIXME: drop this import
  import "./old.js";
  export function pay(jobs) {
    jobs.forEach(() => {
      // TODO(PAY-12): round
      post();
    });
  }
  export function refund() {
    throw new Error("Not implemented");
  }
`);
const DRAFT = dedent(`
  /**
   * @DraftCode
   * @NoTests
   */
  export class Safe {
    open() { turn(); } // TODO: ask for the code
    close() { /* Placeholder until it has a door. */ }
  }
`);
const FORMATS = ["text", "markdown", "html"];
const printed = async (project, format = "text") => (await stagean(project, "report", "--format", format)).stdout;

test("JSON lists TODOs and stubs, also where a Draft is around them", async () => {
  const marked = '/** @StubCode */ class A { b() { throw new Error("not implemented"); } }';
  const { todos, stubs } = await json(scratch({ "a.js": TILL, "b.js": DRAFT, "c.js": marked }));
  expect(todos).toEqual([
    { file: "a.js", line: 1, element: "(file)", term: "FIXME", text: "drop this import", tracked: false },
    { file: "a.js", line: 5, element: "pay", term: "TODO", text: "(PAY-12): round", tracked: false, risk: "money" },
    { file: "b.js", line: 6, element: "Safe.open", term: "TODO", text: "ask for the code", tracked: true },
  ]);
  expect(stubs).toEqual([
    { file: "a.js", line: 10, element: "refund", text: "Not implemented", tracked: false, risk: "money" },
    { file: "b.js", line: 7, element: "Safe.close", text: "Placeholder until it has a door.", tracked: true },
  ]);
});

test("a TODO that the lint is told to ignore is tracked, and a default states its content", async () => {
  const blocks = `stagean.configs.strict, { rules: { "stagean/no-untracked-todo": [2, { ignore: ["PAY-"] }] },
    settings: { stagean: { defaults: { Docs: "Complete" } } } }`;
  const { todos, stated } = await json(linkedProject([["src/a.ts", TILL]], blocks), "src");
  expect([todos.map(({ tracked }) => tracked), stated]).toEqual([
    [false, true],
    { Api: 0, Code: 0, Tests: 0, Docs: 11 },
  ]);
});

test.each(FORMATS)("%s is true and useful with no annotation at all", async (format) => {
  const output = await printed(scratch({ "a.js": TILL }), format);
  expect(output).toMatch(/3 open items \(2 TODOs, 1 stub\)/);
  expect(output).toMatch(/:1\b.*drop this import.*:5\b.*round.*:10\b.*stub/s);
  expect(output).toContain("Nothing has a tag yet. To tag this work");
  expect(output.replace(/<style>.*<\/style>|style="[^"]*"/gs, "")).not.toMatch(/100%|unknown/);
});

test("text gives each row its path once, shows a TODO with its Draft, and counts what is inside a Draft with it", async () => {
  const output = await printed(scratch({ "b.js": DRAFT }));
  expect(output.match(/.*b\.js.*/g).map((row) => row.trim().split(/ {2,}/).slice(0, 2))).toEqual([
    ["b.js:3", "@NoTests"],
    ["b.js:6", "TODO"],
    ["b.js:7", "stub"],
  ]);
  expect(output).toContain("Safe.open @DraftCode");
  expect(await printed(scratch({ "b.js": DRAFT.replace("Code", "Code Half done.") }))).toMatch(/Half done.\n.*└ TODO/);
  expect(output).toMatch(/Code .* 100% tagged unfinished +8 Draft\n/);
  expect(output).not.toContain("Nothing is annotated");
});

test("NoApi is no open item, and the Api percentage is of the other lines", async () => {
  const project = scratch({
    "a.js": "/** @NoApi */\nconst a = 1;\n/** @DraftApi Moving. */ const b = 1;\nconst c = 1;\n",
  });
  expect(await printed(project)).toMatch(
    /1 open item\b.*Api +\S+ +50% tagged unfinished +1 Draft, not counting 2 NoApi/s,
  );
  expect((await json(project)).totals.Api).toMatchObject({ No: 2, Draft: 1, Complete: 1 });
  expect(await printed(scratch({ "a.js": "/** @NoApi */ const a = 1;" }))).toMatch(/Api +no API/);
});

test.each([...FORMATS, "json"])("%s says which tests it left out", async (format) => {
  const project = scratch({ "a.js": "", "a.test.js": "", "app/test/util.tsx": "", "__tests__/b.js": "" });
  expect((await stagean(project, "report", "--format", format)).output).toContain(
    "3 test files left out, including all in app/test/.",
  );
  expect((await stagean(project, "report", "--format", format, "--include-tests")).output).not.toContain("left out");
});

test("a workspace has totals for each package", async () => {
  const project = scratch({
    "package.json": { private: true },
    "packages/safe/package.json": { name: "@shop/safe" },
    "packages/safe/esm/package.json": { type: "module" },
    "packages/safe/esm/b.js": DRAFT,
    "packages/till/package.json": { name: "till" },
    "packages/till/a.js": TILL,
    "packages/tax/package.json": { name: "tax" },
    "packages/tax/a.js": "a();",
    "tool.js": "a();",
  });
  expect(await printed(project)).toMatch(
    /@shop\/safe +1 +8 +3 +100% +100%\n +till +1 +11 +3 +no tags +no tags\n +2 packages with nothing open +2 +2 +0/,
  );
  for (const format of FORMATS) expect(await printed(project, format)).toMatch(/Package.*@shop\/safe.*till/s);
});

test("an unannotated file that does not parse is named and counted, and alone does not fail the report", async () => {
  const project = scratch({ "a.ts": "// TODO: finish\nclass {" });
  expect(await stagean(project, "report")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1 file, 2 lines.*a\.ts:1 .*finish.*a\.ts +Parsing error.*no stub in it/s),
  });
});

const FAKE = "export function ship(box) {\n  // In a real app this would book a courier.\n  return pack(box);\n}\n";

test("placeholders are listed in every format, blamed, compared and gated", async () => {
  const project = await repository({ "a.js": FAKE });
  const listed = { line: 2, element: "ship", text: "In a real app this would book a courier.", tracked: false };
  expect((await json(project)).placeholders).toEqual([{ file: "a.js", ...listed, evidence: "comment" }]);
  for (const format of FORMATS) {
    expect(await printed(project, format)).toMatch(/1 open item \(1 placeholder\).*book a courier/s);
  }
  const statusOf = async (...args) => (await stagean(project, "report", "--fail-on", ...args)).status;
  expect([await statusOf("Stub,todo"), await statusOf("placeholder")]).toEqual([0, 1]);
  expect(await statusOf("placeholder", "--since", "main")).toBe(0);

  write(project, { "b.js": FAKE, "c.test.js": FAKE });
  const { changes, placeholders } = await json(project, "--since", "main", "--blame", "--include-tests");
  expect(changes.added).toMatchObject([{ kind: "placeholder", file: "b.js", ...listed }]);
  expect(placeholders.map(({ author }) => author)).toEqual(["Kim", null]);
});

test("a stub and the TODO that admits it are one row, and in JSON one of each", async () => {
  const project = scratch({
    "a.js":
      'function a() {\n// TODO: implement\nreturn 0;\n}\nfunction b() {\n// TODO: ask the bank\nthrow new Error("Not implemented");\n}',
  });
  const output = await printed(project);
  expect(output).toContain("2 open items (2 stubs)");
  expect(output.match(/a\.js:.*/g).map((row) => row.split(/ {2,}/).at(-1))).toEqual([
    "TODO: implement",
    "Not implemented (TODO: ask the bank)",
  ]);
  expect(await json(project)).toMatchObject({ todos: { length: 2 }, stubs: { length: 2 } });
});

test("marking work adds none, to the count or to a branch, and JSON keeps every entry", async () => {
  const code = `${TILL}${FAKE}function tip() {\n  // TODO: implement\n  // FIXME: and round\n  return 0;\n}\n`;
  const project = await repository({ "a.js": code });
  expect(await printed(project)).toContain(" 6 open items");
  write(project, { "a.js": fix(code, ADOPTING).output });
  expect((await stagean(project, "report", "--since", "main")).stdout).toMatch(/: 0 added, 0 finished.* 6 open items/s);
  const { annotations, changes } = await json(project, "--since", "main");
  expect([annotations.length, changes.added.length]).toEqual([4, 2]);
});
