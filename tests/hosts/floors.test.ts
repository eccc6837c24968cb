import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { minVersion } from "semver";
import { expect, test } from "vitest";
import { ROOT, write } from "../support/project.js";
import { installed } from "./support/install.js";
import { commit, repository } from "../integration/support/repository.js";
import { bin, findings, run, succeed } from "../integration/support/run.js";

const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

test("every dependency works at the oldest version that its range allows, and none is installed twice", async () => {
  const floors = Object.entries({ ...dependencies, ...peerDependencies }).map(
    ([name, range]) => `${name}@${minVersion(range)}`,
  );
  const project = await installed([...floors, "typescript@5.5.4"], {
    ".gitignore": "node_modules\n*.tgz",
    "eslint.config.js": `import parser from "@typescript-eslint/parser"; import stagean from "eslint-plugin-stagean";
      export default [{ files: ["src/*.ts"], ...stagean.configs["strict-type-checked"],
        languageOptions: { parser, parserOptions: { project: true, tsconfigRootDir: import.meta.dirname } } }];`,
    "tsconfig.json": { compilerOptions: { types: [] } },
    ".oxlintrc.json": '{ "ignorePatterns": ["*.{gen,auto}.js"], }',
    "pnpm-workspace.yaml": "packages: [libs/*]",
    "libs/safe/package.json": { name: "safe", version: "2.0.0" },
    "src/package.json": { name: "till", dependencies: { safe: "workspace:*" } },
    "src/a.ts": "/** @StubCode [safe@2] Ask **them**. */\nexport function pay() {}\n",
    "src/b.ts": 'import { pay } from "./a";\npay();\n',
    "c.svelte": "<p>{/* TODO: round */ a}</p><!-- TODO: name -->",
    "d.cjs": "// TODO: cache\nreturn;",
    "e.gen.js": "// TODO: no",
  });
  expect(readdirSync(join(project, "node_modules/eslint-plugin-stagean"))).not.toContain("node_modules");
  expect(await findings(project, "src")).toEqual(["src/a.ts:1 no-overdue", "src/b.ts:2 no-unfinished-use"]);

  const stagean = async (...args) => (await run(project, [bin(project, "stagean"), ...args])).output;
  expect(await stagean("report", "--no-config", "-f", "html")).toMatch(/4 open items.*<strong>them/s);
  await stagean("stamp", "src/b.ts", "--as", "Cleared", "--by", "kim");
  await commit(await repository({}, project));
  write(project, { "src/b.ts": `${readFileSync(join(project, "src/b.ts"), "utf8")}pay();\n` });
  expect(await stagean("verify", "src", "--diff")).toContain("+pay();");
  const tarball = (await succeed(project, ["npm", "pack", "--silent"])).trim();
  expect(await stagean("verify", "--packed", tarball)).toContain("c.svelte: missing");
});
