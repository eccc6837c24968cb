import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT, scratch, write } from "../support/project.js";
import { commit, git, repository } from "../integration/support/repository.js";
import { CLI, succeed } from "../integration/support/run.js";

const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
if (!executablePath) {
  console.warn("Skipping the HTML report's browser tests: no Chromium is on the PATH, and CHROMIUM names none.");
}

describe.skipIf(!executablePath)("the HTML report in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
    });
  });
  afterAll(() => browser?.close());

  async function open(project, options = {}, flags = []) {
    const file = join(scratch(), "report.html");
    await succeed(project, [process.execPath, CLI, "report", "src", "--format", "html", "--output", file, ...flags]);
    const page = await browser.newPage({ offline: true, ...options });
    const events = [];
    page.on("request", (request) => request.isNavigationRequest() || events.push(request.url()));
    for (const name of ["console", "pageerror", "dialog"]) {
      page.on(name, (event) => events.push(`${name}: ${event.text?.() ?? event}`));
    }
    await page.goto(pathToFileURL(file).href);
    return { page, events, shown: () => page.locator(".item:not([hidden]) .about > span > code").allTextContents() };
  }
  const example = join(ROOT, "docs/example");

  test("the map names a page by its folder", async () => {
    const files = ["orders/page.tsx", "orders/[id]/page.tsx", "OrderList.tsx"];
    const { page } = await open(
      scratch(Object.fromEntries(files.map((file) => [`src/${file}`, "go(); // TODO: round"]))),
    );
    expect((await page.locator(".tile b").allTextContents()).sort()).toEqual([
      "OrderList.tsx",
      "orders/[id]/page",
      "orders/page",
    ]);
  });

  test("shows progress, renders Markdown, searches and filters, with no request", async () => {
    const { page, events, shown } = await open(example);
    expect(await page.locator(".contents h3").allTextContents()).toEqual(["Api", "Code", "Tests", "Docs"]);
    expect(await page.locator(".text li").allTextContents()).toEqual([
      "reduced rates for books and food",
      "reverse charge between businesses",
    ]);
    expect(await shown()).toHaveLength(16);
    await page.getByLabel("Search").fill("MAILER retry");
    expect(await shown()).toEqual(["Mailer.send"]);
    await page.getByRole("button", { name: "Clear" }).click();
    await page.getByText("Showing 16 of 16").waitFor();
    await page.getByLabel("Filter by content").selectOption("Code");
    await page.getByLabel("Filter by stage").selectOption("Stub");
    expect(await shown()).toEqual(["Gateway.refund", "toPdf", "hasCredit"]);
    await page.getByLabel("Filter by stage").selectOption("TODO");
    expect(await shown()).toEqual(["toCsv", "Line.description"]);
    expect(
      await page.locator(".tile:has(.pin)").evaluateAll((tiles) => tiles.map(({ dataset }) => dataset.path).sort()),
    ).toEqual(["src/export/formats.ts", "src/invoices/invoice.ts", "src/payments/orders.ts"]);
    expect(events).toEqual([]);
  });

  test("opens on a phone with the commit, and an item with its code", async () => {
    const ship = "const before = 1;\nfunction ship() {\n  go(); // TODO: insure it\n}\nconst after = 2;\n";
    const project = await repository({ "src/a.js": ship });
    const { page } = await open(project, { viewport: { width: 390, height: 700 } });
    const head = await git(project, "rev-parse", "--short=10", "HEAD");
    expect(await page.locator("header").textContent()).toMatch(new RegExp(`Made on [\\d-]{10} from commit ${head}\\.`));
    expect(await page.locator(".code span").allTextContents()).toEqual([
      "function ship() {",
      "  go(); // TODO: insure it",
      "}",
    ]);
    expect(await page.locator(".code .own").getAttribute("data-line")).toBe("3");
    const { y, height } = await page.locator(".code").boundingBox();
    expect(y + height).toBeLessThan(700);

    const edited = await open(write(project, { "src/a.js": `${ship}go();` }));
    expect(await edited.page.locator("header").textContent()).toContain("with uncommitted changes");
  });

  test("the map works by keyboard", async () => {
    const { page, shown } = await open(example);
    const painted = () =>
      page
        .locator(".tile:has(.layer:visible)")
        .evaluateAll((tiles) => tiles.map((tile) => tile.title.split(",")[0]).sort());
    for (const key of ["Tab", "Enter", "Tab", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    expect(await painted()).toEqual(["src/export/formats.ts", "src/legacy/import-ledger.ts"]);
    await page.getByRole("button", { name: /^src\/invoices\/tax.ts, \d+ lines. Code: 11 Draft/ }).press("Enter");
    expect(await shown()).toEqual(["taxOn", "taxOn"]);
  });

  test.each(["light", "dark"])("is readable in %s, on a phone, and without colour", async (colorScheme) => {
    const { page } = await open(example, { colorScheme, viewport: { width: 380, height: 700 } });
    const styleOf = (selector, property) =>
      page.locator(selector).evaluateAll((all, name) => all.map((each) => getComputedStyle(each)[name]), property);
    const luminance = (colour) =>
      colour
        .match(/\d+/g)
        .reduce((sum, part, index) => sum + (part / 255) ** 2.2 * [0.2126, 0.7152, 0.0722][index], 0.05);
    const [ground] = (await styleOf("body", "backgroundColor")).map(luminance);
    expect(ground > 0.5).toBe(colorScheme === "light");
    for (const ink of (await styleOf("h1, .soft, .line, dt", "color")).map(luminance)) {
      expect(Math.max(ink / ground, ground / ink)).toBeGreaterThan(4.5);
    }
    expect(new Set(await styleOf(".legend .key", "backgroundImage")).size).toBe(
      await page.locator(".legend .key").count(),
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  });

  const UNMARKED = {
    "src/a.js": "function a() { go(); /* TODO: round */ }\n".repeat(120),
    "src/b.js": `function b() { go(); /* In a real app it is signed. */ }${"\ngo();".repeat(20)}`,
    "src/c.js": "c();\n".repeat(900),
  };

  test("without tags it shows the items by kind and place, and no badge is clipped", async () => {
    const { page } = await open(scratch(UNMARKED), { viewport: { width: 500, height: 700 } });
    expect(await page.locator("header").textContent()).toContain("(120 TODOs, 1 placeholder)");
    expect(await page.locator(".contents").count()).toBe(0);
    expect(await page.locator(".layer:visible i").evaluateAll((all) => all.map((each) => each.className))).toEqual([
      "TODO",
      "Placeholder",
    ]);
    const overhangs = await page
      .locator(".pin")
      .evaluateAll((pins) => pins.map((pin) => pin.offsetLeft < -1 || pin.offsetTop < -1));
    expect(overhangs).toEqual([false, false]);
  });

  test("with tags, untracked work is not drawn as Complete, and can be filtered for", async () => {
    const { page, shown } = await open(
      scratch({ ...UNMARKED, "src/d.js": "/** @DraftCode */ function d() { go(); /* TODO: e */ }" }),
    );
    const fillOf = (file) =>
      page.locator(`.tile[title^="src/${file}"]`).evaluate((tile) => getComputedStyle(tile).backgroundColor);
    expect(await fillOf("b.js")).not.toBe(await fillOf("c.js"));
    await page.getByLabel("Filter by tracked").selectOption("tracked");
    expect(await shown()).toEqual(["d"]);
    await page.getByLabel("Filter by tracked").selectOption("untracked");
    await page.getByLabel("Filter by kind").selectOption("placeholder");
    expect(await shown()).toEqual(["b"]);
  });

  test("marks what a branch did, and filters by author", async () => {
    const project = await repository({
      "src/a.js": "/** @NoDocs */ const kept = 1;\n/** @NoTests */ const raised = 1;\n",
    });
    const files = {
      "src/b.js": "const added = 1; // TODO: <img src=x> **x**\n",
      "src/a.js": "/** @NoDocs */ const kept = 1;\n/** @StubTests */ const raised = 1;\n",
    };
    await commit(project, files, 'Ana "x" & Co <ana@example.org>', "2020-01-01T00:00:00Z");
    const phone = { viewport: { width: 390, height: 700 } };
    const { page, events, shown } = await open(project, phone, ["--since", "main", "--blame"]);
    const hiddenWidths = await page
      .locator(".rows .scrolls")
      .evaluateAll((tables) => tables.map((table) => table.scrollWidth - table.clientWidth));
    expect(hiddenWidths).toEqual([0, 0]);
    expect([await shown(), await page.locator("mark").allTextContents()]).toEqual([
      ["raised", "added", "kept"],
      ["changed", "added"],
    ]);
    await page.getByLabel("Filter by author").selectOption('Ana "x" & Co');
    expect(await shown()).toEqual(["raised", "added"]);
    await page.getByLabel("Filter by change").selectOption("added");
    expect([await shown(), await page.locator("img, strong").count(), events]).toEqual([["added"], 0, []]);
  });

  test("tags, code and file names stay text", async () => {
    const text =
      "<img src=x onerror=alert(1)> </script><script>alert(1)</script> [a](javascript:alert(1)) ![b](picture.png) [c](data:text/html,x) [ok](https://example.org)";
    const { page, events, shown } = await open(
      scratch({ 'src/"><i id=x>.ts': `const a = { /** @DraftCode ${text} */ "<u>": 1 };` }),
    );
    expect(await page.locator(".text").textContent()).toContain(
      "<img src=x onerror=alert(1)> </script><script>alert(1)</script> [a](javascript:alert(1))",
    );
    expect(await page.locator(".code").textContent()).toContain("</script><script>alert(1)</script>");
    expect(await page.locator(".text a").evaluateAll((links) => links.map((link) => link.href))).toEqual([
      "https://example.org/",
    ]);
    expect([
      await page.locator("img, u, #x").count(),
      await page.locator("script").count(),
      await shown(),
      events,
    ]).toEqual([0, 1, ["a.<u>"], []]);
  });
});
