import { expect, test } from "vitest";
import { DETECTORS } from "../../src/evidence/detectors/index.js";
import { cluesIn } from "../../src/evidence/detectors/shared/detector.js";
import { phrasesFor } from "../../src/evidence/languages/phrases.js";
import { mayHoldFake } from "../../src/evidence/items/items.js";
import { stubsAmong, stubsOf } from "../../src/evidence/stubs/stubs.js";
import { parseFile } from "../../src/project/parsing/parse.js";
import { setupFrom } from "../../src/project/setup.js";
import { corpus } from "../support/corpus.js";

const examples = ["comments", "texts", "elisions", "stubs", "errors"]
  .flatMap(phrasesFor)
  .flatMap(({ ways, spares }) => [spares, ...ways.map(([, example]) => example)]);
const PLACES = [
  (words) =>
    `function a() {\n  go();\n  // ${words.replace(/(?<=^.{9,}) (?=[a-z])/g, "\n  // ")}\n  return [{ id: 1 }];\n}`,
  (words) => `function a() {\n  /* ${words} */\n}`,
  (words) => `const a = () => <div><p>{a}\n${words}</p>{/* ${words} */}</div>;`,
  (words) => `function a() { console.log(${JSON.stringify(words)}); }`,
  (words) => `function a() { throw new Error(${JSON.stringify(words)}); }`,
];
const CODE = [
  "class A { private readonly ordersMock: Order[] = [{ id: 1, a: 2 }]; b = this.ordersMock; }",
  "export const SAMPLE_ROWS = [{ id: 1, a: 2 }, { id: 2, a: 3 }];",
  "export function gerarDadosFicticios() { return { id: 1, a: 2 }; }",
  'async function a() { await utils.delay (900); toast("Saved"); }',
  'function a() { window.setTimeout(() => alert("Sent"), 900); }',
  'sign(`Bearer YOUR_API_TOKEN`, "app-changeme");',
  'const A = () => <p>a<Pressable>Go</Pressable><Link to="#">b</Link></p>;',
  "const A = () => <Button onPress={() => console.log(1)}>Go</Button>;",
  "const a = { errorRate: Math.random() * 5 };",
  'const A = () => <p>+12% from last\n month<b>+3 today</b><Stat title="a" change={-4} /><Switch /></p>;',
  'show({ trend: "+8%", note: "8% more than yesterday" });',
  'const a = [{ id: 1, at: "2 hours ago" }, { id: 2, at: "March 2, 2025" }]; show(a);',
  'try { go(); } catch { setRows([{ a: "b", c: 1 }, { a: "d", c: 2 }]); }',
  "const mockRows = new Map(); use(mockRows);",
  ...DETECTORS.flatMap(({ exceptions }) => exceptions.flatMap(({ example, file }) => (file ? [] : example))),
  "function a(res) { res.sendStatus(501); }",
  "function a() { throw new NotYetImplementedError(); }",
  "function a() { throw NOT_IMPLEMENTED; }",
];

test("ignoring the triggers changes no result", () => {
  const texts = [
    ...[...examples.flatMap((words) => PLACES.map((place) => place(words))), ...CODE].map((text) => ["a.tsx", text]),
    ...corpus(["rxjs"]),
  ];
  const untriggered = DETECTORS.map((detector) => ({ ...detector, triggers: undefined }));
  const found = new Set();
  for (const [path, text] of texts) {
    const model = parseFile(path, text, setupFrom(true));
    const resultOf = (detectors, stubs) => [
      ...cluesIn(model, detectors).map(({ detector, range }) => `${detector.evidence} ${range}`),
      ...stubs.map(({ range }) => `stub ${range}`),
    ];
    const all = resultOf(untriggered, stubsAmong(model.outline.elements, model));
    expect(mayHoldFake(text, path) ? resultOf(DETECTORS, [...stubsOf(model).values()]) : [], text).toEqual(all);
    for (const each of all) found.add(each.split(" ")[0]);
  }
  expect([...found].sort()).toEqual([...DETECTORS.map(({ evidence }) => evidence), "stub"].sort());
});

test("a run of comments with addresses after a bracket is searched to its end", () => {
  const comments = "  // see https://example.org/rows\n".repeat(60);
  expect(mayHoldFake(`setRows([\n${comments}]);`, "a.ts")).toBe(false);
  expect(mayHoldFake(`setRows([\n${comments}{ id: 1 }]);`, "a.ts")).toBe(true);
});
