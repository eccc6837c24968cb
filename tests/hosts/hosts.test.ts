import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { dedent } from "../support/lint.js";
import { scratch, write } from "../support/project.js";
import { BARE_DRAFT, installed, locked, TOOLCHAIN } from "./support/install.js";
import { PLAIN_CONFIG } from "../integration/support/repository.js";
import { connect } from "./support/language-client.js";
import { bin, findings, run, succeed } from "../integration/support/run.js";

const config = (imports, blocks) =>
  `import stagean from "eslint-plugin-stagean";\n${imports}\nexport default [${blocks}];\n`;
const read = (...path) => readFileSync(join(...path), "utf8");

describe("with ESLint 10", () => {
  let project;
  beforeAll(async () => {
    project = await installed([
      ...TOOLCHAIN,
      ...["eslint-plugin-jsdoc", "eslint-plugin-tsdoc"].map(locked),
      ...[
        "vue-eslint-parser@10.5.1",
        "svelte-eslint-parser@1.13.0",
        "svelte@5.61.1",
        "oxlint@1.98.0",
        "typedoc@0.28.20",
        "@angular-eslint/template-parser@21",
        "@angular-eslint/eslint-plugin-template@21",
      ],
      ...["@eslint/json@2.1.2", "@eslint/markdown@9.0.0", "@eslint/css@2.0.1"],
    ]);
  });

  test.each([
    ["vue", "vue-eslint-parser", "<template><p>/** @DraftCode */ é</p></template>"],
    ["svelte", "svelte-eslint-parser", "<p>/** @DraftCode */ é</p>"],
  ])("%s script blocks", async (extension, parser, markup) => {
    const file = `${extension}/Till.${extension}`;
    const component = (tag) =>
      dedent(`
        ${markup}
        <script lang="ts">
        /** @NoTests */
        import "./a";
        /** @CompleteTests @DraftCode */
        const total: number = 1;
        /** @${tag} Soon. */
        function pay() {}
        </script>
      `);
    const imports = `import parser from "${parser}"; import tseslint from "typescript-eslint";`;
    const blocks = `stagean.configs.recommended, { files: ["*.${extension}"], languageOptions: { parser, parserOptions: { parser: tseslint.parser } } }`;
    write(project, { [file]: component("NoCode"), [`${extension}/eslint.config.js`]: config(imports, blocks) });
    expect(await findings(project, extension, "--fix")).toEqual([`${file}:5 draft-needs-comment`]);
    expect(read(project, file)).toBe(component("StubCode"));

    const stagean = (...args) => succeed(project, [bin(project, "stagean"), ...args]);
    const { annotations } = JSON.parse(await stagean("report", extension, "--format", "json"));
    expect(annotations.map(({ element }) => element)).toEqual(["(file)", "total", "total", "pay"]);
    expect(JSON.parse(await stagean("report", file, "--format", "json", "--no-config")).annotations).toEqual(
      annotations,
    );
    await stagean("stamp", `${file}#pay`, file, "--as", "Cleared", "--by", "kim");
    expect(await stagean("verify", file, "--require", "Cleared")).toContain("2 valid stamps");
    expect(await findings(project, extension)).toHaveLength(1);

    write(project, { [file]: `${component("StubCode")}<style lang="sass"></style>\n` });
    expect(
      (await run(project, [bin(project, "stagean"), "stamp", file, "--as", "Cleared", "--by", "kim"])).stderr,
    ).toMatch(/sass block.*--detached/);
  });

  test("Angular, with template files and inline templates", async () => {
    const imports = `import tseslint from "typescript-eslint";
      import parser from "@angular-eslint/template-parser";
      import template from "@angular-eslint/eslint-plugin-template";`;
    const blocks = `stagean.configs.all,
      { files: ["**/*.ts"], languageOptions: { parser: tseslint.parser }, processor: template.processors["extract-inline-html"] },
      { files: ["**/*.html"], languageOptions: { parser }, plugins: { template }, rules: { "template/alt-text": "error" } }`;
    const markup = "<!-- @DraftCode x --><button>Pay</button><img>";
    const component = (tag) =>
      dedent(`
        import { Component } from "@angular/core";
        @Component({ template: \`${markup}\` })
        export class Till {
          /** @${tag} Soon. */
          pay() {}
        }
      `);
    write(join(project, "angular"), {
      "eslint.config.js": config(imports, blocks),
      "page.html": markup,
      "till.component.ts": component("NoCode"),
    });
    expect((await findings(project, "angular", "--fix")).sort()).toEqual([
      "angular/page.html:1 template/alt-text",
      "angular/till.component.ts:2 template/alt-text",
      "angular/till.component.ts:4 min-stage",
    ]);
    expect(read(project, "angular/till.component.ts")).toBe(component("StubCode"));
  });

  test("oxlint shows one script of a component, and nothing is said that depends on the other", async () => {
    const folder = write(join(project, "scripts"), {
      ".oxlintrc.json": {
        jsPlugins: ["eslint-plugin-stagean"],
        categories: { correctness: "off" },
        rules: Object.fromEntries(
          ["no-redundant-complete", "no-stale-stamp", "no-nocode"].map((rule) => [`stagean/${rule}`, "error"]),
        ),
      },
      "Till.vue": dedent(`
        <script>
        /** @file @DraftCode Rounding. */

        export const name = "till";
        </script>
        <script setup>
        /** @CompleteCode */
        function open() {}
        /** @NoCode */
        function pay() {}
        </script>
      `),
    });
    await succeed(folder, [bin(project, "stagean"), "stamp", "Till.vue", "--as", "Cleared", "--by", "kim"]);
    const before = read(folder, "Till.vue");
    const { diagnostics } = JSON.parse((await run(folder, [bin(project, "oxlint"), "--format", "json"])).stdout);
    expect(diagnostics.map(({ code }) => code)).toEqual(["stagean(no-nocode)"]);
    await run(folder, [bin(project, "oxlint"), "--fix"]);
    expect(read(folder, "Till.vue")).toBe(before.replace("NoCode", "StubCode"));
  });

  test("a config that also lints JSON, Markdown and CSS", async () => {
    const imports = ["json", "markdown", "css"].map((name) => `import ${name} from "@eslint/${name}";`).join("");
    const blocks = `stagean.configs.all, { rules: { "stagean/require-stamp": "error" } },
      { files: ["*.json", "*.md", "*.css"], rules: { "stagean/no-unfinished-use": "error" } },
      { files: ["*.json"], plugins: { json }, language: "json/jsonc" },
      { files: ["*.md"], plugins: { markdown }, language: "markdown/gfm" },
      { files: ["*.css"], plugins: { css }, language: "css/css" },
      { ignores: ["eslint.config.js"] }`;
    const comments = "/** @NoCode */ /* TODO: round */";
    write(join(project, "mixed"), {
      "eslint.config.js": config(imports, blocks),
      "a.json": `${comments} {}`,
      "a.md": comments,
      "a.css": comments,
      "a.js": "/** @DraftCode */ class A {}",
    });
    expect(await findings(project, "mixed")).toEqual(["mixed/a.js:1 draft-needs-comment"]);
    const { files } = JSON.parse(
      await succeed(project, [bin(project, "stagean"), "report", "mixed", "--format", "json"]),
    );
    expect(files.map(({ file }) => file)).toEqual(["mixed/a.js"]);
  });

  test("oxlint agrees with ESLint on every rule that needs no types, and makes the same fixes", async () => {
    const { default: plugin } = await import(
      pathToFileURL(join(project, "node_modules/eslint-plugin-stagean/dist/index.js")).href
    );
    const rules = { ...plugin.configs.all.rules, "stagean/require-stamp": "error" };
    const settings = { stagean: { annotations: { beta: { as: "DraftApi" } } } };
    const sources = {
      "c.ts": "/** @NoTests */\nexport function c() {}\n",
      "c.test.ts": 'import { c } from "./c";\ntest("c runs", () => c());\n',
      "a.ts": dedent(`
        import { NoCode, CompleteTests } from "stagean-annotations";
        /** é😀 @beta @CodeIssue @DraftTest */
        export class A {
          @NoCode a() {}
          @CompleteTests b() {}
          /** @CompleteCode Add caching. */ c() {}
          /** @NoTests @StubTests */ d() {}
          /** @StubCode: Soon. */ e() { if (a) b(); }
          /** Pays. @NoDocs @Cleared */ f() {}
          /** @ApiIssue [2001-01-01] Rename. */ g() { /** @NoTests */ return; }
          h() { throw new Error("not implemented"); }
          i() { /* TODO: round */ }
          j() { save(); /* In a real app this would be signed. */ }
        }
      `),
      "b.ts": "/** @DraftDocs */\nfunction b() {}\n",
    };
    const blocks = `{ files: ["*.ts"], languageOptions: { parser: tseslint.parser }, plugins: { stagean }, ...${JSON.stringify({ rules, settings })} }`;
    write(join(project, "es"), {
      ...sources,
      "eslint.config.js": config('import tseslint from "typescript-eslint";', blocks),
    });
    const ox = write(join(project, "ox"), {
      ...sources,
      ".oxlintrc.json": { jsPlugins: ["eslint-plugin-stagean"], categories: { correctness: "off" }, rules, settings },
    });

    const expected = await findings(project, "es");
    const { stdout } = await run(ox, [bin(project, "oxlint"), "--format", "json"]);
    const found = JSON.parse(stdout).diagnostics.map(
      ({ filename, labels, code, message }) =>
        `es/${filename}:${labels[0]?.span.line} ${/\((.*)\)/.exec(code)?.[1] ?? message}`,
    );
    expect(found.sort()).toEqual(expected.sort());
    const silent = Object.keys(rules).filter(
      (rule) => !found.some((each) => each.endsWith(rule.replace("stagean/", " "))),
    );
    expect(silent).toEqual(["stagean/mark-used"]);

    await findings(project, "es", "--fix");
    for (let pass = 0; pass < 3; pass += 1) await run(ox, [bin(project, "oxlint"), "--fix"]);
    expect(read(ox, "a.ts")).toBe(read(project, "es/a.ts"));
    expect(read(ox, "a.ts")).toContain("@StubCode a() {}");
  });

  test("the report takes the files that oxlint takes", async () => {
    const paths =
      `a.js a.min.js b-min.js gen/a.js gen/keep.js x.gen.ts x.auto.ts old/a.js n1.js (auth)/a.js dot/a.js base.js
      shut/a.js shut/keep.js sub/root.js sub/own.js sub/deep/listed.js revived/a.js .hidden/a.js`.split(/\s+/);
    const ignorePatterns = "gen/** !gen/keep.js *.{gen,auto}.ts (auth) ./dot shut/ !shut/keep.js root.js revived";
    const folder = scratch({
      ...Object.fromEntries(paths.map((path) => [path, "debugger;"])),
      ".oxlintrc.json": { extends: ["./base.json"], ignorePatterns: ignorePatterns.split(" ") },
      "base.json": { ignorePatterns: ["base.js"] },
      ".eslintignore": "old\r\nn{1,2}.js\r\n",
      "sub/.oxlintrc.json": { ignorePatterns: ["own.js"] },
      "sub/.eslintignore": "/deep/listed.js",
      "revived/.oxlintrc.json": {},
    });
    const { diagnostics } = JSON.parse((await run(folder, [bin(project, "oxlint"), "--format", "json"])).stdout);
    const { files } = JSON.parse(await succeed(folder, [bin(project, "stagean"), "report", "--format", "json"]));
    expect(files.map(({ file }) => file)).toEqual(diagnostics.map(({ filename }) => filename).sort());
    expect(files).toHaveLength(8);
  });

  describe("doc tools", () => {
    const source = dedent(`
      /**
       * @file Payments.
       * @NoTests
       */

      /**
       * Pays.
       * @DraftCode Round to cents.
       * @NoTests
       * @CodeIssue \`[react@>=20]\` First idea.
       * @CodeIssue Second idea.
       * @Cleared \`v1 kim@example.org 2027-01-05T09:30:00+01:00 sha256:${"0".repeat(64)}\`
       */
      export function pay(): void {}
    `);
    const tsdoc = (...bases) => ({
      $schema: "https://developer.microsoft.com/json-schemas/tsdoc/v0/tsdoc.schema.json",
      extends: bases,
    });
    const folderWith = (name, files) =>
      write(join(project, name), { "a.ts": source, "tsconfig.json": { compilerOptions: { types: [] } }, ...files });
    const lintWith = (plugin, options) =>
      config(
        `import tseslint from "typescript-eslint"; import ${plugin} from "eslint-plugin-${plugin}";`,
        `{ files: ["*.ts"], languageOptions: { parser: tseslint.parser }, plugins: { ${plugin} }, rules: ${options} }`,
      );

    test("eslint-plugin-tsdoc", async () => {
      const folder = folderWith("tsdoc", { "eslint.config.js": lintWith("tsdoc", '{ "tsdoc/syntax": "error" }') });
      // The plugin looks for tsdoc.json from the working folder.
      const lint = () => run(folder, [bin(project, "eslint")]);
      expect((await lint()).output).toContain("7 errors");
      write(folder, { "tsdoc.json": tsdoc("eslint-plugin-stagean/tsdoc.json") });
      expect(await lint()).toMatchObject({ status: 0, output: "" });
    });

    test("eslint-plugin-jsdoc", async () => {
      const folder = folderWith("jsdoc", {
        "eslint.config.js": lintWith("jsdoc", '{ "jsdoc/check-tag-names": "error" }'),
      });
      expect(await findings(project, "jsdoc")).toHaveLength(6);
      write(folder, {
        "eslint.config.js": lintWith(
          "jsdoc",
          '{ "jsdoc/check-tag-names": ["error", { definedTags: stagean.tagNames }] }',
        ),
      });
      expect(await findings(project, "jsdoc")).toEqual([]);
    });

    test("TypeDoc accepts the tags and shows them", async () => {
      const folder = folderWith("typedoc", {});
      const typedoc = () =>
        run(folder, [bin(project, "typedoc"), "a.ts", "--out", "site", "--treatWarningsAsErrors", "--readme", "none"]);
      expect((await typedoc()).output).toContain("unknown block tag @DraftCode");
      write(folder, { "tsdoc.json": tsdoc("typedoc/tsdoc.json", "eslint-plugin-stagean/tsdoc.json") });
      expect(await typedoc()).toMatchObject({ status: 0 });
      expect(read(folder, "site/functions/pay.html")).toMatch(
        /Draft Code.*Round to cents.*No Tests.*First idea.*Second idea/s,
      );
    });
  });
});

