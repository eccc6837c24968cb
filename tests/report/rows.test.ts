import { expect, test } from "vitest";
import { DETECTORS } from "../../src/evidence/detectors/index.js";
import { asJson } from "../../src/report/formats/json.js";
import { rowsOf } from "../../src/report/formats/rows.js";
import { showcaseAdviceFor } from "../../src/report/formats/showcase.js";
import { rowsAsText } from "../../src/report/formats/text.js";
import { readingOf, reportOf } from "./support.js";

const linesFor = (text) => rowsAsText(rowsOf(readingOf(text).entries), Infinity);
const cellsFor = (text) => linesFor(text).map((line) => line.trim().split(/ {2,}/).slice(1));

test.for(DETECTORS.map(({ evidence }) => evidence))("a placeholder found by %s has a plain name", (evidence) => {
  const [entry] = readingOf("function ship() { go(); /* In a real app it books a courier. */ }").entries;
  expect(rowsOf([{ ...entry, evidence }])[0].label).not.toBe("placeholder");
});

test("a row names the route, and JSON the function around it", () => {
  const text = `function registerRoutes(app) {
    // TODO: add a rate limit
    setUp();
    app.post("/orders", (request) => {
      go(); // TODO: check the stock
      function total() {
        go(); // TODO: round
      }
    });
    app.get("/orders", () => { throw new Error("Not implemented"); });
    app.get("/stock", () => {
      go(); // TODO: warm the cache
    }).put("/prices", () => go());
  }`;
  expect(cellsFor(text).map(([, name]) => name)).toEqual([
    "registerRoutes",
    "registerRoutes",
    'app.post("/orders")',
    'app.post("/orders").total',
    'app.get("/orders")',
  ]);
  expect(JSON.parse(asJson(reportOf({ "a.js": text }))).todos[1].element).toBe("registerRoutes");
});

test.for([
  ["console.warn(`Sync of ${name} coming soon, see ${url}`);", "Sync of ${name} coming soon, see ${url}"],
  ['alert("Export is coming soon. " + "Print it instead.");', '"Export is coming soon. " + "Print it instead."'],
  ['alert("Export is coming soon.");', "Export is coming soon."],
])("a row has the whole message of %s", ([statement, message]) => {
  expect(cellsFor(`function sync(name) { go(); ${statement} go(); }`)).toEqual([["missing feature", "sync", message]]);
});

test("a pipe does not cut an error's message", () => {
  const message = `Not implemented: ${"the bank has to answer first, ".repeat(10)}and then the shop`;
  expect(cellsFor(`function refund() { throw new Error("${message}"); }`)).toEqual([["stub", "refund", message]]);
});

test.for([
  ["gallery", true],
  ["server", false],
])("that the stubs in %s/ may be meant is said: %s", ([folder, isSaid]) => {
  const stubs = [..."abcdefghijklmnopqrst"].map((name) => `function ${name}() { throw new Error("Not implemented"); }`);
  const { entries } = readingOf(stubs.join("\n"), `${folder}/a.js`);
  expect(showcaseAdviceFor(entries) !== undefined).toBe(isSaid);
});

test("a tag's excerpt is the start of its code, and a TODO's the lines of its declaration around it", () => {
  const text = `const KEY = 1;\r\n/**\r\n * @DraftCode Slow.\r\n */\r\nfunction a() {\r\n  go(); // TODO: ${"x".repeat(200)}\r\n}\r\nconst OTHER = 2;`;
  const [tag, todo] = readingOf(text).entries.map(({ excerpt }) => excerpt);
  const code = ["function a() {", expect.stringMatching(/^.{160}…$/), "}"];
  expect(tag).toEqual({ firstLine: 5, lines: code });
  expect(todo).toEqual({ firstLine: 4, lines: [" */", ...code] });
});
