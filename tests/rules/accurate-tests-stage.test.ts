import { rmSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import { applyFix, configFor } from "../support/lint.js";
import { scratch, write } from "../support/project.js";

const CART = "/** @NoTests */\nexport function total() {}\n";
const IMPORT = 'import { total } from "./cart";';
const BODY = 'describe("total", () => { it("adds", () => { total(); }); });';
const testOf = (specifier) => `import { total } from "${specifier}";\n${BODY}`;

function lintIn(cwd, path, code) {
  const config = configFor({ "stagean/accurate-tests-stage": "error" }, { file: path });
  const messages = new Linter({ cwd }).verify(code, { ...config, files: ["**/*.*"] }, join(cwd, path));
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages;
}

/** The messages for one file of a package that has some other files. */
function messagesFor(code, others, path = "src/cart.ts") {
  return lintIn(scratch({ "package.json": {}, [path]: code, ...others }), path, code);
}

const linesFor = (...given) => messagesFor(...given).map(({ line }) => line);
const linesWithTest = (text, code = CART) => linesFor(code, { "src/cart.test.tsx": text });

describe("what a test must do", () => {
  test.each([
    ["call a named import", `${IMPORT} ${BODY}`],
    ["construct it", `${IMPORT} describe("total", () => { it("adds", () => new total()); });`],
    ["render it", `import { total as Sum } from "./cart"; it("<Sum /> adds", () => render(<Sum />));`],
    ["give it to a renderer", `${IMPORT} it("total adds", () => mount(total));`],
    ["call it from a namespace", `import * as cart from "./cart"; it("total adds", () => cart.total());`],
    ["require it", `const { total } = require("./cart"); ${BODY}`],
    ["require one member", `const total = require("./cart").total; ${BODY}`],
    ["require the whole module", `const cart = require("./cart"); it("total adds", () => cart.total());`],
    ["import it late", `let total; beforeEach(async () => { ({ total } = await import("./cart")); }); ${BODY}`],
    ["call it in a helper", `${IMPORT} const sum = () => total(); describe("total", () => it("adds", sum));`],
    ["name it among other words", `${IMPORT} describe("the cart's total()", () => it("adds", () => total()));`],
    ["name it by its name property", `${IMPORT} describe(total.name, () => it("adds", () => total()));`],
    ["run over a table", `${IMPORT} it.each([1])("total of %i", (price) => total(price));`],
    ["run over a template", `${IMPORT} test.each\`a\`("total of $a", () => total());`],
    ["mock only other modules", `${IMPORT} vi.mock("./prices"); ${BODY}`],
    ["run beside a skipped one", `${IMPORT} it.skip("total rounds", () => total()); ${BODY}`],
    ["skip rows of its own", `${IMPORT} it("total adds", () => total(rows.skip(1)));`],
    ["pass an option called skip", `${IMPORT} it("total adds", () => total(rows, { skip: 1 }));`],
    ["call it by a renderer's name", `import { total as render } from "./cart"; it("total adds", () => render(rows));`],
  ])("it may %s", (_, text) => {
    expect(linesWithTest(text)).toEqual([1]);
  });

  test.each([
    ["only imports it", `${IMPORT} it("total exists", () => expect(total).toBeDefined());`],
    ["calls it as a helper", `${IMPORT} describe("tax", () => it("is added to the total", () => total()));`],
    ["names a longer word", `${IMPORT} describe("subtotal", () => it("totals", () => total()));`],
    ["calls a method of it", `${IMPORT} it("total resets", () => total.reset());`],
    ["calls a method of that name", `${IMPORT} it("total adds", () => order.total());`],
    ["calls a method of the default export", `import cart from "./cart"; it("total adds", () => cart.total());`],
    ["calls it in a comment or string", `${IMPORT} it("total adds", () => { /* total() */ run("total()"); });`],
    ["imports another file's", testOf("./order")],
    ["imports another export under its name", `import { tax as total } from "./cart"; ${BODY}`],
    ["hides it with a local", `${IMPORT} it("total adds", () => { const total = vi.fn(); total(); });`],
    ["hides it with a parameter", `${IMPORT} it.each(sums)("total adds", (total) => total());`],
    ["hides it with a class", `${IMPORT} it("total adds", () => { class total {} new total(); });`],
    ["also takes that name from another file", `${IMPORT} { const { total } = require("./order"); ${BODY} }`],
    ["mocks the module", `${IMPORT} jest.mock("./cart.js"); ${BODY}`],
    ["mocks it by an import", `${IMPORT} vi.mock(import("./cart")); ${BODY}`],
    ["mocks it with Node's runner", `${IMPORT} mock.module("./cart"); ${BODY}`],
    ["is skipped", `${IMPORT} it.skip("total adds", () => total());`],
    ["is crossed out", `${IMPORT} describe("total", () => { xit("adds", () => total()); it("is", () => {}); });`],
    ["is in a skipped suite", `${IMPORT} describe.skip("cart", () => it("total adds", () => total()));`],
    ["may be skipped", `${IMPORT} describe.skipIf(isCi)("cart", () => it("total adds", () => total()));`],
    ["may be skipped by a choice", `${IMPORT} (isCi ? describe.skip : describe)("cart", () => { ${BODY} });`],
    ["is skipped by an option", `${IMPORT} test("total adds", { skip: true }, () => total());`],
    ["skips itself", `${IMPORT} it("total adds", function () { this.skip(); total(); });`],
    ["is only planned", `${IMPORT} describe("total", () => { beforeEach(() => total()); it.todo("adds"); });`],
    ["has no body", `${IMPORT} describe("total", () => { beforeEach(() => total()); it("adds"); });`],
    ["is only a step", `${IMPORT} test.step("total adds", () => total());`],
    ["has a syntax error", `${IMPORT} ${BODY} it(`],
    ["is nested too deeply to parse safely", `${IMPORT} ${BODY} ${"[".repeat(50_000)}${"]".repeat(50_000)}`],
  ])("it is none if it %s", (_, text) => {
    expect(linesWithTest(text)).toEqual([]);
  });

  test("the name of its file may stand for a title", () => {
    const code = "/** @NoTests */\nexport function useCart() {}\n/** @NoTests */\nexport function reset() {}\n";
    const text = 'import { useCart, reset } from "./use-cart"; it("starts empty", () => { reset(); useCart(); });';
    expect(linesFor(code, { "src/use-cart.test.ts": text }, "src/use-cart.ts")).toEqual([1]);
  });
});

describe("where a test is looked for", () => {
  test.each([
    ["src/shop/cart.spec.js", "./cart.ts"],
    ["src/shop/cart_test.ts", "./cart.js"],
    ["src/shop/cart.empty.test.ts", "./cart"],
    ["src/shop/__tests__/cart.ts", "../cart"],
    ["src/__tests__/shop/cart.test.ts", "../../shop/cart"],
    ["test/cart.js", "../src/shop/cart"],
    ["tests/unit/src/shop/cart.test.ts", "@/shop/cart"],
    ["spec/cart-spec.ts", "~/shop/cart"],
    ["spec/cart.ts", "src/shop/cart"],
  ])("%s, which imports %s", (path, specifier) => {
    expect(linesFor(CART, { [path]: testOf(specifier) }, "src/shop/cart.ts")).toEqual([1]);
  });

  test.each([
    ["src/shop/order.test.ts", "./cart"],
    ["src/shop/cart.stories.ts", "./cart"],
    ["src/cart.test.ts", "./shop/cart"],
    ["tests/fixtures/cart.test.ts", "../../src/shop/cart"],
  ])("not %s", (path, specifier) => {
    expect(linesFor(CART, { [path]: testOf(specifier) }, "src/shop/cart.ts")).toEqual([]);
  });

  test("not outside the package", () => {
    const others = { "shop/package.json": {}, "tests/cart.test.ts": testOf("../shop/cart") };
    expect(linesFor(CART, others, "shop/cart.ts")).toEqual([]);
  });

  test.each([
    ["src/cart/index.test.ts", "."],
    ["src/cart/cart.test.ts", "./index"],
    ["src/cart.test.ts", "./cart"],
  ])("an index file is tested by %s", (path, specifier) => {
    expect(linesFor(CART, { [path]: testOf(specifier) }, "src/cart/index.ts")).toEqual([1]);
  });

  test("an alias that leads to a file of the same name is not ours", () => {
    const others = { "src/shop/cart.ts": CART, "src/admin/shop/cart.test.ts": testOf("@/shop/cart") };
    expect(linesFor(CART, others, "src/admin/shop/cart.ts")).toEqual([]);
  });

  test.each(["cart", "shop/cart"])("nor is the package %s", (specifier) => {
    const others = { "package.json": { dependencies: { shop: "1" } }, "tests/cart.test.ts": testOf(specifier) };
    expect(linesFor(CART, others, `src/${specifier}.ts`)).toEqual([]);
  });

  test("a file where a test folder could be does no harm", () => {
    expect(linesFor(CART, { test: "#!/bin/sh", "src/cart.test.ts": testOf("./cart") })).toEqual([1]);
  });
});

describe("which tag is false", () => {
  test.each([
    "/** @NoTests */\nexport const total = () => 0, tax = () => 0;",
    "/** @NoTests */\nfunction sum() {}\nexport { sum as total };",
    "function total() {} export { /** @NoTests */ total };",
    "/** @NoTests */\nfunction total() {}\nmodule.exports = { total };",
    "/** @NoTests */\nexports.total = () => 0;",
    "module.exports = { /** @NoTests */ total() {} };",
    "@NoTests export class total {}",
    "/** @NoTests */ function total() {}\ninterface total {}\nexport { total };",
    "export function total(a: 1): 1; /** @NoTests */ export function total(a) {}",
    "/** @file @NoTests */\n\nexport function tax() {}\nexport function total() {}",
  ])("%j", (code) => {
    expect(linesWithTest(testOf("./cart"), code)).toEqual([1]);
  });

  test.each([
    "/** @NoTests */\nexport function tax() {}\nexport function total() {}",
    "/** @NoTests */\nfunction total() {}",
    "/** @NoTests */\nexport namespace total {}\nexport function total() {}",
    "export class total { /** @NoTests */ total() {} }",
    "/** @NoTests */ export function total(a: 1): 1;\nexport function total(a: 2): 2;\nexport function total(a) {}",
    "/** @file @NoTests */\n\n/** @DraftTests No refunds. */\nfunction total() {}\nexport { total };",
    "/** @StubTests */\nexport function total() {}\n/** @CompleteTests */\nexport function tax() {}",
  ])("none in %j", (code) => {
    expect(linesWithTest(testOf("./cart"), code)).toEqual([]);
  });

  test.each([
    "/** @NoTests */\nexport default function Basket() {}",
    "/** @NoTests */\nfunction Basket() {}\nexport default memo(Basket);",
    "/** @NoTests */\nclass Basket {}\nmodule.exports = Basket;",
  ])("a default export goes by its own name in %j", (code) => {
    const text = 'import Own from "./cart"; it("loads", () => {});\nit("Basket is empty", () => <Own />);';
    const messages = messagesFor(code, { "src/cart.test.tsx": text });
    expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining("cart.test.tsx:2 tests Basket.")]);
  });

  test("a default export also goes by the name of its file", () => {
    const code = "/** @NoTests */\nexport default function handler() {}";
    expect(linesWithTest('import handler from "./cart"; it("answers", () => handler());', code)).toEqual([1]);
  });

  test("a component file is its own default export", () => {
    const others = { "src/Cart.spec.ts": 'import Cart from "./Cart.vue"; it("is empty", () => mount(Cart));' };
    expect(linesFor("/** @file @NoTests */\n\nconst items = [];", others, "src/Cart.vue")).toEqual([1]);
  });

  test("a tag is reported once, however many tests there are", () => {
    const others = { "src/cart.test.ts": testOf("./cart"), "test/cart.ts": testOf("../src/cart") };
    expect(linesFor(CART, others)).toEqual([1]);
  });
});

