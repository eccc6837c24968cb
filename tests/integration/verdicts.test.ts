import { mkdirSync, renameSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readPage, scratch, write } from "../support/project.js";
import { commit, git, repository } from "./support/repository.js";
import { CLI, faultsIn, json, run, stagean } from "./support/run.js";

const THROWS = 'throw new Error("Not implemented");';
const fn = (name, body, tag) => `${tag ? `/** ${tag} */ ` : ""}export function ${name}() {\n  ${body}\n}\n`;
const page = (...children) => `export const Page = () => (\n<div>\n${children.join("\n")}\n</div>\n);\n`;
const WAIT = "setTimeout(done, 900);";
const MOCK = 'const mockRows = [{ id: 1, name: "Ada" }];\n  show(mockRows);';

async function branch(before, after) {
  return write(await repository({ "a.tsx": before }), { "a.tsx": after });
}

describe.concurrent("a branch answers for", () => {
  test.for([
    ["a mark that lost its ticket", fn("a", THROWS, "@StubCode #12"), fn("a", THROWS, "@StubCode"), "Stub"],
    ["a Draft that became a stub", fn("a", "go();", "@DraftCode"), fn("a", THROWS, "@DraftCode"), "Stub"],
    ["a stub that lost its dismissal", fn("a", `${THROWS} // stagean-ignore: a port`), fn("a", THROWS), "Stub"],
    [
      "a placeholder that shares only its cue with an old one",
      page("{/* Placeholder for future map */}", "<Top />", "<End />"),
      page("<Top />", "{/* Placeholder for future basket menu */}", "<End />"),
    ],
    ["a TODO likewise", fn("a", "go(); // TODO: implement maps"), fn("a", "go(); // TODO: implement baskets")],
    [
      "a common comment on other code",
      fn("a", "// Mock data\n  show([1]);") + fn("b", "go();"),
      fn("a", "show(load());") + fn("b", "// Mock data\n  draw([2]);"),
    ],
  ])("%s", async ([, before, after, list = "untracked"]) => {
    const project = await branch(before, after);
    expect(await faultsIn(project, list, "--since", "main", "--allow", String.raw`#\d+`)).toHaveLength(1);
  });
});

describe.concurrent("a branch does not answer for", () => {
  test.for([
    [
      "a TODO that is spelt out above a new member",
      "interface Parcel {\n  id: string;\n  // TODO: weight\n}\n",
      "interface Parcel {\n  id: string;\n  // TODO: read weight from the scales\n  weight: number;\n}\n",
    ],
    ["a fake that lost its comment", fn("a", `// Mock data\n  ${MOCK}`), fn("a", `${MOCK}\n  go();`)],
    ["a text that became a bare one", page("<p>Coach (coming soon)</p>"), page("<h1>Coach</h1>", "<b>Coming soon</b>")],
    ["a stub that began to work", fn("a", THROWS), fn("a", "signOut(); // In a real app this would delete it.")],
    [
      "a text that moved without its comment",
      fn("a", 'go();\n  // Here you would record\n  toast("Voice notes are coming soon");'),
      fn("a", "b();") + fn("b", 'toast("Voice notes are coming soon");'),
    ],
    ["a fake that gained one", fn("a", MOCK), fn("a", `// In a real app these are loaded.\n  ${MOCK}`)],
    [
      "a placeholder that became a TODO",
      fn("a", "go(); // Would encrypt the card"),
      fn("a", "go(); // TODO: encrypt the card"),
    ],
    [
      "a common comment that moved with its code",
      fn("a", `// Simulate API call\n  ${WAIT}`),
      fn("a", "b();") + fn("b", `// Simulate API call\n  ${WAIT}`),
    ],
    ["the stub in a file that it mended", `${fn("a", THROWS)}class {`, fn("a", THROWS)],
  ])("%s", async ([, before, after]) => {
    expect(await faultsIn(await branch(before, after), "untracked,silenced", "--since", "main")).toEqual([]);
  });

  test.for([["--since", "main"], ["--staged"]])("a broken file that it left alone or only moved: %s", async (flags) => {
    const broken = "// TODO: a\n\nclass {";
    const project = await repository({ "a.js": broken, "b.js": "/** @NoDocs */ class {", "c.js": `${broken} c` });
    await git(write(project, { "d.js": "go();" }), "mv", "c.js", "e.js");
    expect(await stagean(project, "report", "--fail-on", "untracked", ...flags)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/unchanged files? could not be read in full: .*e\.js/),
    });
    await git(write(project, { "a.js": `${broken} a` }), "add", "a.js");
    expect(await stagean(project, "report", "--fail-on", "untracked", ...flags)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a\.js: Parsing error: .*line 3/),
    });
  });

  test("a TODO that came from outside the working folder", async () => {
    const project = await repository({ "web/a.js": fn("a", "go(); // TODO: round"), "api/b.js": "" });
    await git(project, "mv", "web/a.js", "api/a.js");
    for (const flags of [["--since", "main"], ["--staged"]]) {
      expect(await faultsIn(join(project, "api"), "untracked", ...flags)).toEqual([]);
    }
  });

  test("the target's TODOs in a merged result on GitLab", async () => {
    const project = await repository({ "a.js": "" });
    const base = await git(project, "rev-parse", "HEAD");
    await commit(project, { "own.js": "// TODO: own" });
    await git(project, "checkout", "main");
    const target = await commit(project, { "theirs.js": "// TODO: theirs" });
    await git(project, "-c", "user.name=Test", "-c", "user.email=test@example.org", "merge", "work", "-m", "Result");
    const [line] = /(?<=stagean )report --since "\$\{?CI_MERGE.*/.exec(readPage("docs/ci.md"));
    const env = { CI_MERGE_REQUEST_DIFF_BASE_SHA: base, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: target };
    const { stderr } = await run(project, ["sh", "-c", `"${process.execPath}" "${CLI}" ${line}`], env);
    expect(stderr.match(/\w+\.js/g)).toEqual(["own.js"]);
  });
});

