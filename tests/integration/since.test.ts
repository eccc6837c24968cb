import { readFileSync, renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch, write } from "../support/project.js";
import { commit, git, repository } from "./support/repository.js";
import { CLI, faultsIn, json, run, stagean } from "./support/run.js";

const fn = (name, tag, body = "") => `${tag ? `/** ${tag} */\n` : ""}export function ${name}() {\n${body}\n}\n`;
const THROWS = 'throw new Error("Not implemented");';
const FILLER = "export const a = 1;\nexport const b = 2;\nexport const c = 3;\nexport const d = 4;\n";

const brief = ({ kind, file, element, name, text }) => [file, element, name ?? kind, text].filter(Boolean).join(" ");
async function changesIn(project, ...args) {
  const { changes } = await json(project, "--since", "main", ...args);
  return [
    ...changes.added.map((entry) => `+ ${brief(entry)}`),
    ...changes.finished.map((entry) => `- ${brief(entry)}`),
    ...changes.changed.map(({ from, to }) => `${brief(from)} → ${brief(to)}`),
  ];
}

/** A file that is `null` afterwards is deleted. Nothing is committed or staged. */
async function branch(before, after) {
  const project = await repository(before);
  for (const [path, text] of Object.entries(after)) {
    if (text === null) rmSync(join(project, path));
    else write(project, { [path]: text });
  }
  return project;
}

test.concurrent.for([
  [
    "shifted lines and re-wrapped words",
    { "a.js": fn("a", "@DraftCode Round it.", "// TODO: log it") },
    { "a.js": FILLER + fn("a", "@DraftCode Round\n * it.", "b();\n// TODO: log\n// it") },
    [],
  ],
  [
    "one stub swapped for another",
    { "a.js": fn("a", "@StubCode") + fn("b") },
    { "a.js": fn("a") + fn("b", "@StubCode") },
    ["+ a.js b StubCode", "- a.js a StubCode"],
  ],
  [
    "a stub swapped for its twin in another file",
    { "a.js": fn("GET", "", THROWS) },
    { "a.js": fn("GET", "", "return rows();"), "b.js": fn("GET", "", THROWS) },
    ["+ b.js GET stub Not implemented", "- a.js GET stub Not implemented"],
  ],
  [
    "an element moved to another file",
    { "a.js": FILLER + fn("pay", "@StubCode", "// TODO: write") },
    { "a.js": FILLER, "b.js": fn("pay", "@StubCode", "// TODO: write") },
    [],
  ],
  [
    "a file moved and edited, though git does not know yet",
    { "a.js": FILLER + fn("pay", "@StubCode") },
    { "a.js": null, "Café é/-b c.js": FILLER + fn("pay", "@DraftCode Round.") },
    ["a.js pay StubCode → Café é/-b c.js pay DraftCode Round."],
  ],
  [
    "new words, a new stage, and a stub that gets its mark",
    { "a.js": fn("a", "@CodeIssue One. @CodeIssue Two. @NoTests") + fn("b", "", THROWS) },
    { "a.js": fn("a", "@CodeIssue Three. @CodeIssue One. @StubTests") + fn("b", "@StubCode", THROWS) },
    [
      "a.js a CodeIssue Two. → a.js a CodeIssue Three.",
      "a.js a NoTests → a.js a StubTests",
      "a.js b stub Not implemented → a.js b StubCode",
    ],
  ],
  [
    "Complete and NoApi are not open",
    { "a.js": fn("a", "@DraftCode x @DraftApi y") },
    { "a.js": fn("a", "@CompleteCode z @NoApi") },
    ["- a.js a DraftCode x", "- a.js a DraftApi y"],
  ],
  [
    "a TODO reworded, one replaced, and one whose function is renamed",
    { "a.js": fn("a", "", "// TODO: round\nx();\n// TODO: cache\ny();\nz();") + fn("b", "", "b(); // TODO: log") },
    {
      "a.js":
        fn("a", "", "// TODO: round to cents\nx();\ny();\n// TODO: retry\nz();") + fn("c", "", "c(); // TODO: log"),
    },
    ["+ a.js a todo retry", "- a.js a todo cache", "a.js a todo round → a.js a todo round to cents"],
  ],
  [
    "a deleted file, and tests",
    { "a.js": fn("a", "@NoDocs"), "b.js": "", "a.test.js": "// TODO: x" },
    { "a.js": null, "a.test.js": null, "b.test.js": "// TODO: y" },
    ["- a.js a NoDocs"],
  ],
  [
    "a file that cannot be read today finishes nothing",
    { "a.js": fn("a", "@NoDocs") },
    { "a.js": "/** @NoDocs */ class {" },
    [],
  ],
])("%s", async ([, before, after, expected]) => {
  expect(await changesIn(await branch(before, after))).toEqual(expected);
});

