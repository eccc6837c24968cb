import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join, relative } from "node:path";
import { ESLint } from "eslint";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { modelIn } from "../../src/core/model/context.js";
import { pathOf } from "../../src/core/outline/elements.js";
import { linkedProject } from "../support/corpus.js";
import { dedent } from "../support/lint.js";
import { ROOT, scratch, write } from "../support/project.js";
import { CLI, json, run, stagean, start, succeed } from "./support/run.js";

const MAILER = dedent(`
  import "./setup.js";

  /** @NoTests */
  export class Mailer {
    /**
     * @DraftCode Retry.
     * @CodeIssue Batch.
     */
    send() {
      function attempt() {}

    }
  }
`);

const filesOf = async (project, ...args) => (await json(project, ...args)).files.map(({ file }) => file);
const lines = (counts) => ({ No: 0, Stub: 0, Draft: 0, Complete: 0, unknown: 0, ...counts });

test("JSON has the documented shape, with no config at all", async () => {
  const mailer = {
    Api: lines({ Complete: 11 }),
    Code: lines({ Complete: 4, Draft: 6, unknown: 1 }),
    Tests: lines({ Complete: 1, No: 10 }),
    Docs: lines({ Complete: 11 }),
  };
  const report = await json(scratch({ "src/mailer.ts": MAILER, "a.jsx": "<p />;\n" }));
  expect(Object.keys(report)).toEqual([
    "version",
    "totals",
    "files",
    "annotations",
    "errors",
    "todos",
    "stubs",
    "stated",
    "placeholders",
    "notices",
    "dismissed",
  ]);
  expect(report).toMatchObject({
    version: 1,
    errors: [],
    stated: { Api: 0, Code: 7, Tests: 10, Docs: 0 },
    totals: { Code: lines({ Complete: 5, Draft: 6, unknown: 1 }) },
  });
  expect(report.files).toEqual([expect.objectContaining({ file: "a.jsx" }), { file: "src/mailer.ts", totals: mailer }]);
  expect(report.annotations).toEqual([
    { file: "src/mailer.ts", line: 3, element: "Mailer", name: "NoTests", content: "Tests", stage: "No", text: "" },
    {
      file: "src/mailer.ts",
      line: 6,
      element: "Mailer.send",
      name: "DraftCode",
      content: "Code",
      stage: "Draft",
      text: "Retry.",
    },
    {
      file: "src/mailer.ts",
      line: 7,
      element: "Mailer.send",
      name: "CodeIssue",
      content: "Code",
      stage: null,
      text: "Batch.",
    },
  ]);
});

test("report and rules resolve every element of the example alike", async () => {
  const cwd = join(ROOT, "docs/example");
  const seen = { files: [], annotations: [] };
  const create = (context) => {
    const { outline, cascade, vocabulary, annotations, text } = modelIn(context);
    const file = relative(cwd, context.filename);
    const starts = [...text.matchAll(/^[ ]*(?=\S)/gm)].map(({ index, 0: indent }) => index + indent.length);
    const holders = starts.map((offset) =>
      outline.elements.findLast(({ range }) => range[0] <= offset && offset < range[1]),
    );
    const totalOf = (content) =>
      holders.reduce((sum, element) => ((sum[cascade.resolve(element, content).stage] += 1), sum), lines());
    seen.files.push({
      file,
      totals: Object.fromEntries(vocabulary.contents.map((content) => [content, totalOf(content)])),
    });
    seen.annotations.push(
      ...annotations.map(({ element, content, stage }) => ({ file, element: pathOf(element), content, stage })),
    );
    return {};
  };
  await new ESLint({
    cwd,
    overrideConfig: { plugins: { test: { rules: { see: { create } } } }, rules: { "test/see": "error" } },
  }).lintFiles("src");

  const { files, annotations } = await json(cwd, "src");
  const byFile = (a, b) => a.file.localeCompare(b.file);
  expect(files.toSorted(byFile)).toEqual(seen.files.sort(byFile));
  expect(annotations.toSorted(byFile)).toMatchObject(seen.annotations.sort(byFile));
  expect(files.find(({ file }) => file.includes("legacy")).totals.Tests).toEqual(lines({ No: 7, Complete: 5 }));
});

test("the demo shows findings and ends with the report", async () => {
  expect(await succeed(ROOT, ["npm", "run", "demo"])).toMatch(
    /draft-needs-comment.*no-unfinished-use.*5 problems.*Stagean: 8 files.*TODO +toCsv @DraftCode.*Gateway\.refund.*stub/s,
  );
});

