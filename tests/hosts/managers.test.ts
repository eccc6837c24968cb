import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { readPage, scratch, write } from "../support/project.js";
import { BARE_DRAFT, installed } from "./support/install.js";
import { PLAIN_CONFIG } from "../integration/support/repository.js";
import { findings, run, succeed } from "../integration/support/run.js";

let env;
beforeAll(async () => {
  const tools = await installed(["pnpm@10"], {}, "@yarnpkg/cli-dist@4.18.1");
  env = {
    PATH: join(tools, "node_modules/.bin") + delimiter + process.env.PATH,
    YARN_NPM_REGISTRY_SERVER: (await succeed(tools, ["npm", "config", "get", "registry"])).trim(),
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
  };
});

test.concurrent.for([
  ["npm", "install --prefer-offline --no-audit --no-fund", "npm pack", "npx"],
  ["pnpm", "install --prefer-offline", "pnpm pack", "pnpm exec"],
  ["yarn", "install", "yarn pack --out till-1.0.0.tgz", "yarn"],
])(
  "%s, with TypeScript 7 and no ESLint config: the report and the publishing recipe",
  async ([manager, install, pack, exec]) => {
    const devDependencies = { typescript: "7", "eslint-plugin-stagean": `file:${inject("tarball")}` };
    const project = scratch({
      "package.json": {
        name: "till",
        version: "1.0.0",
        files: ["src"],
        scripts: { prepublishOnly: "exit 0" },
        devDependencies,
      },
      ".gitignore": "dist\n",
      "src/a.tsx": `/** @NoDocs */\nexport const A = (props: { b: 1 }) => <p>${"<b>c</b>".repeat(500)}</p>;\n`,
      "src/b.js": "// TODO: round\nexport const b = 1;\n",
      "dist/c.js": "// TODO: built",
    });
    const shell = (line) => run(project, ["sh", "-c", line.replaceAll("npx", exec)], env);
    expect(await shell(`${manager} ${install} && npx tsc --version`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Version 7"),
    });

    const { stdout, stderr } = await shell("npx stagean report -f json");
    const { files, annotations, todos } = JSON.parse(stdout);
    expect([stderr, files.map(({ file }) => file), annotations.length, todos.length]).toEqual([
      "",
      ["src/a.tsx", "src/b.js"],
      1,
      1,
    ]);

    if (manager === "npm") {
      write(project, { "lint.mjs": PLAIN_CONFIG, "dist/d.js": BARE_DRAFT });
      expect(await findings(project, "--config", "lint.mjs", "dist")).toEqual(["dist/d.js:1 draft-needs-comment"]);
    }

    const init = await shell("npx stagean init");
    expect([init.status, init.stdout]).toEqual([manager === "yarn" ? 1 : 0, expect.stringContaining("TypeScript 7")]);
    const node = manager === "yarn" ? "yarn node" : "node";
    const parser = await shell(`${node} -e 'import("eslint-plugin-stagean").then((all) => all.default.parser)'`);
    expect(parser.stderr).toMatch(/stagean\.parser cannot load.*TypeScript 7/);

    const keys = scratch();
    await succeed(keys, ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", "key"]);
    write(project, { allowed_signers: `kim ${readFileSync(join(keys, "key.pub"), "utf8")}` });
    const page = readPage("docs/stamps.md");
    const [, stamp, verify] = /```sh\nnpm pack.*\n(.*)\n(.*) && npm publish/.exec(page);
    const signed = (line) => `${line.replace("~/.ssh/id_ed25519", join(keys, "key"))} --by kim`;
    const reviewed = signed("npx stagean stamp package.json src/* --as Cleared --detached --key ~/.ssh/id_ed25519");
    expect((await shell(`${reviewed} && ${pack} && ${verify}`)).status).toBe(manager === "npm" ? 0 : 1);
    expect(await shell(`${signed(stamp)} && ${verify} && npx stagean verify`)).toMatchObject({ status: 0 });
    write(project, { "src/b.js": "export const b = 2;\n" });
    expect(await shell(`${pack} && ${verify}`)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/b.js: stale.*Failed: 2 problems/s),
    });
  },
);
