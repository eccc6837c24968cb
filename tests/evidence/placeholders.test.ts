import { describe, expect, test } from "vitest";
import { setupFrom } from "../../src/project/setup.js";
import { read } from "../../src/report/reading.js";
import { casesFor } from "../support/cases.js";
import { ADOPTING, applyFix, fix, lint } from "../support/lint.js";

const RULE = "no-untracked-placeholder";
const check = casesFor(RULE, { file: "case.tsx" });
const working = (lines) => `export async function a(b) {\n  setBusy(b);\n  ${lines}\n  return format(b);\n}`;
const each = (all, wrap = working) => all.forEach((lines) => check(lines, wrap(lines)));
const readingOf = (path, text) => read({ path, file: path, setup: setupFrom(true) }, text).reading;

describe("text that the program shows", () => {
  each([
    "show(<p>«Charts are coming soon.»</p>);",
    "show(<p>\n  «Filters will be added in a\n  future update.»\n</p>);",
    "show(<div>\n<h3>«Coming soon»</h3>\n<p>Export is coming in the next release.</p>\n</div>);",
    "show(<ul>\n<li>«Pagamentos (em breve)»</li>\n<li>«Entregas (em breve)»</li>\n</ul>);",
    'show(<Card title="«Coming soon»" />);',
    'toast({ title: "«Coming soon»", description: "Sharing is not implemented yet." });',
    "toast(`${b.name} «is coming soon»`);",
    'if (b.isPdf) throw new Error("«PDF output is not yet implemented»");',
    'b.label.textContent = "«图表即将推出»";',
    'if (b.status === "coming soon" || b.text.includes("coming soon")) return;',
    'switch (b.status) { case "Coming soon": return; }',
    'const labels = { live: "Live", soon: "Coming soon", 501: "Not Implemented" };',
    'const states = listOf("live, coming soon, gone");',
    'insert({ name: "Dune", status: "coming soon" });',
    "show(b.upcoming && <Badge>Coming soon</Badge>);",
    'show(<input placeholder="Coming soon" />);',
    "if (!known(b)) throw new Error(`The action ${b} is not yet implemented`);",
    'toast("Seu pedido será entregue em breve");',
  ]);
  check("a base's method", 'abstract class A { run() { throw new Error("Not implemented yet"); } }');
});

describe("data that calls itself made up", () => {
  each([
    'const «mockedUser» = { id: "1", name: b.name };\nstore.set(mockedUser);',
    'const «usuariosMock» = ref([{ id: 1, nome: "Ana" }]);\nshow(usuariosMock);',
    "const «sampleRows» = [{ id: 1, a: 2 }, { id: 2, a: 3 }];\nshow(sampleRows);",
    "// «Mock data»\nconst mockA = [{ id: 1, a: 2 }];\nconst mockB = [{ id: 1, a: 2 }];\nshow(mockA, mockB);",
    "// TODO: replace with the real orders\nconst mockOrders = [{ id: 1, a: 2 }];\nshow(mockOrders);",
    "// TODO: add metrics\nconst «mockOrders» = [{ id: 1, a: 2 }];\nshow(mockOrders);",
    'const mockUnused = { id: "1", name: "Ada" };',
    "const dummyFile = { name: b.name };\ncheck(dummyFile);",
    'const fakeEvent = { type: "change", target: b };\nonChange(fakeEvent);',
    "const mockPatterns = [/a/, /b/];\ncheck(mockPatterns);",
    'if (isDemo) {\nconst fakeUser = { id: "1", name: "Ada" };\nstore.set(fakeUser);\n}',
  ]);
  check("exported", 'export const «FAKE_USER»: User = { id: 1, name: "Ada" };');
  check("generated", 'export function «generateMockOrders»(n) { return times(n, (id) => ({ id, name: "Tea" })); }');
  check("a preview", 'function Preview() { const dummyUser = { id: 1, name: "Ada" }; return draw(dummyUser); }');
});

describe("a wait in place of the work", () => {
  const WAIT = "await new Promise((done) => setTimeout(done, 1500))";
  each(
    [
      `«${WAIT}»;\ntoast({ title: "Payment successful" });`,
      "«await sleep(800)»;\nsetSubmitted(true);",
      `«${WAIT}»;\nreturn { success: true, id: b.id };`,
      '«setTimeout»(() => { setBusy(false); toast.success("Pronto"); }, 1000);',
      `// «Simulate the request»\n${WAIT};\ntoast("Message sent");`,
      `await api.save(b);\n${WAIT};\ntoast("Saved");`,
      `save(b);\n${WAIT};\ntoast("Saved");`,
      `${WAIT};\nhide(b);`,
      `${WAIT};\ntoast.error("Not saved");`,
      'toast.success("Copied");\nsetTimeout(() => setSuccess(false), 2000);',
      'await sleep(b.time);\ntoast("Saved");',
    ],
    (lines) => `async function pay(b) {\nsetBusy(true);\n${lines}\n}`,
  );
});

