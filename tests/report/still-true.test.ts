import { describe, expect, test } from "vitest";
import { asGithub } from "../../src/report/formats/github.js";
import { asJson } from "../../src/report/formats/json.js";
import { asMarkdown } from "../../src/report/formats/markdown.js";
import { asText, headlineAsText } from "../../src/report/formats/text.js";
import { reportOfChange } from "./support.js";

const PIPE = { colour: false, width: Infinity };
const EVERY_KIND = ["untracked", "silenced", "Draft", "Stub", "issue"];
const IMPORT = 'import { DraftCode } from "eslint-plugin-stagean/annotations";\n';
const toCsv = (tag, body = 'return rows.join(",");') => `/** ${tag} */\nexport function toCsv(rows) {\n  ${body}\n}\n`;
const ESCAPED = 'return rows.map(quote).join(",");';
const COMMAS = "@DraftCode Commas are not escaped.";

async function changesOf(before, after, options) {
  return JSON.parse(asJson(await reportOfChange(before, after, options))).changes;
}

async function askedAbout(before, after, options) {
  return (await changesOf(before, after, options)).touched.map(({ element }) => element);
}

describe("a tag over changed code", () => {
  test.for([COMMAS, "@StubCode", "@CodeIssue Slow."])("is asked about if it is %s", async (tag) => {
    expect(await askedAbout(toCsv(tag), toCsv(tag, ESCAPED))).toEqual(["toCsv"]);
  });

  test.for(["@DraftCode", "@DraftCode TODO", "@CompleteCode", "@NoTests Soon.", "@DraftApi Soon.", "@DocIssue Old."])(
    "is not asked about if it is %s",
    async (tag) => {
      expect(await askedAbout(toCsv(tag), toCsv(tag, ESCAPED))).toEqual([]);
    },
  );

  test("is not asked about if it changed too", async () => {
    expect(await askedAbout(toCsv(COMMAS), toCsv("@DraftCode Quotes are not escaped.", ESCAPED))).toEqual([]);
  });

  test.for([
    ["a space in a string", 'return rows.join(",");', 'return rows.join(", ");'],
    ["brackets that matter", "return a + b * c;", "return (a + b) * c;"],
    ["a falsy value", "return 0;", "return false;"],
    ["a pattern", "return /a/;", "return /a/g;"],
    ["the part of a loop", "for (go(); ; );", "for (; go(); );"],
    ["the text of JSX", "return <p>Rows</p>;", "return <p>Lines</p>;"],
  ])("is asked about after a change of %s", async ([, before, after]) => {
    expect(await askedAbout(toCsv(COMMAS, before), toCsv(COMMAS, after))).toEqual(["toCsv"]);
  });

  test.for([
    ["a comment", "return go(rows);", "// Fast.\n  return go(/* all */ rows);"],
    ["quotes and semicolons", 'return rows.join(",");', "return rows.join(',')"],
    ["commas and brackets", "return go(row => row, 1);", "return (\n go(\n(row) => row,\n 1,\n )\n);"],
    ["the layout of JSX", "return <p>All <b>rows</b></p>;", 'return <p>\nAll{" "}\n{/* bold */}<b>rows</b>\n</p>;'],
    ["line ends", "return `a\nb`;", "return `a\r\nb`;"],
  ])("is not asked about after a change of %s", async ([, before, after]) => {
    expect(await askedAbout(toCsv(COMMAS, before), toCsv(COMMAS, after))).toEqual([]);
  });

  test("is asked about if it is on an overload's signature, or is a decorator", async () => {
    const overloaded = (body) => `/** ${COMMAS} */\nfunction f(a: string): void;\nfunction f(a) { ${body} }`;
    expect(await askedAbout(overloaded("go();"), overloaded("run();"))).toEqual(["f"]);
    const decorated = (body) => `${IMPORT}class A {\n@DraftCode("Slow.")\nf() { ${body} } }`;
    expect(await askedAbout(decorated("go();"), decorated("run();"))).toEqual(["A.f"]);
  });

  test("is asked about on a component whose markup changed", async () => {
    const card = (markup) => `<script>\n/** @file ${COMMAS} */\n\nlet a;\n</script>\n<template>${markup}</template>`;
    expect(await askedAbout(card("<p>A</p>"), card("<p>B</p>"), { file: "a.vue" })).toEqual(["(file)"]);
    expect(await askedAbout(card("<p>A</p>"), card("<!-- a -->\n<p>A</p>"), { file: "a.vue" })).toEqual([]);
  });

  test("is not asked about if a merge brought the change in", async () => {
    const theirs = toCsv(COMMAS, ESCAPED);
    expect(await askedAbout(toCsv(COMMAS), `${theirs}go();`, { theirs })).toEqual([]);
    expect(await askedAbout(toCsv(COMMAS), toCsv(COMMAS, "return 1;"), { theirs })).toEqual(["toCsv"]);
  });
});

