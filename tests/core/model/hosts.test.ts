import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import { modelIn } from "../../../src/core/model/context.js";
import { unseenPartOf } from "../../../src/core/model/unseen.js";
import { vocabularyFrom } from "../../../src/core/vocabulary/settings.js";
import plugin from "../../../src/index.js";

describe("the model of a linted file", () => {
  const contextOf = (ast, visitorKeys, settings = {}) => ({
    sourceCode: { ast, text: "", visitorKeys },
    settings,
    filename: "a.js",
  });
  const program = (types, more) => ({ type: "Program", body: types.map((type) => ({ type })), ...more });
  const BODY = { Program: ["body"] };
  const BODY_AND_TEMPLATE = { Program: ["body", "template"] };

  test.each([
    ["an empty program", program([]), BODY],
    ["a statement among unknown nodes", program(["Unknown", "ForOfStatement"]), BODY],
    ["a declaration", program(["ExportAllDeclaration"]), BODY],
    ["TypeScript", program(["TSEnumDeclaration"]), BODY],
    ["a type of Flow", program(["TypeAlias"]), BODY],
    ["an opaque type of Flow", program(["OpaqueType"]), BODY],
    ["a program whose other list is empty", program([], { template: [] }), BODY_AND_TEMPLATE],
    ["a program whose other child is missing", program([], { template: null }), BODY_AND_TEMPLATE],
  ])("exists for %s", (_, ast, visitorKeys) => {
    expect(modelIn(contextOf(ast, visitorKeys)).ast).toBe(ast);
  });

  test.each([
    ["another root", { type: "Document", body: [] }, BODY],
    ["a body that is no list", { type: "Program", body: {} }, BODY],
    ["a parser that lists no keys", program([]), undefined],
    ["a parser that lists none for a program", program([]), {}],
    ["a body that the parser does not visit", program([]), { Program: ["template"] }],
    ["a program with a template", program([], { template: { type: "Tag" } }), BODY_AND_TEMPLATE],
    ["a program with a list of templates", program([], { template: [{ type: "Tag" }] }), BODY_AND_TEMPLATE],
    ["JSON", program(["JSONExpressionStatement"]), BODY],
    ["a type that only contains a dialect's prefix", program(["YAMLTSNode"]), BODY],
  ])("does not exist for %s", (_, ast, visitorKeys) => {
    expect(modelIn(contextOf(ast, visitorKeys))).toBeUndefined();
  });

  test("is shared by all rules, until the settings change", () => {
    const ast = program([]);
    const model = modelIn(contextOf(ast, BODY));
    expect(modelIn(contextOf(ast, BODY))).toBe(model);
    expect(modelIn(contextOf(ast, BODY, { stagean: { version: "1.0" } })).vocabulary.version).toBe("1.0");
  });
});

describe("a host that shows one script of a component", () => {
  /** Calls `use` with the path of a saved component. */
  function withSaved(name, text, use) {
    const folder = mkdtempSync(join(tmpdir(), "component-"));
    try {
      writeFileSync(join(folder, name), text);
      return use(join(folder, name), folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  const unseenIn = (name, whole, shown) =>
    withSaved(name, whole, (path) => unseenPartOf(path, shown, vocabularyFrom()));

  const FIRST = "\n// Copyright Kim\n/**\n * @file\n * @DraftCode\n */\nconst a = 1;\n";
  const SECOND = "\nconst b = 2;\n";
  const twoScripts = (first, opening = "<script>") => `${opening}${first}</script>\n<script setup>${SECOND}</script >`;
  const ONLY_SCRIPT = { hasScript: false, hasFileMarks: false };
  const HIDES_SCRIPT = { hasScript: true, hasFileMarks: false };
  const HIDES_FILE_TAGS = { hasScript: true, hasFileMarks: true };

  test.each([
    ["nothing of a module", "a.vue.ts", SECOND, SECOND, undefined],
    ["nothing where it shows all", "a.vue", twoScripts(FIRST), twoScripts(FIRST), undefined],
    ["nothing where it shows all of a page", "a.astro", `---${SECOND}---`, `---${SECOND}---`, undefined],
    ["no script where there is one", "a.svelte", `<script>${FIRST}</script><p>---</p>`, FIRST, ONLY_SCRIPT],
    ["no script where there is none", "a.vue", "<template />", "", ONLY_SCRIPT],
    ["the second script", "a.vue", twoScripts(FIRST), FIRST, HIDES_SCRIPT],
    ["the file's tags", "a.vue", twoScripts(FIRST), SECOND, HIDES_FILE_TAGS],
    [
      "the file's tags after attributes",
      "a.vue",
      twoScripts(FIRST, `<script a="x>y" b='x>y'>`),
      SECOND,
      HIDES_FILE_TAGS,
    ],
    ["the tags of front matter", "a.astro", `\n ---${FIRST}---\n<script>${SECOND}</script>`, SECOND, HIDES_FILE_TAGS],
    ["no tags in a plain header", "a.vue", twoScripts("// Kim\nlet a; /** @NoTests */ let c;"), SECOND, HIDES_SCRIPT],
  ])("hides %s", (_, name, whole, shown, unseen) => {
    expect(unseenIn(name, whole, shown)).toEqual(unseen);
  });

  test("may hide anything of a file that is not saved", () => {
    const unseen = withSaved("a.vue", "", (_, folder) => unseenPartOf(join(folder, "b.vue"), SECOND, vocabularyFrom()));
    expect(unseen).toEqual(HIDES_FILE_TAGS);
  });

  /** The lines that a rule reports in one script, when the saved component is `whole`. */
  const reportedLines = (rule, whole, script) =>
    withSaved("a.vue", whole, (path, cwd) => {
      const rules = { [`stagean/${rule}`]: "error" };
      const config = { files: ["*.vue"], languageOptions: { parser }, plugins: { stagean: plugin }, rules };
      return new Linter({ cwd }).verify(script, config, path).map(({ line }) => line);
    });

  test("leaves a file's bare Draft alone, as the other script may explain it", () => {
    const script = "/** @file @DraftCode */\n\n/** @DraftApi */\nconst a = 1;";
    expect(reportedLines("draft-needs-comment", twoScripts(script), script)).toEqual([3]);
    expect(reportedLines("draft-needs-comment", `<script>${script}</script>`, script)).toEqual([1, 3]);
  });

  test("keeps a Complete tag that may be an exception from the file's", () => {
    const script = "/** @CompleteCode */\nconst b = 2;";
    expect(reportedLines("no-redundant-complete", twoScripts(FIRST), script)).toEqual([]);
    expect(reportedLines("no-redundant-complete", twoScripts("let a;"), script)).toEqual([1]);
  });
});
