import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { readPage, ROOT, scratch, write } from "../support/project.js";
import { BARE_DRAFT, installed, TOOLCHAIN } from "./support/install.js";
import { PLAIN_CONFIG } from "../integration/support/repository.js";
import { bin, findings, run, succeed } from "../integration/support/run.js";

describe("the installed tarball", () => {
  let project;
  const node = (...args) => succeed(project, [process.execPath, ...args]);
  const eslint = (...args) => run(project, [bin(project, "eslint"), ...args]);
  beforeAll(async () => {
    const readme = readPage("README.md");
    const added = /```diff\n(.*?)```/s.exec(readme)[1].match(/(?<=^\+).*/gm);
    const config = `import tseslint from "typescript-eslint";\n${added[0]}\nexport default [...tseslint.configs.recommended, ${added[1]}];`;
    project = await installed(TOOLCHAIN, { "eslint.config.js": config });
  });

  test("fails on a violation with the README's lines, and passes once it is mended", async () => {
    write(project, { "src/pay.ts": BARE_DRAFT });
    expect(await eslint("src")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("stagean/draft-needs-comment"),
    });
    write(project, { "src/pay.ts": BARE_DRAFT.replace("Code", "Code Round to cents.") });
    expect(await eslint("src")).toMatchObject({ status: 0, output: "" });
    expect(await succeed(project, [bin(project, "stagean"), "report", "src"])).toContain("src/pay.ts:1");
  });

  test("bad settings give one message and no stack", async () => {
    write(project, {
      "bad/a.js": "",
      "bad/b.js": "",
      "bad/eslint.config.js": PLAIN_CONFIG.replace("]", ", { settings: { stagean: { version: 2 } } }]"),
    });
    const { status, stderr } = await eslint("bad");
    expect(status).toBe(2);
    expect(stderr.match(/settings\.stagean\.version is 2, but must be one of "1.3", "1.0"/g)).toHaveLength(1);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("import and require give one plugin, which loads no other package but its rule helper", async () => {
    const script = `
      const plugin = require("eslint-plugin-stagean");
      const loaded = Object.keys(require.cache).map((path) => /node_modules.((?:@[^/]+.)?[^/]+)/.exec(path)[1]);
      import("eslint-plugin-stagean").then((esm) => console.log(JSON.stringify({
        same: esm.default === plugin, loaded: [...new Set(loaded)].sort(), meta: plugin.meta,
        pages: Object.values(plugin.rules).map((rule) => rule.meta.docs.url),
        decorator: typeof require("eslint-plugin-stagean/annotations").NoDocs,
      })));`;
    const { pages, ...rest } = JSON.parse(await node("--input-type=commonjs", "-e", script));
    expect(rest).toEqual({
      same: true,
      loaded: ["@typescript-eslint/utils", "eslint-plugin-stagean"],
      meta: { name: "eslint-plugin-stagean", version: expect.stringMatching(/^\d+\.\d+\.\d+/), namespace: "stagean" },
      decorator: "function",
    });
    // Once package.json names a repository, a link leads to the same path on the web.
    const paths = pages.map((url) =>
      join(project, "node_modules/eslint-plugin-stagean", /docs\/rules\/.*/.exec(url)[0]),
    );
    expect(paths.filter(existsSync)).toHaveLength(readdirSync(join(ROOT, "docs/rules")).length);
    if (!JSON.parse(readPage("package.json")).repository) expect(pages.map((url) => fileURLToPath(url))).toEqual(paths);
  });

  test.each([
    ["standard", false],
    ["legacy", true],
  ])("types fit defineConfig and %s decorators, from ESM and CommonJS", async (name, experimentalDecorators) => {
    const code = `
      import { defineConfig } from "eslint/config";
      import stagean, { type NoOverdueOptions, type RuleOptions, type Settings } from "eslint-plugin-stagean";
      import { DraftCode, NoDocs, getAnnotations, type Annotation } from "eslint-plugin-stagean/annotations";
      defineConfig(stagean.configs.strict, { plugins: { stagean }, extends: [stagean.configs["recommended-type-checked"]] });
      // @ts-expect-error There is no such config.
      stagean.configs.lenient;
      const settings: Settings = { contents: ["Speed"], defaults: { Speed: "No" }, annotations: { beta: { as: "DraftApi" } } };
      const options: [RuleOptions["min-stage"], NoOverdueOptions] = [{ stages: { Code: "Draft" } }, { dates: false }];
      // @ts-expect-error There is no such stage.
      settings.defaults = { Tests: "None" };
      // @ts-expect-error There is no such option.
      options[0] = { stage: {} };
      @NoDocs class Till { @DraftCode("Round.") total = 0; @NoDocs tip = 0; @NoDocs() pay() {} @NoDocs static get open() { return 1; } }
      const found: Annotation[] = getAnnotations(Till, "total");
      console.log(found[0]?.text);`;
    const compilerOptions = { strict: true, module: "node20", target: "es2022", types: [], experimentalDecorators };
    write(project, {
      [`${name}/a.mts`]: code,
      [`${name}/b.cts`]: code,
      [`${name}/tsconfig.json`]: { compilerOptions },
    });
    await succeed(project, [bin(project, "tsc"), "-p", name]);
    expect([await node(`${name}/a.mjs`), await node(`${name}/b.cjs`)]).toEqual(["Round.\n", "Round.\n"]);
  });

  test("--cache and --concurrency see the same, and see an edit", async () => {
    write(project, Object.fromEntries(["a", "b", "c", "d"].map((name) => [`many/${name}.ts`, BARE_DRAFT])));
    const expected = ["a", "b", "c", "d"].map((name) => `many/${name}.ts:1 draft-needs-comment`);
    expect(await findings(project, "many", "--concurrency", "2")).toEqual(expected);
    expect(await findings(project, "many", "--cache")).toEqual(expected);
    write(project, { "many/a.ts": "export {};\n" });
    expect(await findings(project, "many", "--cache", "--concurrency", "2")).toEqual(expected.slice(1));
  });

  test("the three autofixes adopt a file when they are turned on from the command line", async () => {
    const pay =
      'export function charge() {\n  // TODO(PAY-12): retry on timeouts\n  send();\n}\nexport function refund() {\n  throw new Error("Not implemented"); }\n';
    const ship = "function ship() {\n  // In a real app this would book a courier.\n  pack(); }\n";
    const adopting = write(join(project, "adopting"), {
      "a.js": pay + ship,
      "eslint.config.js": PLAIN_CONFIG.replace("recommended", "strict"),
    });
    const rules = ["todo", "placeholder", "stub"].flatMap((kind) => [
      "--rule",
      `stagean/no-untracked-${kind}: [2, {autofix: true}]`,
    ]);
    await succeed(adopting, [bin(project, "eslint"), "--fix", ...rules]);
    expect(readFileSync(join(adopting, "a.js"), "utf8").match(/@\w+/g)).toEqual([
      "@DraftCode",
      "@StubCode",
      "@DraftCode",
    ]);
  });

  test.for(["22", "24"])("runs on Node %s", async (major, { skip }) => {
    const program = process.env[`NODE_${major}`];
    skip(!program, `NODE_${major} does not name a Node ${major} program.`);
    const other = (...args) => run(project, [program, ...args]);
    write(project, { "nodes/a.ts": BARE_DRAFT });
    expect((await other("-p", "process.version + ' ' + require('eslint-plugin-stagean').meta.name")).output).toMatch(
      new RegExp(`^v${major}\\.\\S+ eslint-plugin-stagean\n$`),
    );
    expect(await other(bin(project, "eslint"), "nodes")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("draft-needs-comment"),
    });
    expect(await other(bin(project, "stagean"), "report", "nodes", "--format", "html")).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect((await other(bin(project, "stagean"), "stamp", "nodes/a.ts", "--as", "Cleared", "--by", "kim")).status).toBe(
      0,
    );
    expect((await other(bin(project, "stagean"), "verify", "nodes", "--require", "Cleared")).status).toBe(0);
  });
});