describe("with ESLint 9", () => {
  let project;
  beforeAll(async () => {
    const babel = [
      "@babel/core@7",
      "@babel/eslint-parser@7.29.20",
      "@babel/plugin-syntax-decorators@7",
      "@babel/preset-typescript@7",
    ];
    project = await installed(["eslint@9.0.0", ...TOOLCHAIN.slice(1), ...babel], { "eslint.config.js": PLAIN_CONFIG });
  });

  test("the rules, the typed rule and the report", async () => {
    const blocks =
      'stagean.configs["strict-type-checked"], stagean.configs.release, { files: ["**/*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } }';
    write(project, {
      "typed.js": config('import tseslint from "typescript-eslint";', blocks),
      "tsconfig.json": { include: ["typed"] },
      "typed/a.ts": "/** @StubCode */\nexport function a() {}\n",
      "typed/b.ts": 'import { a } from "./a";\na();\n',
      "plain/a.js": BARE_DRAFT,
      "plain/nested/eslint.config.js": "export default [];",
    });
    expect(await findings(project, "--config", "typed.js", "typed")).toEqual([
      "typed/a.ts:1 min-stage",
      "typed/b.ts:2 no-unfinished-use",
    ]);
    expect(await findings(project, "plain")).toEqual(["plain/a.js:1 draft-needs-comment"]);
    expect(await succeed(project, [bin(project, "stagean"), "report", "plain"])).toMatch(
      /plain\/a.js:1.*ESLint 9 does not use plain\/nested\/eslint.config.js/s,
    );
  });

  test.each(["2023-11", "legacy"])(
    "@babel/eslint-parser with %s decorators, which reads stamps made with another parser",
    async (version) => {
      const file = `babel-${version}/a.ts`;
      const source = (name) =>
        dedent(`
        #!/usr/bin/env node
        import { ${name}, DraftApi } from "stagean-annotations";
        @DraftApi
        export class Till {
          @${name} total = \`a
            \${1} b\`;
          /** @StubCode */
          pay(a: 1): void;
          pay(a: number) { if (a) return; }
        }
        export interface Order { id: number, name(): string; }
        export enum Mode { Cash, Coin }
      `);
      const parserOptions = {
        requireConfigFile: false,
        babelOptions: {
          presets: ["@babel/preset-typescript"],
          plugins: [["@babel/plugin-syntax-decorators", { version }]],
        },
      };
      const using = (imports, options) =>
        config(
          imports,
          `stagean.configs.recommended, { files: ["**/*.ts"], languageOptions: { parser, parserOptions: ${JSON.stringify(options)} } }`,
        );
      const babel = { "eslint.config.js": using('import parser from "@babel/eslint-parser";', parserOptions) };
      write(project, { ...babel, [file]: source("NoCode") });
      expect(await findings(project, file, "--fix")).toEqual([
        `${file}:3 draft-needs-comment`,
        `${file}:7 no-working-stub`,
      ]);
      expect(read(project, file)).toBe(source("StubCode"));

      write(project, { "eslint.config.js": using('import { parser } from "typescript-eslint";', {}) });
      const targets = ["", "#Till", "#total", "#pay", "#Order", "#id", "#name", "#Cash"].map((name) => file + name);
      await succeed(project, [bin(project, "stagean"), "stamp", ...targets, "--as", "Cleared", "--by", "kim"]);
      write(project, babel);
      expect(await succeed(project, [bin(project, "stagean"), "verify", file])).toContain("8 valid stamps");
    },
  );
});