describe("which files count", () => {
  const sources = [
    "src/a.ts",
    "src/a.test.ts",
    "tests/b.ts",
    "dist/c.js",
    "dist/own/d.js",
    "packages/e/f.ts",
    "g.tsx",
    "node_modules-like/h.js",
  ];
  const blocks =
    '{ ignores: ["dist", "**/*.mjs"] }, { files: ["src/**/*.ts"], languageOptions: { parserOptions: { project: "./absent.json" } } }';
  const project = linkedProject(
    sources.map((path) => [path, MAILER]),
    blocks,
  );
  write(project, {
    "dist/own/eslint.config.mjs": "export default [{}];",
    "packages/e/eslint.config.mjs":
      'export default [{ files: ["*.ts"], settings: { stagean: { contents: ["Speed"] } } }, { ignores: ["*.mjs"] }];',
  });

  test("those that ESLint lints and the kinds that it lacks, less tests, and never with a type program", async () => {
    const linted = (await new ESLint({ cwd: project }).lintFiles("."))
      .map(({ filePath }) => relative(project, filePath))
      .sort();
    expect(await filesOf(project, "--include-tests")).toEqual(["g.tsx", ...linted]);
    expect(await filesOf(project)).toEqual(["g.tsx", "node_modules-like/h.js", "packages/e/f.ts", "src/a.ts"]);
    expect((await json(project)).totals.Speed).toEqual(lines({ Complete: 11 }));
  });

  test("a test that is named counts, and no file counts twice", async () => {
    expect(await filesOf(project, "tests", "src/a.test.ts", "src", "./src/a.ts")).toEqual([
      "src/a.test.ts",
      "src/a.ts",
      "tests/b.ts",
    ]);
  });
});

describe("without an ESLint config", () => {
  const files = {
    ".gitignore": "dist\n.next/\n",
    ".oxlintrc.json":
      '{ // Ours.\n"ignorePatterns": ["gen/**"], "settings": { "stagean": { "contents": ["Speed"] } }, }',
    "src/.gitignore": "*.out.js",
    ...Object.fromEntries(
      [
        ".pnp.cjs",
        ".pnp.loader.mjs",
        ".yarn/a.cjs",
        "dist/a.js",
        ".next/a.js",
        "gen/a.js",
        "src/a.out.js",
        "src/a.ts",
      ].map((path) => [path, MAILER]),
    ),
  };

  test.each(["before", "after"])("git's and oxlint's ignores and settings count, %s git init", async (when) => {
    const project = scratch(files);
    if (when === "after") await succeed(project, ["git", "init"]);
    const report = await json(project);
    expect([report.files.map(({ file }) => file), report.totals.Speed]).toEqual([
      ["src/a.ts"],
      lines({ Complete: 11 }),
    ]);
    expect(await filesOf(project, "dist", "src/a.out.js")).toEqual(["dist/a.js", "src/a.out.js"]);
  });

  test.each([".eslintrc.json", "oxlint.config.ts", "oxlint.config.mts"])("%s is said to be unread", async (name) => {
    const project = scratch({ [name]: "{}", "a.js": "" });
    expect((await stagean(project, "report")).stdout).toContain(`${name} is not read: `);
    write(project, { "eslint.config.mjs": "export default [{}];" });
    expect(await succeed(project, [process.execPath, CLI, "report"])).not.toContain("is not read");
  });

  test("a broken .oxlintrc.json is named", async () => {
    expect(await stagean(scratch({ ...files, ".oxlintrc.json": "{\n[" }), "report")).toMatchObject({
      status: 2,
      stderr: "stagean: .oxlintrc.json: not valid JSON (line 2).\n",
    });
  });
});