test("it compares with the merge base, by today's config, and touches nothing", async () => {
  const project = await repository({
    "a.js": fn("a", "@beta"),
    "same.js": "// TODO: stay",
    "old.js": FILLER + fn("old", "@NoDocs"),
  });
  const since = await git(project, "rev-parse", "HEAD");
  await git(project, "checkout", "main");
  await commit(project, { "later.js": fn("later", "@StubCode") });
  await git(project, "checkout", "work");
  renameSync(join(project, "old.js"), join(project, "new.js"));
  const settings = { stagean: { annotations: { beta: { as: "DraftApi" } } } };
  await commit(project, {
    "eslint.config.mjs": `export default [{ ignores: ["*.mjs"] }, ${JSON.stringify({ settings })}];`,
    "a.js": fn("a"),
  });
  write(project, { "b.js": "// TODO: new", ".gitignore": "built.js", "built.js": "// TODO: generated" });
  utimesSync(join(project, "same.js"), 1, 1);
  const index = readFileSync(join(project, ".git/index"));

  const { changes } = await json(project, "--since", "main");
  expect(changes).toEqual({
    since,
    totals: expect.objectContaining({ Api: { No: 0, Stub: 0, Draft: 3, Complete: 9, unknown: 0 } }),
    added: [{ kind: "todo", file: "b.js", line: 1, element: "(file)", term: "TODO", text: "new", tracked: false }],
    dismissed: [],
    touched: [],
    finished: [
      {
        kind: "annotation",
        file: "a.js",
        line: 1,
        element: "a",
        name: "beta",
        content: "Api",
        stage: "Draft",
        text: "",
      },
    ],
    changed: [],
  });
  for (const format of ["text", "markdown", "html"]) {
    const { stdout } = await stagean(project, "report", "--since", "main", "--format", format);
    expect(stdout).toMatch(/Since \w+: 1 added, 1 finished, 0 changed.*Added.*b\.js:1.*Finished.*a\.js:1.*stay/s);
    expect(stdout).toMatch(/25% tagged unfinished.*no tags/);
  }
  expect(readFileSync(join(project, ".git/index"))).toEqual(index);
});

test("a subfolder, a worktree and a submodule", async () => {
  const library = await repository({ "l.js": fn("l", "@NoDocs") + fn("kept", "@NoDocs") });
  const project = await repository({ "é app/a.js": fn("a"), "b.js": fn("b", "@NoDocs") });
  await git(project, "checkout", "main");
  await git(project, "submodule", "add", library, "lib");
  await commit(project);
  const worktree = join(scratch(), "tree");
  await git(project, "worktree", "add", "--detach", worktree);
  for (const folder of [project, worktree]) write(folder, { "é app/a.js": fn("a", "@NoTests"), "b.js": fn("b") });
  write(project, { "lib/l.js": fn("l") + fn("kept", "@NoDocs") });

  expect(await changesIn(join(project, "é app"))).toEqual(["+ a.js a NoTests"]);
  expect(await changesIn(worktree)).toEqual(["+ é app/a.js a NoTests", "- b.js b NoDocs"]);
  expect(await changesIn(project)).toEqual(["+ é app/a.js a NoTests", "- b.js b NoDocs", "- lib/l.js l NoDocs"]);
  expect((await json(join(project, "lib"), "--since", "HEAD")).changes.finished.map(brief)).toEqual(["l.js l NoDocs"]);
  expect((await json(project, "lib", "--blame")).annotations[0].author).toBe("Kim");
});

test("bad input exits with 2 and one line that says what to do", async () => {
  const project = await repository({ "a.js": "" });
  await commit(project, { "a.js": "1;" });
  const shallow = scratch();
  await git(shallow, "clone", "--depth=1", "--no-single-branch", `file://${project}`, ".");
  const refusals = await Promise.all([
    run(project, [process.execPath, CLI, "report", "--since", "main"], { PATH: scratch() }),
    stagean(scratch({ "a.js": "" }), "report", "--since", "main"),
    stagean(scratch({ "a.js": "" }), "report", "--blame"),
    stagean(project, "report", "--since", "mian"),
    stagean(project, "report", "--since=--output=x"),
    stagean(shallow, "report", "--since", "origin/main"),
    stagean(project, "report", "--fail-on", "stump"),
  ]);
  const messages = [
    "Install it",
    "Run it in a checkout",
    "--blame needs a git",
    "Check its name",
    "no such branch",
    "--unshallow",
    "Use No, Stub",
  ];
  expect(refusals.map(({ status, output }) => [status, output.split("\n")])).toEqual(
    messages.map((message) => [2, [expect.stringContaining(message), ""]]),
  );
});