test("a Draft does not hide a stub from the release gate", async () => {
  expect(await faultsIn(scratch({ "a.js": fn("a", THROWS, "@DraftCode") }), "Stub,placeholder")).toEqual(["a.js:1"]);
});

describe.concurrent("deleting the words", () => {
  test.for([
    [fn("a", "go(); // TODO: round"), fn("a", "go();"), true],
    [fn("a", "go(); // TODO: round"), fn("b", "go();"), true],
    [page("{/* The map would go here */}", "<End />"), page("<End />"), true],
    [fn("a", MOCK), fn("a", MOCK.replaceAll("mockRows", "rows")), true],
    [fn("a", THROWS), fn("a", 'throw new Error("Unavailable");'), true],
    [fn("a", "go(); // TODO: round"), fn("a", "round(go());"), undefined],
    [fn("a", "go(); // TODO: round"), fn("a", "go();", "@DraftCode Round."), undefined],
    [fn("a", "go(); // TODO: round"), "", undefined],
  ])("is told from finishing the work: %#", async ([before, after, silenced]) => {
    const project = await branch(before, after);
    expect((await json(project, "--since", "main")).changes.finished.map((each) => each.silenced)).toEqual([silenced]);
    expect(await faultsIn(project, "silenced", "--since", "main")).toHaveLength(silenced ? 1 : 0);
    expect(await faultsIn(project, "untracked", "--since", "main")).toEqual([]);
  });

  test("can be refused only in a comparison", async () => {
    const { status, stderr } = await stagean(scratch({ "a.js": "" }), "report", "--fail-on", "silenced");
    expect([status, stderr]).toEqual([2, expect.stringContaining("Add --since")]);
  });
});

test("a new dismissal passes, and is shown and counted", async () => {
  const dismissed = (name) => fn(name, `// stagean-ignore: the ${name} tour\n  ${MOCK}`);
  const project = await branch(dismissed("old") + fn("a", MOCK), dismissed("old") + dismissed("a"));
  const { changes, notices, placeholders } = await json(project, "--since", "main");
  expect([changes.finished, placeholders]).toEqual([[], []]);
  expect(changes.dismissed).toMatchObject([{ kind: "placeholder", element: "a", reason: "the a tour" }]);
  expect(notices).toMatchObject([{ kind: "dismissed", count: 2 }]);
  const { status, stdout } = await stagean(project, "report", "--since", "main", "--fail-on", "placeholder,silenced");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Dismissed\n.*reason: the a tour/)]);
});

