import ts from "typescript";
import { expect, test } from "vitest";
import plugin from "../../src/index.js";
import { todosOf } from "../../src/evidence/todos/todos.js";
import { annotated, corpus } from "../support/corpus.js";
import { commandFacts, lintedFacts } from "../support/facts.js";
import { ADOPTING, emitted, fix, lint, lintWithModel, modelOf } from "../support/lint.js";

const RECOMMENDED = plugin.configs.recommended.rules;

// One test does both, as parsing the corpus is most of its time.
test.each(["rxjs", "zod", "effect"])("recommended reports nothing on %s, and oxc reads it alike", (name) => {
  const files = corpus([name]);
  expect(files.length).toBeGreaterThan(200);
  for (const [index, [path, text]] of files.entries()) {
    const { model, messages } = lintWithModel(text, RECOMMENDED);
    expect(messages, path).toEqual([]);
    expect(commandFacts(path, text), path).toEqual(lintedFacts(model));
    if (index % 10 !== 0) continue;
    const marked = annotated(text, (count) => ["@DraftCode Round.", "@NoTests", "@CodeIssue Round."][count % 3]);
    expect(commandFacts(path, marked), path).toEqual(lintedFacts(modelOf(marked)));
  }
});

test("in rxjs it reports exactly the planted violations, and fixes what it can", () => {
  const planted = new Map([
    ["@DraftTests", "draft-needs-comment"],
    ["@DraftCode Handle the empty case.", undefined],
    ["@CompleteApi Just rename the options.", "no-complete-with-todo"],
    ["@CompleteTests Sort order is covered.", undefined],
    ["@NoCode Planted.", "no-nocode"],
    ["@CompleteTests", "no-redundant-complete"],
  ]);
  const rules = Object.fromEntries(
    [...planted.values()]
      .filter(Boolean)
      .map((rule) => [`stagean/${rule}`, ["error", ...(rule.startsWith("draft") ? [{ nearbyComments: "none" }] : [])]]),
  );
  const tags = [...planted.keys()];
  let total = 0;
  for (const [index, [path, original]] of corpus(["rxjs"]).entries()) {
    // One kind of tag a file, as different stages on the overloads of one function would conflict.
    const tag = tags[index % tags.length];
    const text = annotated(original, () => tag);
    const rule = planted.get(tag);
    const expected = text
      .split("\n")
      .flatMap((line, row) => (rule && line.includes(tag) ? [`${path}:${row + 1} stagean/${rule}`] : []));
    expect(lint(text, rules).map(({ line, ruleId }) => `${path}:${line} ${ruleId}`)).toEqual(expected);
    const { output, left } = fix(text, rules);
    expect([emitted(output), left.length]).toEqual([
      emitted(original),
      /nocode|redundant/.test(rule) ? 0 : expected.length,
    ]);
    total += expected.length;
  }
  expect(total).toBeGreaterThan(200);
});

test("strict with autofix only adds tags, in one run, and leaves every TODO where it stands", () => {
  const withoutTags = (text) => text.replace(/@(?:Draft|Stub)Code|[\s/*]/g, "");
  const todosIn = (text) => todosOf(modelOf(text)).map((todo) => todo.text);
  let added = 0;
  for (const [path, text] of corpus().filter(([, each]) => /\b(?:TODO|FIXME|XXX|HACK)\b|not implemented/.test(each))) {
    const { output, left } = fix(text, ADOPTING);
    expect(
      left.filter(({ messageId }) => !["wordless", "placeless"].includes(messageId)),
      path,
    ).toEqual([]);
    if (output === text) continue;
    added += modelOf(output).marks.length;
    expect([emitted(output), withoutTags(output), todosIn(output)], path).toEqual([
      emitted(text),
      withoutTags(text),
      todosIn(text),
    ]);
  }
  expect(added).toBeGreaterThan(20);
});

test("effect's @experimental tags attach where TypeScript attaches them, and min-stage lists them", () => {
  const settings = { annotations: { experimental: { as: "DraftApi" } } };
  let total = 0;
  for (const [path, text] of corpus(["effect"]).filter(([, each]) => each.includes("@experimental"))) {
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const expected = [];
    const visit = (node) => {
      for (const tag of (node.jsDoc ?? []).flatMap(({ tags }) => tags ?? [])) {
        // TypeScript has no file comments, and gives one to the import below it.
        if (tag.tagName.text === "experimental") {
          expected.push([tag.pos, ts.isImportDeclaration(node) ? 0 : node.getStart()]);
        }
      }
      node.forEachChild(visit);
    };
    visit(file);
    // A few stand on type arguments, where neither attaches them to anything.
    const attached = modelOf(text, { settings }).marks.filter(({ element }) => element);
    expect(
      attached.map(({ range, element }) => [range[0], element.code[0]]),
      path,
    ).toEqual(expected);
    expect(
      lint(text, { "stagean/min-stage": ["error", { stages: { Api: "Complete" } }] }, { settings }),
      path,
    ).toHaveLength(expected.length);
    total += expected.length;
  }
  expect(total).toBeGreaterThan(400);
});