test("short flags, md, help, and an output file that the format does not fit", async () => {
  const project = scratch({ "a.ts": MAILER });
  expect(await stagean(project, "report", "-f", "md", "-o", "a.md")).toMatchObject({ status: 0, output: "" });
  expect(readFileSync(join(project, "a.md"), "utf8")).toMatch(/^## Stagean/);
  expect((await stagean(project, "report", "-o", "a.html")).stderr).toBe(
    "stagean: wrote text to a.html. For html, add --format html.\n",
  );
  expect((await stagean(project, "report", "-o", "-f", "md")).stderr).toContain("-o needs a value");
  expect(await stagean(project, "help")).toEqual(await stagean(project, "--help"));
  expect(await stagean(project, "help", "report")).toEqual(await stagean(project, "report", "--help"));
});

test("files as people save them give the same result", async () => {
  const project = scratch({
    "lf.ts": MAILER,
    "bom crlf.ts": `\uFEFF${MAILER.replaceAll("\n", "\r\n")}`,
    "Café é/cr.ts": MAILER.replaceAll("\n", "\r"),
    "tabs.ts": MAILER.replaceAll("  ", "\t").replace("Code Retry", "Code\u00a0Retry"),
  });
  symlinkSync("lf.ts", join(project, "link.ts"));
  symlinkSync(".", join(project, "loop"));
  const { files, annotations } = await json(project);
  expect(files).toHaveLength(5);
  expect(new Set(files.map(({ totals }) => JSON.stringify(totals))).size).toBe(1);
  expect(new Set(annotations.map(({ line, element, text }) => [line, element, text].join())).size).toBe(3);
});

test("a file that cannot be read is named, and the rest is reported, within 300 MB of heap", async () => {
  const project = scratch({
    "good.ts": MAILER,
    "unannotated.ts": "class {",
    "broken.ts": "/** @NoDocs */\nclass {",
    "deep.ts": `/** @NoDocs */ const a = ${"[".repeat(20_000)}${"]".repeat(20_000)};`,
    "dense.ts": `/** @NoDocs */\n${"a();".repeat(200_000)}`,
    "huge.ts": "",
    "large.ts": `/** @NoDocs */\n${"a();\n".repeat(1_200_000)}`,
    "utf16-bare.ts": Buffer.from(MAILER, "utf16le").swap16(),
  });
  truncateSync(join(project, "huge.ts"), 2 ** 30);
  symlinkSync("absent.ts", join(project, "dangling.ts"));
  const { status, stdout } = await run(project, [
    process.execPath,
    "--max-old-space-size=300",
    CLI,
    "report",
    "--format",
    "json",
  ]);
  const { files, errors } = JSON.parse(stdout);
  expect([status, files.map(({ file }) => file)]).toEqual([1, ["good.ts", "unannotated.ts"]]);
  expect(errors.map(({ file, message }) => `${file}: ${message}`)).toEqual([
    expect.stringMatching(/^broken.ts: Parsing error.*\(line 2\)$/),
    "dangling.ts: no such file or folder",
    "deep.ts: nested too deeply for the parser",
    expect.stringMatching(/^dense.ts: too large to parse: more than [\d,]+ tokens; give Node more memory/),
    "huge.ts: too large to read: 1024.0 MiB, and the limit is 256 MiB",
    "large.ts: too large to parse: 5.7 MiB, and the limit is 5 MiB",
    "utf16-bare.ts: encoded as UTF-16; save it as UTF-8",
  ]);
});

test.each([
  [["absent"], "absent: no such file or folder"],
  [["notes.txt"], "notes.txt: no JavaScript or TypeScript file"],
  [["--colour"], "Unknown flag --colour"],
  [["--format"], "--format needs a value"],
  [["--format", "xml"], "--format xml: not a format"],
  [["--include-tests=no"], "--include-tests takes no value"],
  [["--output", "no/such/out.txt"], "there is no folder no/such"],
  [["--coverage", "absent.json"], "--coverage absent.json: no such file"],
  [["--coverage", "notes.txt"], "--coverage notes.txt: not valid JSON"],
  [["--coverage", "summary.json"], "--coverage summary.json: not Istanbul's"],
  [["--coverage", "empty.json"], "--coverage empty.json: it measures none"],
  [["settings"], "settings.stagean.version is 2"],
  [["config", "--fail-on", "todo"], "config/eslint.config.mjs cannot be loaded: Unexpected end of input"],
])("report %j is refused in one line", async (args, message) => {
  const folders = {
    settings: "export default [{ settings: { stagean: { version: 2 } } }];",
    config: "export default [",
  };
  const project = scratch({
    "a.ts": MAILER,
    "notes.txt": "x",
    "summary.json": { total: { lines: {} } },
    "empty.json": {},
  });
  if (folders[args[0]]) write(project, { [`${args[0]}/eslint.config.mjs`]: folders[args[0]] });
  const { status, stdout, stderr } = await stagean(project, "report", ...args);
  expect([status, stdout, stderr.split("\n")]).toEqual([2, "", [expect.stringContaining(message), ""]]);
});

test("--help, --version and a wrong command", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(await stagean(ROOT, "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(await stagean(ROOT, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/report.*stamp.*verify/s),
  });
  expect(await stagean(ROOT, "repot")).toMatchObject({
    status: 2,
    stderr: "stagean: Unknown command repot. Did you mean report?\n",
  });
  expect(await stagean(ROOT)).toMatchObject({ status: 2, stdout: "" });
});

test("--output is written whole or not at all", async () => {
  const project = scratch({ "a.ts": MAILER.repeat(20), "out.txt": "old" });
  const limited = await run(project, [
    "sh",
    "-c",
    'ulimit -f 1; exec "$@"',
    "sh",
    process.execPath,
    CLI,
    "report",
    "--output",
    "out.txt",
  ]);
  expect([limited.status, readFileSync(join(project, "out.txt"), "utf8"), readdirSync(project)]).toEqual([
    1,
    "old",
    ["a.ts", "out.txt"],
  ]);
  expect(await stagean(project, "report", "--output", "out.txt")).toMatchObject({ status: 0, output: "" });
  expect(readFileSync(join(project, "out.txt"), "utf8")).toContain("a.ts:6");
});

