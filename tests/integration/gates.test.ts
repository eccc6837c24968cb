import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch, write } from "../support/project.js";
import { repository } from "./support/repository.js";
import { faultsIn, json, stagean } from "./support/run.js";

const THROWS = 'throw new Error("Not implemented");';
const fn = (name, body, tag) => `${tag ? `/** ${tag} */ ` : ""}function ${name}() { ${body} }\n`;
const todo = (words) => `go(); /* ${words} */`;
const oxlint = (config) => ({ ".oxlintrc.json": config });

describe("the whole project", () => {
  const project = scratch({
    ...oxlint({ rules: { "stagean/no-untracked-todo": ["error", { ignore: ["PAY-"] }] } }),
    "a.js": [
      fn("a1", todo("TODO: round")),
      fn("a2", todo("Fixme: round, see #12"), "@DraftCode"),
      fn("a3", todo("TODO(PAY-1): round")),
      fn("a4", todo("In a real app it is signed, see #3")),
      fn("a5", `/* HACK-7 */ ${THROWS}`),
      fn("a6", THROWS, "@StubCode [2001-01-01] Ask the bank."),
      fn("a7", todo("@fixme [2999-01-01] round"), "@DraftCode"),
      fn("a8", todo("TODO [zod@4] round"), "@DraftCode"),
    ].join(""),
  });

  test.concurrent.for([
    [["untracked"], [1, 4, 5]],
    [["untracked", "--allow", String.raw`#\d+`, "--allow", String.raw`HACK-\d`], [1]],
    [["Stub", "--allow", "bank"], [5]],
    [["FIXME"], [2, 7]],
    [["TODO"], [1, 3, 8]],
    [["overdue"], [6, 8]],
  ])("--fail-on %j", async ([args, lines]) => {
    expect(await faultsIn(project, ...args)).toEqual(lines.map((line) => `a.js:${line}`));
  });

  test("the report marks what is overdue", async () => {
    expect((await json(project)).todos.at(-1).overdue).toContain("[zod@4] cannot be checked");
    expect((await stagean(project, "report")).stdout).toMatch(/Ask the bank.*overdue: it is \d{4}/);
  });

  test("a failed gate says once how each kind can pass, and Markdown opens with it", async () => {
    const { stdout, stderr } = await stagean(project, "report", "--fail-on", "untracked", "-f", "md");
    expect(stderr.match(/\/\*\* @\w+ \*\/|--allow/g)).toEqual(["/** @DraftCode */", "/** @StubCode */", "--allow"]);
    expect(stdout).toMatch(/^## .*--fail-on untracked failed: 3 items[^]*To pass:[^]*open items/);
  });

  test.concurrent.for([
    [["--allow", "a"], "needs a gate"],
    [["--fail-on", "todo", "--allow", "("], "--allow ( is not usable"],
    [["--fail-on", "NOTE"], "not a kind of item"],
  ])("%j is refused", async ([args, words]) => {
    expect(await stagean(project, "report", ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });
});

test("a name of the project's own keeps its meaning", async () => {
  const annotations = { FIXME: { as: "CodeIssue" }, untracked: { as: "NoTests" } };
  const project = scratch({
    ...oxlint({ settings: { stagean: { annotations } } }),
    "a.js": fn("a", todo("FIXME: round")) + fn("b", "", "@FIXME Round.") + fn("c", "", "@untracked"),
  });
  expect(await faultsIn(project, "FIXME,untracked")).toEqual(["a.js:2", "a.js:3"]);
});

test("--allow passes a bare Draft only with every TODO that explains it", async () => {
  const ticketed = todo("TODO(#1): round");
  const project = scratch({
    "a.js": fn("a", ticketed, "@DraftCode") + fn("b", `${ticketed} ${todo("TODO: log")}`, "@DraftCode"),
  });
  expect(await faultsIn(project, "Draft", "--allow", "#1")).toEqual(["a.js:2"]);
});

const ROUND = fn("a", todo("TODO: round the total"));
test.concurrent.for([
  ["a declared TODO", "", fn("a", todo("TODO: round"), "@DraftCode"), "untracked", []],
  ["a TODO that loses its Draft", `/** @DraftCode */ ${ROUND}`, ROUND, "untracked", [1]],
  ["a stub that is called a draft", "", fn("a", THROWS, "@DraftCode Soon."), "untracked", [1]],
  ["a stub that loses its mark", fn("a", THROWS, "@StubCode"), fn("a", THROWS), "untracked", [1]],
  ["a TODO that moves into a helper", ROUND, fn("a", "b();") + fn("b", "/* TODO: round the total */ c();"), "todo", []],
  ["a copy of it", ROUND, ROUND + ROUND.replace("a()", "b()"), "todo", [2]],
  ["more words for it", ROUND, fn("a", todo("TODO(kim): round the total to whole cents")), "todo", []],
  ["other words in its place", ROUND, fn("a", todo("TODO: check the caller's rights")), "todo", [1]],
  ["a few of its words", ROUND, fn("a", todo("TODO: store total in another ledger")), "todo", [1]],
  ["a TODO that becomes a FIXME", ROUND, ROUND.replace("TODO", "FIXME"), "FIXME", [1]],
  ["a stub that is renamed", fn("a", THROWS), fn("b", THROWS), "untracked,Stub", []],
  ["one that is marked, too", fn("a", "", "@StubCode"), fn("b", "", "@StubCode"), "Stub", []],
  ["a function that becomes its twin", fn("a", THROWS) + fn("b", "go();"), fn("b", THROWS), "Stub", [1]],
  [
    "a stub that starts to work",
    fn("a", "/* In a real app it is saved. */"),
    fn("a", "/* In a real app it is saved. */ go();"),
    "untracked",
    [],
  ],
  [
    "an old deadline",
    fn("a", todo("TODO [2001-01-01] round")),
    fn("b", todo("TODO [2001-01-01] round")),
    "overdue",
    [],
  ],
  ["a new one", ROUND, ROUND.replace("TODO:", "TODO [2001-01-01]"), "overdue", [1]],
])("under --since, %s", async ([, before, after, list, lines]) => {
  const project = write(await repository({ "a.js": before }), { "a.js": after });
  expect(await faultsIn(project, list, "--since", "main")).toEqual(lines.map((line) => `a.js:${line}`));
});

test("a TODO may come from a file that the paths leave out, and any path that git has known may be given", async () => {
  const project = await repository({ "a.js": ROUND, "gone.js": "", ".gitignore": "built.js" });
  rmSync(join(project, "gone.js"));
  write(project, { "a.js": fn("a", ""), "b.js": ROUND, "built.js": "// TODO: x", "README.md": "", "a.css": "" });
  const paths = ["b.js", "gone.js", "built.js", "README.md", "a.css"];
  expect(await faultsIn(project, "untracked", "--since", "main", ...paths)).toEqual([]);
  expect(await faultsIn(write(project, { "a.js": ROUND }), "untracked", "--since", "main", ...paths)).toEqual([
    "b.js:1",
  ]);
  expect((await stagean(project, "report", "--since", "main", "never.js")).status).toBe(2);
});