describe("a value left to fill in", () => {
  each([
    'sign(b, «"your_signing_secret"»);',
    'const secret = env.SECRET || «"change-me"»;',
    'connect({ apiKey: «"YOUR_API_KEY_HERE"», url: «"https://your-project.example.org"» });',
    'if (b.key === "your_api_key_here") return;',
    'show(<input placeholder="your-api-key" />, t("your_password"));',
    'const PLACEHOLDER_KEY = "your_api_key";',
  ]);
});

test.each([
  ["comment", "// Would encrypt it", "Would encrypt it"],
  ["elision", "// ... existing code ...", "... existing code ..."],
  ["text", 'toast("Coming soon");', "Coming soon"],
  ["name", "const mockRow = { a: 1, b };\nshow(mockRow);", "mockRow holds made-up data"],
  ["wait", 'await sleep(900);\ntoast("Paid. Thank you");', 'Only waits, then says "Paid. Thank you"'],
  ["value", 'sign("your_secret");', "your_secret"],
])("a placeholder known by its %s is listed, and explains a bare Draft", (evidence, lines, text) => {
  expect(readingOf("a.ts", working(lines)).entries).toMatchObject([{ kind: "placeholder", evidence, text }]);
  expect(fix(working(lines), ADOPTING)).toEqual({ output: `/** @DraftCode */\n${working(lines)}`, left: [] });
});

test.each([
  [
    "vue",
    (markup) => `<template>${markup}</template>`,
    `@click="alert('Export is coming soon')"`,
    `:a="b === 'coming soon'"`,
  ],
  ["svelte", (markup) => markup, "onclick={() => alert('Export is coming soon')}", "a={b === 'coming soon'}"],
  ["astro", (markup) => markup, 'title="Export is coming soon"', "a={b === 'coming soon'}"],
])("the text of a .%s file's markup is read", (extension, wrap, shows, compares) => {
  const markup = `<p>Charts are coming soon.</p>\n<b ${shows} ${compares} />\n<!-- stagean-ignore: next month's films -->\n<h2>Coming soon</h2>`;
  const { entries, dismissed } = readingOf(`a.${extension}`, wrap(markup));
  expect(entries.map(({ line, text }) => `${line} ${text}`)).toEqual([
    "1 Charts are coming soon.",
    "2 Export is coming soon",
  ]);
  expect(dismissed).toMatchObject([{ line: 4, dismissal: "next month's films" }]);
});

describe("stagean-ignore", () => {
  each([
    '// stagean-ignore: a film\ntoast("Coming soon");',
    'toast("Coming soon"); /* stagean-ignore: a film */',
    '/**\n * stagean-ignore: a film\n */\ntoast("Coming soon");',
    "show(<p>\n{/* stagean-ignore: a film */}\nComing soon\n</p>);",
    "// stagean-ignore: sample data for now, as designed\n// Mock data\nb.rows = [1];",
    "// Mock data // stagean-ignore: as designed\nb.rows = [1];",
    "// Mock data\n// stagean-ignore: as designed\nconst mockRow = { a: 1, b };\nshow(mockRow);",
    '// stagean-ignore: a film\ntoast("Coming soon");\ntoast("«Maps are coming soon»");',
    'b.go(); // «stagean-ignore: a film»\ntoast("«Coming soon»");',
    '// «stagean-ignore:»\ntoast("«Coming soon»");',
    '// «stagean-ignore: <reason>»\ntoast("«Coming soon»");',
    "// «stagean-ignore: no TODO is dismissed»\n// TODO: round",
    '// Write `stagean-ignore: why` to dismiss one.\nb.hint = "// stagean-ignore: no comment";',
  ]);

  test.each([
    'toast("Coming soon");',
    "show(<div>\n    <p>Coming soon</p>\n  </div>);",
    "show(<p>\n    Coming soon\n  </p>);",
    'show(<Card\n    title="Coming soon"\n  />);',
    "/*\n   * Would encrypt it\n   */",
    '// eslint-disable-next-line no-alert\n  alert("Coming soon");',
  ])("the suggestion dismisses %j once it has a reason", (lines) => {
    const found = (code) => lint(code, { [`stagean/${RULE}`]: "error" }, { file: "case.tsx" });
    const { fix: edit } = found(working(lines))[0].suggestions.find(({ messageId }) => messageId === "dismiss");
    const offered = applyFix(working(lines), edit);
    expect(found(offered).map(({ messageId }) => messageId)).toEqual(["noReason", "untracked"]);
    expect(found(offered.replace("<reason>", "a film"))).toEqual([]);
  });

  check(
    "the comment is offered above a text, and never inside it",
    "function a(b) {\n  b.go();\n  toast(`\n«Coming soon»`);\n}",
    {
      suggestions: [
        "/** @DraftCode */\nfunction a(b) {\n  b.go();\n  toast(`\nComing soon`);\n}",
        "function a(b) {\n  b.go();\n  // stagean-ignore: <reason>\n  toast(`\nComing soon`);\n}",
      ],
    },
  );
});