describe.concurrent("git's own view", () => {
  const TODO = { "app/a.js": "// TODO: new" };

  test("a stray .git folder is no repository", async () => {
    const project = write(await repository({ "app/a.js": "" }), TODO);
    mkdirSync(join(project, "app/.git/hooks"), { recursive: true });
    expect(await faultsIn(join(project, "app"), "untracked", "--since", "main")).toEqual(["a.js:1"]);
  });

  test.for([true, false])("GIT_DIR names the repository (with GIT_WORK_TREE: %s)", async (hasTree) => {
    const project = write(await repository({ "app/a.js": "", "b.js": "// TODO: old" }), TODO);
    const env = { GIT_DIR: join(scratch(), "repository"), ...(hasTree && { GIT_WORK_TREE: project }) };
    renameSync(join(project, ".git"), env.GIT_DIR);
    const { status, stderr } = await run(
      project,
      [process.execPath, CLI, "report", "--since", "main", "--fail-on", "todo"],
      env,
    );
    expect([status, stderr.match(/\w\.js/g)]).toEqual([1, ["a.js"]]);
  });

  test("before the first commit, everything is new", async () => {
    const project = scratch(TODO);
    await git(project, "init");
    expect(await faultsIn(project, "untracked", "--since", "HEAD")).toEqual(["app/a.js:1"]);
  });

  test.for([
    ["Pay.js", "pay.js"],
    ["caf\u00e9.js", "cafe\u0301.js"],
  ])("%s is the file that the disk calls %s", async ([known, onDisk]) => {
    const project = await repository({ [known]: "// TODO: old\n" });
    await git(project, "config", "core.ignorecase", "true");
    renameSync(join(project, known), join(project, onDisk));
    write(project, { [onDisk]: "// TODO: old\n\n// TODO: new\n" });
    expect(await faultsIn(project, "untracked", "--since", "main")).toEqual([`${onDisk}:3`]);
  });

  test("a staged file past the limit is refused by name", async () => {
    const project = write(await repository({}), { "a.js": "" });
    truncateSync(join(project, "a.js"), 257 * 2 ** 20);
    await git(project, "add", "a.js");
    expect(await stagean(project, "report", "--staged")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("the limit is 256 MiB"),
    });
  });
});

describe.concurrent("a refusal", () => {
  const DRAFT = "/** @file @DraftCode */";
  const above = (tag) => (text) => text.replace("export", `/** ${tag} */\nexport`);

  test.for([
    ["a.js", fn("a", "go(); // TODO: round"), "put /** @DraftCode */ above the declaration", above("@DraftCode")],
    ["a.js", fn("a", THROWS), "put /** @StubCode */ above it", above("@StubCode")],
    [
      "a.js",
      fn("a", THROWS, "@DraftCode"),
      "change its @DraftCode to @StubCode",
      (text) => text.replace("Draft", "Stub"),
    ],
    [
      "a.js",
      fn("a", MOCK, "@CompleteCode"),
      "change the @CompleteCode above it to @DraftCode",
      (text) => text.replace("Complete", "Draft"),
    ],
    [
      "a.js",
      fn("a", MOCK),
      "// stagean-ignore: <reason> on the line above",
      (text) => text.replace("const", "// stagean-ignore: why\nconst"),
    ],
    ["a.js", "// TODO: round\n\ngo();", `${DRAFT} at the top of the file`, (text) => `${DRAFT}\n${text}`],
    [
      "a.vue",
      "<template><!-- TODO: round --></template><script>go();</script>",
      `${DRAFT} first in a <script>`,
      (text) => text.replace("go", `${DRAFT}\ngo`),
    ],
    ["a.svelte", "<p>Coming soon</p>", `${DRAFT} first in a <script>`, (text) => `<script>${DRAFT}</script>\n${text}`],
    [
      "a.svelte",
      "<p>Coming soon</p>",
      "<!-- stagean-ignore: <reason> -->",
      (text) => `<!-- stagean-ignore: why -->\n${text}`,
    ],
    [
      "a.vue",
      "<script setup>\n// Simulate API call\nawait new Promise((done) => setTimeout(done, 1000));\n</script>",
      "put // stagean-ignore: <reason> on the line above",
      (text) => text.replace("// Simulate", "// stagean-ignore: why\n// Simulate"),
    ],
    [
      "a.tsx",
      page("<p>Coming soon</p>"),
      "{/* stagean-ignore: <reason> */}",
      (text) => text.replace("<p>", "{/* stagean-ignore: why */}\n<p>"),
    ],
    [
      "a.astro",
      "---\ngo();\n---\n<!-- TODO: round -->",
      `${DRAFT} first in the front matter`,
      (text) => text.replace("go", `${DRAFT}\ngo`),
    ],
  ])("gives advice that works: %#", async ([file, text, advice, follow]) => {
    const project = scratch({ [file]: text });
    expect((await stagean(project, "report", "--fail-on", "untracked")).stderr).toContain(advice);
    expect(await faultsIn(write(project, { [file]: follow(text) }), "untracked")).toEqual([]);
  });

  test("of one item shows it once with its whole name, in ten lines and with no other notice", async () => {
    const name = "sendTheMonthlyInvoiceToEveryCustomerWhoHasNotPaidSinceMay";
    const project = await repository({ ".eslintrc.json": {} });
    await git(write(project, { "a.js": fn(name, MOCK), "a.test.js": "", "dist/b.js": "" }), "add", "-A");
    const { output } = await stagean(project, "report", "--staged", "--no-config", "--fail-on", "untracked");
    expect(output.split(name)).toHaveLength(2);
    expect(output.trimEnd().split("\n").length).toBeLessThanOrEqual(10);
    expect(output).not.toMatch(/eslintrc|left out/);
  });
});