describe("of several tags around an edit, only the nearest is asked about", () => {
  const till = ({ tag = "/** @DraftCode No change is given. */", pay = "a();", open = "b();", more = "" } = {}) =>
    `/** @file @DraftCode New. */\n\n/** @DraftCode No receipts. */\nexport class Till {\n${tag}\npay() { ${pay} }\nopen() { ${open} }\n}\n${more}`;

  test.for([
    [{ pay: "c();" }, ["Till.pay"]],
    [{ open: "c();" }, ["Till"]],
    [{ more: "go();" }, ["(file)"]],
    [{ pay: "c();", open: "c();" }, ["Till", "Till.pay"]],
    [{ pay: "c();", tag: "" }, []],
    [{ more: "/** @StubCode */\nexport const close = () => {};" }, []],
  ])("%j", async ([edit, asked]) => {
    expect(await askedAbout(till(), till(edit))).toEqual(asked);
  });
});

describe("the question", () => {
  const report = (options) => reportOfChange(toCsv(COMMAS), toCsv(COMMAS, ESCAPED), { failOn: EVERY_KIND, ...options });

  test("fails no gate, and is in every format", async () => {
    const passed = await report();
    expect(passed.gate.faults).toEqual([]);
    expect(asText(passed, PIPE)).toBe(
      "Since main: 0 added, 0 finished, 0 changed\n\nStill true?\n  a.tsx:1  @DraftCode  toCsv  Commas are not escaped.\n",
    );
    expect(asMarkdown(passed)).toMatch(/### Still true\?\n\n.*\n.*\n.*toCsv.*Commas are not escaped/);
    expect(asGithub(passed)).toMatch(/^::notice file=a.tsx,line=1,title=Still true\? @DraftCode in toCsv::Commas are/);
  });

  test("goes with the refusal of a branch, and not with that of a commit", async () => {
    expect(headlineAsText(await report())).toContain("Still true?");
    expect(headlineAsText(await report({ isStaged: true }))).not.toContain("Still true?");
  });

  test("has five rows at most when a commit passes", async () => {
    const seven = (body) => [..."abcdefg"].map((name) => `/** ${COMMAS} */ function ${name}() { ${body} }`).join("\n");
    const textFor = async (isStaged) =>
      asText(await reportOfChange(seven("go();"), seven("run();"), { failOn: ["untracked"], isStaged }), PIPE);
    expect(await textFor(true)).toMatch(/Still true\?\n(?:.*Commas.*\n){5} {2}…and 2 more\n$/);
    expect(await textFor(false)).toMatch(/Still true\?\n(?:.*Commas.*\n){7}$/);
  });
});

describe("a tag that moved to another declaration", () => {
  const displaced = (tag, body) => toCsv(tag, body).replace("export", "const TAX = 1.2;\nexport");

  test.for([COMMAS, "@DraftCode", "@NoTests"])("is neither finished nor added if it is %s", async (tag) => {
    for (const after of [displaced(tag), displaced(tag, ESCAPED)]) {
      expect(await changesOf(toCsv(tag), after)).toMatchObject({
        added: [],
        finished: [],
        touched: [{ element: "TAX", movedFrom: "toCsv" }],
      });
    }
  });

  test("says where it came from", async () => {
    const report = await reportOfChange(toCsv(COMMAS), displaced(COMMAS), { failOn: ["silenced"] });
    expect(report.gate.faults).toEqual([]);
    expect(asText(report, PIPE)).toMatch(/Still true\?\n.*TAX +Commas are not escaped. \(moved here from toCsv\)/);
  });

  test("is followed by its words, if its old code is unchanged", async () => {
    const after = `${toCsv("")}/** ${COMMAS} */\nconst other = 1;`;
    expect((await changesOf(toCsv(COMMAS), after)).touched).toMatchObject([{ movedFrom: "toCsv" }]);
  });

  test.for([
    [
      "a new stub above a finished one",
      `/** @StubCode */\nfunction toPdf() { throw new Error("Not implemented"); }\n$`,
    ],
    ["a new declaration elsewhere", "$/** @StubCode */\nfunction toPdf() {}"],
  ])("is not %s", async ([, template]) => {
    expect(await changesOf(toCsv("@StubCode", ""), template.replace("$", toCsv("", ESCAPED)))).toMatchObject({
      added: [{ element: "toPdf" }],
      finished: [{ element: "toCsv" }],
      touched: [],
    });
  });
});

describe("a deleted tag", () => {
  const isSilenced = async (before, after) => {
    const { gate, changes } = await reportOfChange(before, after, { failOn: ["silenced"] });
    expect([changes.finished.length, gate.faults.length]).toEqual([1, changes.silenced.size]);
    return changes.silenced.size === 1;
  };

  test.for([
    'const app = new Hono().get("/a", list)\n§.get("/b", (c) => c.json(all()));',
    "function Page() {\n§const save = useMutation({ put: all() });\nreturn save;\n}",
  ])("is silenced on what only its comment made an element: %s", async (code) => {
    const tagged = code.replace("§", "/** @DraftCode Not paged. */\n");
    const untagged = code.replace("§", "");
    expect(await isSilenced(tagged, untagged)).toBe(true);
    expect(await isSilenced(tagged, untagged.replace("all()", "page(1)"))).toBe(false);
  });

  test.for([COMMAS, "@DraftCode", "@StubCode", "@CodeIssue Slow."])("is silenced if it was %s", async (tag) => {
    expect(await isSilenced(toCsv(tag), toCsv(""))).toBe(true);
  });

  test("is silenced if it was a decorator or a file's", async () => {
    const decorated = (tag) => `${IMPORT}class A {\n${tag}\nf() { go(); } }`;
    expect(await isSilenced(decorated('@DraftCode("Slow.")'), decorated(""))).toBe(true);
    expect(await isSilenced(`/** @file ${COMMAS} */\n\ngo();`, "go();")).toBe(true);
  });

  test.for([
    ["its code changed", toCsv(COMMAS), toCsv("", ESCAPED)],
    ["its code is gone", toCsv(COMMAS), "go();"],
    ["it was about tests", toCsv("@NoTests"), toCsv("")],
    ["it was about the API", toCsv("@DraftApi"), toCsv("")],
    ["it was raised to Complete", toCsv(COMMAS), toCsv("@CompleteCode")],
    ["its words went into a TODO", toCsv(COMMAS), toCsv("TODO: commas are not escaped")],
    ["a method took it over", "/** @DraftCode Slow. */ class A { f() {} }", "class A {\n/** @StubCode */\nf() {} }"],
  ])("is finished if %s", async ([, before, after]) => {
    expect(await isSilenced(before, after)).toBe(false);
  });
});

test.for([
  [`/** ${COMMAS} */\n`, "{ return rows.join(); }", "rows.join()"],
  ["/** @DraftCode */\n", "{ go(); run(); }", "{ go(); run(); }"],
  ["", '{ throw new Error("Not implemented"); }', '{ throw new Error("Not implemented"); }'],
  ["", "{\n// TODO\ngo(); }", "{\n// TODO\ngo(); }"],
])("a function that is renamed and made an arrow keeps its item: %s%s", async ([tag, body, arrowBody]) => {
  const before = `${tag}export function toCsv(rows) ${body}`;
  const { changes, entries } = await reportOfChange(before, `${tag}export const asCsv = (rows) => ${arrowBody};`);
  expect([entries.length, changes.added, changes.finished]).toEqual([1, [], []]);
});

describe("a stub in a chain of routes", () => {
  const STUB = 'throw new Error("Not implemented");';
  const app = (body, tag = "") =>
    `const app = new Hono()\n  .get("/a", (c) => c.json(load()))\n  ${tag}\n  .post("/b", (c) => {\n${body}\n});`;

  test("is added, tagged and finished as any other", async () => {
    const route = { element: 'app.post("/b")' };
    expect(await changesOf(app("go();"), app(STUB))).toMatchObject({ added: [route], finished: [] });
    const tagged = await changesOf(app(STUB), app(STUB, "/** @StubCode */"));
    expect(tagged).toMatchObject({ added: [], finished: [], changed: [{ to: route }] });
    const { finished } = await changesOf(app(STUB), app("go();"));
    expect([finished.length, finished[0].silenced]).toEqual([1, undefined]);
  });

  test("is asked about alone, and not the app around it", async () => {
    const tagged = (body) => `/** @DraftCode New. */\n${app(body, "/** @StubCode */")}`;
    expect(await askedAbout(tagged(STUB), tagged("go();"))).toEqual(['app.post("/b")']);
    expect(await askedAbout(tagged(STUB), tagged(STUB).replace("load", "list"))).toEqual(["app"]);
  });

  test("is not taken for a new one that is just like it", async () => {
    const moved = app("go();").replace(/;$/, `.put("/c", (c) => { ${STUB} });`);
    expect((await changesOf(app(STUB), app(STUB).replace(/;$/, `.put("/c", (c) => { ${STUB} });`))).added).toHaveLength(
      1,
    );
    expect((await changesOf(app(STUB), moved)).added).toMatchObject([{ element: 'app.put("/c")' }]);
  });
});