test("publint and are-the-types-wrong are clean", async () => {
  expect(await succeed(ROOT, [bin(ROOT, "publint"), "run", "--strict", inject("tarball")])).toContain("All good");
  expect(await succeed(ROOT, [bin(ROOT, "attw"), inject("tarball")])).toContain("No problems found");
});

test("installs from a git URL", async () => {
  const repository = scratch();
  const tracked = await succeed(ROOT, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const path of tracked.split("\0").filter((each) => each && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, path), join(repository, path));
  }
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "Test"],
  ]) {
    await succeed(repository, ["git", ...args]);
  }
  const project = await installed(
    [TOOLCHAIN[0]],
    { "eslint.config.js": PLAIN_CONFIG, "a.js": BARE_DRAFT },
    `git+file://${repository}`,
  );
  expect(await findings(project)).toEqual(["a.js:1 draft-needs-comment"]);
});

test("under ESLint 8, the commands name the version that they need", async () => {
  const project = await installed(["eslint@8", "--legacy-peer-deps"], {
    "eslint.config.js": PLAIN_CONFIG,
    "a.js": BARE_DRAFT,
  });
  expect(await run(project, [bin(project, "stagean"), "report"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs ESLint 9 or later"),
  });
});

test("stagean-annotations packs from the same source, with no dependencies, and loads in Jest", async () => {
  const folder = scratch();
  await succeed(ROOT, ["npm", "run", "pack:annotations", "--", folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  const project = await installed([], {}, tarball);
  expect(readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "stagean-annotations",
  ]);
  const script =
    'const a = require("stagean-annotations"); class Till {} a.StubCode("Soon.")(Till); a.assertFinished(Till);';
  expect((await run(project, [process.execPath, "--input-type=commonjs", "-e", script])).stderr).toContain(
    "Till: @StubCode Soon.",
  );

  await succeed(project, [
    "npm",
    "install",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    "jest@30",
    inject("tarball"),
  ]);
  write(project, {
    "a.test.cjs": `test("both packages load, and share their table", () => {
      class Till {}
      require("stagean-annotations").NoDocs(Till);
      expect(require("eslint-plugin-stagean/annotations").getAnnotations(Till)).toHaveLength(1);
    });`,
  });
  expect((await run(project, [bin(project, "jest")])).stderr).toMatch(/Tests: +1 passed, 1 total/);
  expect(await succeed(ROOT, [bin(ROOT, "publint"), "run", "--strict", tarball])).toContain("All good");
  expect(await succeed(ROOT, [bin(ROOT, "attw"), tarball])).toContain("No problems found");
});