test("a commit that passes is told what it changed, and nothing of older items", async () => {
  const old = fn("a", "go(); // TODO: round");
  const project = await repository({ "a.js": old });
  await git(write(project, { "a.js": old + fn("b", THROWS, "@StubCode") }), "add", "-A");
  const { status, output } = await stagean(project, "report", "--staged", "--fail-on", "untracked");
  expect(status).toBe(0);
  expect(output).toMatch(/^Since \w+: 1 added, 0 finished, 0 changed\n\nAdded\n {2}a.js:4 .*Not implemented\n$/);
});

describe.concurrent("files that fake on purpose", () => {
  const FAKE = fn("a", MOCK);

  test.each(["apps/demo", "packages/devtools"])(
    "are judged from their own package, %s, whatever the working folder",
    async (own) => {
      const project = scratch({
        "package.json": {},
        [`${own}/package.json`]: {},
        [`${own}/a.js`]: FAKE,
        "src/mocks/b.js": FAKE,
      });
      expect(await faultsIn(project, "placeholder")).toEqual([`${own}/a.js:2`]);
      expect(await faultsIn(project, "placeholder", own)).toEqual([`${own}/a.js:2`]);
      expect(await faultsIn(join(project, own), "placeholder")).toEqual(["a.js:2"]);
    },
  );

  test.each(["src/mocks", "src/debug"])("in %s are counted, and read in full when named", async (folder) => {
    const project = scratch({ "package.json": {}, [`${folder}/b.js`]: FAKE });
    expect((await json(project, "src")).notices).toMatchObject([{ kind: "exempt", count: 1 }]);
    for (const path of [folder, `${folder}/b.js`]) {
      expect(await faultsIn(project, "placeholder", path)).toEqual([`${folder}/b.js:2`]);
    }
  });
});

test("the rows of one function stand together, and identical ones are folded", async () => {
  const step = `// Simulate upload delay\n  ${WAIT}\n`;
  const body = `${step}  function inner() {\n go(); // TODO: round\n }\n  ${step}  go(); // Would encrypt it`;
  const { stdout } = await stagean(scratch({ "a.js": fn("upload", body) }), "report");
  expect(stdout).toContain("4 open items");
  expect(stdout.match(/(?<=a\.js:\d+ +)\S.*/g).map((row) => row.replace(/ +/g, " "))).toEqual([
    "stand-in upload Simulate upload delay (also on line 7)",
    "stand-in upload Would encrypt it",
    "TODO upload.inner round",
  ]);
});

test("a stray byte costs no accent, and no control character reaches the page", async () => {
  const bytes = Buffer.concat([Buffer.from("// TODO: café \u202e\u0007\n// "), Buffer.from([0xff])]);
  const project = scratch({ "a.js": bytes, "b.js": "/** @DraftCode a &#x202e; b */ function b() {}" });
  const { stdout } = await stagean(project, "report", "-f", "html");
  expect(stdout).toContain(String.raw`café \u202e\u0007`);
  expect([stdout.includes("\u202e"), stdout.includes("\u0007")]).toEqual([false, false]);
});