test("a closed pipe ends quietly", async () => {
  const child = start(scratch({ "a.ts": MAILER.repeat(500) }), [process.execPath, CLI, "report", "--format", "json"]);
  child.stdout.destroy();
  const [status, stderr] = await Promise.all([
    new Promise((resolve) => child.on("close", resolve)),
    child.stderr.toArray(),
  ]);
  expect([status, stderr]).toEqual([0, []]);
});

describe("annotation text stays text", () => {
  const text = "a | b \\| <b>c</b> [d](javascript:e) ![f](g) `h` *i* &amp; \u001b[2J\u009b @kim";
  const project = scratch({ "a|b.ts": `/** @DraftCode ${text}\n * next line */ function f() {}` });

  test("on the terminal", async () => {
    const { stdout } = await stagean(project, "report");
    expect(stdout).toContain("\\u001b[2J\\u009b @kim next line");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });

  test("in a Markdown table", async () => {
    const markdown = new MarkdownIt({ html: true });
    const html = markdown.render((await stagean(project, "report", "--format", "markdown")).stdout);
    const cells = [...html.slice(html.indexOf("Open items")).matchAll(/<td>(.*)<\/td>/g)].map((match) => match[1]);
    const shown = markdown.utils
      .escapeHtml(text.replace("\u001b", "\\u001b").replace("\u009b", "\\u009b"))
      .replace("`h`", "<code>h</code>")
      .replace("@kim", "<code>@kim</code>");
    expect(cells).toEqual(["a|b.ts:1", "f", "<code>@DraftCode</code>", `${shown} next line`]);
  });
});

test("Markdown fits in a pull request comment, and says what it left out", async () => {
  const { stdout } = await stagean(scratch({ "a.ts": MAILER.repeat(1000) }), "report", "--format", "markdown");
  expect(stdout.length).toBeLessThan(65_536);
  expect(stdout).toMatch(/and [\d,]+ more/);
});

test.skipIf(process.platform !== "linux" || !existsSync("/usr/bin/script"))(
  "colour only on a terminal, and not with NO_COLOR",
  async () => {
    const project = scratch({ "a.ts": MAILER });
    const onTerminal = (NO_COLOR) =>
      succeed(project, ["script", "-qec", '"$NODE" "$CLI" report', "/dev/null"], {
        NO_COLOR,
        TERM: "xterm",
        NODE: process.execPath,
        CLI,
      });
    expect(await onTerminal("")).toContain("\u001b[33m@DraftCode");
    expect(await onTerminal("1")).not.toContain("\u001b[33m");
    expect(await succeed(project, [process.execPath, CLI, "report"], { NO_COLOR: "" })).not.toContain("\u001b");
  },
);

const RAGGED = {
  "a.ts": `function pay() { go(); /* TODO(PAY-12): retry ${"again and ".repeat(30)}stop */ }\n// FIXME: b`,
  "deep/in/a/folder/b.ts": "function ship() { go(); /* In a real app it books a courier. */ }",
};

test("piped text opens with totals, and has one item to a line in columns that hold", async () => {
  const [totals, ...rest] = (await stagean(scratch(RAGGED), "report")).stdout.split("\n");
  expect([totals, ...rest.slice(0, 7).map((line) => line.slice(0, 62))]).toEqual([
    "Stagean: 2 files, 3 lines, 3 open items (2 TODOs, 1 placeholder)",
    "",
    "  a.ts:1                   TODO(PAY-12)  pay     retry again a",
    "  a.ts:2                   FIXME         (file)  b",
    "",
    "  deep/in/a/folder/b.ts:1  stand-in      ship    In a real app",
    "",
    "Nothing has a tag yet. To tag this work as unfinished in the c",
  ]);
});

test.skipIf(!existsSync("/usr/bin/script")).each([
  [100, 49],
  [50, 18],
])("a terminal of %i columns gets the words wrapped, with a hanging indent", async (columns, indent) => {
  const command = `stty cols ${columns}; "$NODE" "$CLI" report`;
  const output = await succeed(scratch(RAGGED), ["script", "-qec", command, "/dev/null"], {
    NODE: process.execPath,
    CLI,
  });
  const lines = output.split("\r\n");
  expect(lines.filter((line) => line.length > columns)).toEqual([]);
  expect(lines.find((line) => line.endsWith("stop")).search(/\S/)).toBe(indent);
  expect([output.match(/again/g).length, output.includes("deep/in/a/folder/b.ts:1")]).toEqual([30, true]);
});
