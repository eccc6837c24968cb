import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { readPage, scratch, write } from "../support/project.js";
import { installed, TOOLCHAIN } from "./support/install.js";
import { blocksIn, tarballFile, typed } from "./support/manual.js";
import { git, repository } from "../integration/support/repository.js";
import { run } from "../integration/support/run.js";

/** The commands of a `console` block, each with the output that the block shows for it. */
const commandsIn = (block) =>
  block
    .split(/^\$ /m)
    .slice(1)
    .map((each) => /(.*)\n([^]*)/.exec(each).slice(1));

test("getting-started.md gives the output that it shows", async () => {
  const [[, path, , code], ...blocks] = readPage("docs/getting-started.md").matchAll(
    /^(?:`(\S+)`:\n\n)?```(\w+)\n(.*?)^```$/gms,
  );
  const project = await repository({
    "package.json": { name: "shop", type: "module" },
    ".gitignore": "node_modules",
    [path]: code,
    ...tarballFile(),
  });
  const anywhere = (output) =>
    output
      .replaceAll(project, "/shop")
      .replace(/(?<=^Since )\w{10}/m, "HEAD")
      .trim();
  const refused = [];
  for (const [, file, language, text] of blocks) {
    if (file) {
      write(project, { [file]: text });
    } else if (language === "sh") {
      expect(await typed(project, text)).toMatchObject({ status: 0 });
    } else {
      for (const [line, shown] of commandsIn(text)) {
        const { status, stdout } = await typed(project, line);
        expect.soft(anywhere(stdout), line).toBe(anywhere(shown));
        if (status !== 0) refused.push(line);
      }
    }
  }
  expect(refused).toEqual(["npx eslint", "npx eslint", 'git add -A && git commit -qm "Ship orders"']);
  expect(await git(project, "log", "--format=%s", "main..")).toBe("Show preorders\nShip orders\nAdd Stagean");
});

test("the README's first report adds nothing to the project, and its commands set up the rules and a gate", async () => {
  const page = readPage("README.md");
  const project = await repository({
    "package.json": { name: "shop" },
    ".gitignore": "node_modules",
    ...tarballFile(),
    "src/pay.ts":
      'export function charge() {\n  // TODO(PAY-12): retry on timeouts\n  send();\n}\nexport function refund() {\n  throw new Error("Not implemented");\n}\n',
    "src/ship.vue":
      "<script setup>\nfunction ship() {\n  // In a real app this would book a courier.\n  pack(); }\n</script>\n",
  });
  const [[line, shown]] = commandsIn(/```console\n(\$ npx --package.*?)```/s.exec(page)[1]);
  // npx asks before it unpacks the tarball.
  expect(await typed(project, line.replace("npx", "npx --yes"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(shown),
  });
  expect(await git(project, "status", "--porcelain", "--ignored")).toBe("");

  const blockWith = (text) => blocksIn(page, "sh").find((block) => block.includes(text));
  const [install, gate] = [blockWith("npx stagean init\n"), blockWith("init pre-commit")];
  const [check] = /node_modules\/\.bin\/eslint --max-warnings 0/.exec(page);
  for (const each of [`set -e\n${install}`, check, gate, "git add -A && git commit -m Gate"]) {
    expect(await typed(project, each), each).toMatchObject({ status: 0 });
  }
  write(project, { "src/tax.js": "/** @CompleteTests */\nexport function tax() {}\n" });
  expect(await typed(project, check)).toMatchObject({ status: 1 });
  write(project, { "src/tax.js": "export function tax() {} // TODO: round\n" });
  expect(await typed(project, "git add -A && git commit -m Tax")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("src/tax.js:1"),
  });
});

test("the recipes of docs/ci.md, in a workspace with a config for each package", async () => {
  const page = readPage("docs/ci.md");
  const [github, gitlab] = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text));
  const job = github.jobs.stagean;
  const [branch, hook, uncommitted, ...release] = page.match(/(?<=```sh\n).*/g);
  const checks = [
    branch,
    ...job.steps.slice(-2).map((step) => step.run),
    gitlab.stagean.script.at(-1),
    uncommitted,
    hook,
  ];
  const own = (settings) => `import stagean from "eslint-plugin-stagean";\nimport tseslint from "typescript-eslint";
      export default [...tseslint.configs.recommended, stagean.configs.recommended,
        { languageOptions: { parserOptions: { tsconfigRootDir: import.meta.dirname } } }, ${JSON.stringify({ settings })}];`;
  const stub = (name) => `/** @Soon */\nexport function ${name}(): void {}\n`;
  const folder = await installed(TOOLCHAIN, {
    ".gitignore": "node_modules",
    "eslint.config.mjs": "export default [{}];",
    "packages/till/eslint.config.mjs": own({ stagean: { annotations: { Soon: { as: "StubCode" } } } }),
    "packages/safe/eslint.config.mjs": own({}),
  });
  await repository({ "packages/till/a.ts": stub("pay") }, folder);
  await git(folder, "update-ref", "refs/remotes/origin/main", "main");
  const env = {
    GITHUB_BASE_REF: "main",
    GITHUB_STEP_SUMMARY: join(scratch(), "summary.md"),
    CI_MERGE_REQUEST_DIFF_BASE_SHA: await git(folder, "rev-parse", "main"),
  };
  const statuses = async (recipes, files) => {
    await git(write(folder, files), "add", "-A");
    const runs = await Promise.all(recipes.map((line) => run(folder, ["sh", "-c", line], env)));
    return runs.map(({ status }) => status).join("");
  };
  const all = [...release, ...checks];

  expect([job.steps[0].with, gitlab.stagean.variables]).toEqual([{ "fetch-depth": 0 }, { GIT_DEPTH: 0 }]);
  expect(await statuses(all, { "packages/till/a.ts": stub("pay") + stub("refund") })).toBe("11000000");
  expect(await statuses(release, { "packages/till/a.ts": "export {};" })).toBe("00");
  const unmarked = 'export function open(): void { throw new Error("Not implemented"); }';
  expect(await statuses(all, { "packages/safe/b.ts": unmarked })).toBe("11111111");
  expect(readFileSync(env.GITHUB_STEP_SUMMARY, "utf8")).toMatch(/failed.*open.*To pass.*### Finished.*pay/s);
  for (const [code, verdicts] of [
    [`/** @DraftCode Soon. */\n${unmarked}`, "11"],
    [`/** @file @DraftCode Soon. */\n\n${unmarked}`, "11"],
    ["/** @StubApi */\nexport const door = 1;", "11"],
    ["/** Opens. @StubDocs @StubTests @DraftApi Soon. */\nexport const door = 1;", "00"],
    ["/** @NoDocs @NoTests @NoApi */\nexport const door = 1;", "00"],
    ["/** @DraftCode */\nexport function open(): void { turn(); /* In a real app it has a code. */ }", "00"],
  ]) {
    expect(await statuses(release, { "packages/safe/b.ts": code }), code).toBe(verdicts);
  }
  expect(await statuses([release[0].replace("StubApi", "StubApi,placeholder"), branch], {})).toBe("10");
  expect(await statuses(release, { "packages/safe/b.ts": "export {};", "packages/safe/b.test.ts": unmarked })).toBe(
    "11",
  );
});
