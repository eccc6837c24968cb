import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import plugin from "../src/index.js";
import { vocabularyFrom } from "../src/core/vocabulary/settings.js";
import { configFor, lint } from "./support/lint.js";
import { readPage, ROOT, scratch } from "./support/project.js";

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));

/**
 * The blocks under a ❌ or ✅. After the language may stand `options=` with JSON, or `rule=` with a rule to expect
 * instead.
 */
function examplesIn(page) {
  return [...readPage(page).matchAll(/^(❌|✅)\n\n```(tsx?)(?: options=(\S+)| rule=(\S+))?\n(.*?)^```$/gmsu)].map(
    ([, verdict, extension, options, rule, code]) => ({
      file: `a.${extension}`,
      isWrong: verdict === "❌",
      options: options ? [JSON.parse(options)] : [],
      rule,
      code,
    }),
  );
}

const typed = scratch({
  "tsconfig.json": { compilerOptions: { lib: ["es5"], types: [] } },
  "a.ts": "",
  "a.test.ts": /```ts\n(\/\/ a\.test\.ts.*?)```/s.exec(readPage("docs/rules/accurate-tests-stage.md"))[1],
});

describe.each(Object.keys(plugin.rules))("the page of %s", (name) => {
  const examples = examplesIn(`docs/rules/${name}.md`);

  test("has examples of both kinds", () => {
    expect(new Set(examples.map(({ isWrong }) => isWrong)).size).toBe(2);
  });

  test.each(examples)("example %#", ({ isWrong, options, rule = `stagean/${name}`, code, file }) => {
    const config = configFor({ [rule]: "error", [`stagean/${name}`]: ["error", ...options] });
    if (plugin.rules[name].meta.docs.requiresTypeChecking) {
      config.languageOptions.parserOptions = {
        project: "./tsconfig.json",
        tsconfigRootDir: typed,
        disallowAutomaticSingleRunInference: true,
      };
    }
    const messages = new Linter({ cwd: typed }).verify(code, config, join(typed, file));
    expect([...new Set(messages.map(({ ruleId }) => ruleId))]).toEqual(isWrong ? [rule] : []);
  });
});

test.each(pagesIn("docs").flatMap(examplesIn))("the manual's example %# passes strict", ({ code }) => {
  expect(lint(code, plugin.configs.strict.rules)).toEqual([]);
});

const lintedInReadme = [...readPage("README.md").matchAll(/```ts\n(.*?)```\n\n```console\n.*?\n(.*?)```/gs)];

test.each([0, 1])("the README's example %i gives the output that it shows", (index) => {
  const [, code, output] = lintedInReadme[index];
  const messages = lint(code, plugin.configs.recommended.rules);
  expect(
    messages.map(({ line, column, severity, message, ruleId }) => [
      `${line}:${column}`,
      severity === 1 ? "warning" : "error",
      message.slice(0, -1),
      ruleId,
    ]),
  ).toEqual(
    output
      .trim()
      .split("\n")
      .map((line) => line.trim().split(/ {2,}/)),
  );
});

test("the settings example is valid", () => {
  const { settings } = new Function(`return ${/```js\n(.*?)```/s.exec(readPage("docs/settings.md"))[1]}`)();
  expect(vocabularyFrom(settings.stagean).definitions.has("Legacy")).toBe(true);
});

test("every link leads to a file and a heading", () => {
  const broken = [
    "README.md",
    "tests/bench/README.md",
    ...["docs", "docs/rules", "docs/contributing"].flatMap(pagesIn),
  ].flatMap((page) =>
    [...readPage(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = join(dirname(page), path || basename(page));
        if (!existsSync(join(ROOT, target))) return true;
        return (
          anchor &&
          ![...readPage(target).matchAll(/^#+ (.*)/gm)].some(
            ([, title]) =>
              title
                .toLowerCase()
                .replace(/[^\w -]/g, "")
                .replaceAll(" ", "-") === anchor,
          )
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