test("the message names the test, and two changes are offered", () => {
  const [{ message, fix, suggestions }] = messagesFor(CART, { "src/cart.test.ts": testOf("./cart") });
  expect(message).toContain("@NoTests says there are no tests, but src/cart.test.ts:2 tests total.");
  expect(fix).toBeUndefined();
  expect(suggestions.map((each) => applyFix(CART, each.fix))).toEqual([
    "/** @DraftTests */\nexport function total() {}\n",
    "export function total() {}\n",
  ]);
});

test("the line is right in a test file with a BOM, CRLF and wide characters", () => {
  const text = `\uFEFF${IMPORT}\r\n// 😀 été 価格\r\n${BODY}\r\n\r\n`;
  expect(messagesFor(CART, { "src/cart.test.ts": text })[0].message).toContain("src/cart.test.ts:3 ");
});

test("one process sees a test being written, skipped and deleted", () => {
  const folder = scratch({ "package.json": {}, "cart.ts": CART });
  const reports = () => lintIn(folder, "cart.ts", CART).length;
  expect(reports()).toBe(0);
  write(folder, { "cart.test.ts": testOf("./cart") });
  expect(reports()).toBe(1);
  write(folder, { "cart.test.ts": testOf("./cart").replace(" it(", "xit(") });
  expect(reports()).toBe(0);
  write(folder, { "cart.test.ts": testOf("./cart") });
  expect(reports()).toBe(1);
  rmSync(join(folder, "cart.test.ts"));
  expect(reports()).toBe(0);
});