describe("the ESLint language server", () => {
  test.each(["eslint@9.0.0", TOOLCHAIN[0]])(
    "with %s, checks unsaved text and applies the quick fix",
    async (eslint) => {
      const project = await installed([eslint, "vscode-langservers-extracted@4.10.0"], {
        "eslint.config.js": PLAIN_CONFIG,
        "a.js": "export {};\n",
      });
      const workspaceFolder = { uri: pathToFileURL(project).href, name: "shop" };
      const settings = {
        ...{
          validate: "on",
          run: "onType",
          nodePath: null,
          workspaceFolder,
          rulesCustomizations: [],
          experimental: {},
          problems: {},
        },
        codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
      };
      const answers = { "workspace/configuration": [settings], "workspace/applyEdit": { applied: true } };
      const editor = connect(
        project,
        [bin(project, "vscode-eslint-language-server"), "--stdio"],
        ({ method }) => answers[method],
      );
      onTestFinished(editor.close);
      await editor.request("initialize", {
        processId: null,
        rootUri: workspaceFolder.uri,
        capabilities: { workspace: { configuration: true, applyEdit: true }, textDocument: { diagnostic: {} } },
      });
      editor.notify("initialized", {});

      const textDocument = { uri: pathToFileURL(join(project, "a.js")).href };
      const line = "/** 😀 @NoCode Soon. */ export function pay() {}";
      editor.notify("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "javascript", version: 1, text: line },
      });
      const { items } = await editor.request("textDocument/diagnostic", { textDocument });
      const range = { start: { line: 0, character: 7 }, end: { line: 0, character: 20 } };
      expect(items).toMatchObject([{ code: "stagean/no-nocode", range }]);

      const [{ command }] = await editor.request("textDocument/codeAction", {
        textDocument,
        range,
        context: { diagnostics: items },
      });
      const applying = editor.serverRequest("workspace/applyEdit");
      await editor.request("workspace/executeCommand", command);
      const [edit] = (await applying).params.edit.documentChanges[0].edits;
      const text = line.slice(0, edit.range.start.character) + edit.newText + line.slice(edit.range.end.character);
      expect(text).toBe(line.replace("NoCode", "StubCode"));

      editor.notify("textDocument/didChange", {
        textDocument: { ...textDocument, version: 2 },
        contentChanges: [{ text }],
      });
      expect((await editor.request("textDocument/diagnostic", { textDocument })).items).toEqual([]);
      expect(read(project, "a.js")).toBe("export {};\n");
    },
    120_000,
  );
});