describe("--fail-on", () => {
  const config = 'export default [{ files: ["labs/**"], settings: { stagean: { defaults: { Code: "Stub" } } } }];';
  const project = scratch({
    "eslint.config.mjs": config,
    "a.js": ["@StubApi", "@DraftDocs x", "@NoTests", "@NoApi", "@CodeIssue x"]
      .map((tag, index) => `/** ${tag} */ function f${index}() {}\n`)
      .join(""),
    "b.js": `// TODO: x\nfunction g() { ${THROWS} }`,
    "labs/c.js": "c();",
    "labs/d.js": "/** @file @CompleteCode */",
  });

  test.concurrent.for([
    ["Stub", ["a.js:1", "b.js:2", "labs/c.js:1"]],
    ["Draft,issue", ["a.js:2", "a.js:5"]],
    ["No", ["a.js:3"]],
    ["NoApi, todo", ["a.js:4", "b.js:1"]],
    ["StubCode", ["b.js:2", "labs/c.js:1"]],
    ["NoDocs", []],
  ])("%s", async ([list, expected]) => expect(await faultsIn(project, list)).toEqual(expected));

  test("with --since it is a ratchet that a swap does not pass", async () => {
    const before = fn("a", "@StubCode") + fn("b", "@DraftCode x") + fn("c", "@NoTests") + fn("d", "", THROWS);
    const ratchet = await repository({ "a.js": before, "eslint.config.mjs": config, "labs/old.js": "1;" });
    const after = (files) => faultsIn(write(ratchet, files), "Stub,Draft", "--since", "main");
    expect(await after({ "labs/old.js": "2;" })).toEqual([]);
    expect(
      await after({
        "a.js":
          fn("a", "@DraftCode x") + fn("b", "@DraftCode y") + fn("c", "@StubTests") + fn("d", "@StubCode", THROWS),
      }),
    ).toEqual([]);
    expect(await after({ "a.js": fn("e", "@StubCode") + fn("a") })).toEqual(["a.js:1"]);
    expect(await after({ "a.js": fn("b", "", THROWS), "labs/new.js": "3;" })).toEqual(["a.js:2", "labs/new.js:1"]);
  });

  test("a file that could not be read fails it", async () => {
    expect(await stagean(scratch({ "a.js": `class { ${THROWS}` }), "report", "--fail-on", "Stub")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("1 file could not be read"),
    });
  });
});

describe("--blame and links", () => {
  async function history() {
    const project = await repository({
      ".mailmap": "Kim *Lee* & @co <kim@example.org>\n",
      "a (1).js": "\r\r// TODO: newer\n",
    });
    await commit(
      project,
      { "-z é.js": fn("z", "@NoDocs"), "plain.js": "1;" },
      "Ana <ana@example.org>",
      "2020-01-02T23:30:00-03:30",
    );
    return write(project, { "-z é.js": `${fn("z", "@NoDocs")}// TODO: edited\n`, "new.js": "// TODO: untracked" });
  }

  test("each item has its author and date, in every format, oldest first", async () => {
    const project = await history();
    await git(project, "config", "blame.ignoreRevsFile", "absent");
    const { annotations, todos } = await json(project, "--blame");
    expect([...annotations, ...todos].map(({ author, date }) => [author, date])).toEqual([
      ["Ana", "2020-01-02T23:30:00-03:30"],
      [null, null],
      ["Kim *Lee* & @co", "2026-03-01T10:00:00+01:00"],
      [null, null],
    ]);
    for (const [format, kim] of [
      ["text", "Kim *Lee* & @co"],
      ["markdown", "Kim \\*Lee\\* &amp; `@co`"],
      ["html", "Kim *Lee* &amp; @co"],
    ]) {
      const { stdout } = await stagean(project, "report", "--blame", "--format", format);
      expect(stdout).toMatch(/2020-01-02 Ana.*2026-03-01 Kim.*uncommitted/s);
      expect(stdout).toContain(kim);
    }
  });

  test.each(["markdown", "html"])("%s links to unchanged files, and never shows credentials", async (format) => {
    const project = await history();
    await git(project, "remote", "add", "origin", "https://kim:secret@github.com/shop/till.git");
    const { stdout } = await stagean(project, "report", "--format", format);
    expect(stdout.match(/https:[^")]*/g)).toEqual([
      `https://github.com/shop/till/blob/${await git(project, "rev-parse", "HEAD")}/a%20%281%29.js#L3`,
    ]);
    expect(stdout).not.toContain("secret");
  });
});

test("a gate reads and prints only what changed, and a release gate that passes prints one line", async () => {
  const project = await repository({ "old.js": "go(); // TODO: old", "broken.js": "// TODO: a\nclass {", "a.js": "" });
  write(project, { "a.js": "/** @DraftCode Round. */\nfunction a() {}" });
  const gate = (...flags) => stagean(project, "report", "--fail-on", "untracked", ...flags);
  const { status, output } = await gate("--since", "main");
  expect([status, output.match(/\w+\.js/g)]).toEqual([0, ["a.js"]]);
  expect((await gate("--since", "main", "--format", "markdown")).stdout).toContain("old.js");
  expect((await gate("a.js")).output).toBe("Stagean: 1 file, 2 lines, 1 open item (1 tag)\n");
});
