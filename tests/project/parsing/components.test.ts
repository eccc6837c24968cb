import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../../src/project/files/errors.js";
import { parseFile } from "../../../src/project/parsing/parse.js";
import { setupFrom } from "../../../src/project/setup.js";
import { read } from "../../../src/report/reading.js";
import { isValid } from "../../../src/core/stamps/fingerprint.js";
import { stampsOf } from "../../../src/core/stamps/inline.js";
import { withStamp } from "../../../src/stamps/stamp-inline.js";
import { holds } from "../../properties/programs.js";
import { ROOT } from "../../support/project.js";

const SETUP = setupFrom(true);
const readingOf = (extension, text) => read({ path: `a.${extension}`, file: "a", setup: SETUP }, text).reading;

// Each TODO that counts says whose it is.
test.each([
  [
    "vue",
    `<template>
      <!-- TODO: (file) -->
      <p title="<!-- TODO: no -->" @click="a > b /* TODO: (file) */">// TODO: no {{ a <b /* TODO: (file) */ }} {{ "<!--" }}</p>
      <pre v-pre>{{ /* TODO: no */ }}</pre><textarea name="a"><!-- TODO: no --></textarea>
      <Title><!-- TODO: (file) --></Title
      ><!--
        TODO: (file)
      -->
    </template>
    <docs><script>// TODO: no</script></docs>
    <script>export const é = "😀" // TODO: é</script>
    <script setup lang="tsx" generic="T extends A<B>">
    function pay(a: T) { post(<p />); /* TODO: pay */ }
    </script>
    <style lang="scss">a { b: url(//c/TODO); content: "/* TODO: no */"; } // TODO: (file)</style>
    <style>/* TODO: (file) */ a { b: c } // TODO: no</style>`,
  ],
  ["vue", '<template lang="pug">\n//- TODO: (file)\np // TODO: no\n</template>'],
  [
    "svelte",
    `<script module>export const a = 1; // TODO: a
    </script>
    {#if a < 1}it's {/* TODO: (file) */ a}{/if} /* TODO: no */ <a href="//TODO: no">{"<script>"}</a>
    <b onclick={() => { // TODO: (file)
      go(a > 1, "}"); }}
      // TODO: (file)
      class="a {/* TODO: (file) */ b}">{@html \`<!-- TODO: no -->\`}</b>
    <svelte:head><script type="application/ld+json">{ "a": "// TODO: no" }</script></svelte:head>
    <!-- {#if} TODO: no. TODO: (file) -->`,
  ],
  [
    "astro",
    `---
    const page: string = \`
    ---
    \`; // TODO: page
    if (!page) return Astro.redirect("/");
    ---
    {/* TODO: (file) */}
    {rows.map((row) => row ? (
      // TODO: (file)
      <li title="{">it's <br> // TODO: no <!-- TODO: (file) -->{/* TODO: (file) */}</li>
    ) : (
      // TODO: (file)
      <><img src="a" /></>
    ))}
    <div><script>function open() { go(); /* TODO: open */ }</script></div> // TODO: no`,
  ],
])("the TODOs of a .%s file: %#", (extension, text) => {
  const expected = text
    .split("\n")
    .flatMap((line, row) =>
      [...line.matchAll(/TODO: (?!no)(\(file\)|\p{L}+)/gu)].map(([, name]) => [row + 1, name, name]),
    );
  for (const saved of [text, `\uFEFF${text.replaceAll("\n", "\r\n")}`]) {
    const { entries, parseFault } = readingOf(extension, saved);
    expect([parseFault, entries.map(({ line, element, text }) => [line, element, text])]).toEqual([
      undefined,
      expected,
    ]);
  }
});

test("a script has marks and stubs, and markup has placeholders, which the file's stage tracks", () => {
  const { entries } = readingOf(
    "vue",
    `<template><!-- The chart would go here --><!-- @NoDocs --></template>
    <script>/** @file @DraftCode */
    function pay() { throw new Error("Not implemented"); }</script>`,
  );
  expect(entries).toMatchObject([
    { kind: "placeholder", text: "The chart would go here", tracked: true },
    { name: "DraftCode" },
    { kind: "stub", element: "pay" },
  ]);
});

const STUB = 'function pay() { throw new Error("Not implemented"); }';

test.each([
  ["svelte", `<svelte:options runes={true}/><script>${STUB}</script>`],
  ["astro", `<script set:html={x}/><script>${STUB}</script>`],
  ["vue", `<script type="text/ecmascript-6">${STUB}</script>`],
  ["astro", `{a && <>It's here</>}<math>{ a</math><p>{a && <div>b</div>}</p><script>${STUB}</script>`],
  ["svelte", `{#if /^a'/.test(b)}<textarea bind:value={v}/>{/if}<script>${STUB}</script>`],
  ["svelte", `{a<script>${STUB}</script>`, "an expression in its markup is not closed (line 1)"],
  ["vue", `<script lang="coffee">a</script><script setup>${STUB}</script>`, "in coffee"],
  ["vue", `<script>class {</script><script setup>/** @NoDocs */${STUB}</script>`, "Parsing error"],
])("a .%s file keeps the stub in its script: %#", (extension, text, cause) => {
  const { entries, parseFault } = readingOf(extension, text);
  expect(entries.filter(({ kind }) => kind === "stub")).toMatchObject([{ element: "pay" }]);
  expect(parseFault?.cause).toEqual(cause && expect.stringContaining(cause));
});

test.each(["Till.vue", "Till.svelte"])("stamps made in %s with its own parser hold without it", (name) => {
  const model = parseFile(name, readFileSync(join(ROOT, "tests/stamps/golden-v1-components", name), "utf8"), SETUP);
  expect(stampsOf(model).map((stamp) => isValid(stamp, model))).toEqual([true, true]);
});

test("a file's stamp goes into the front matter, and never onto the page", () => {
  const review = { quality: "Cleared", reviewer: "kim", time: "2027-01-05T09:30:00Z" };
  const stamp = (text) => withStamp(text, 0, review, (each) => parseFile("a.astro", each, SETUP));
  expect(stamp("---\nconst a = 1;\n---\n<p />")).toMatch(/^---\n\/\*\*\n \* @file\n \* @Cleared/);
  expect(() => stamp("<p />")).toThrow("--detached");
});

test.each([
  ["vue", `<template>${"<a>".repeat(100_000)}`, "nested too deeply"],
  ["svelte", `<script>${"[".repeat(100_000)}</script>`, "nested too deeply"],
  ["astro", "<script></script>".repeat(101), "more than 100 scripts"],
  ["astro", "---\nconst a = 1;", "front matter is not closed"],
  ["svelte", "{a", "not closed"],
  ["vue", '<script lang="coffee"></script>', "in coffee"],
  ["vue", "\n\n<script>class {</script>", "(line 3)"],
  ["vue", " ".repeat(6 * 2 ** 20), "too large to parse"],
])("a .%s file is refused by name: %#", (extension, text, cause) => {
  expect(() => parseFile(`a.${extension}`, text, SETUP)).toThrow(cause);
});

test("any text ends in a reading or a refusal", () => {
  const pieces =
    `<script> </script> <style> </style> <template> </template> <p </p> <a/> <> </> > < <!-- --> <!--> { } {{ }} {/if}
    --- " ' \` \${ /* */ // = :a="b" v-pre lang="pug" TODO:_a é😀 const_a_=_1; _ \\`.split(/\s+/);
  const texts = fc.array(fc.constantFrom("\n", ...pieces), { maxLength: 25, size: "max" });
  holds(
    [fc.constantFrom("vue", "svelte", "astro"), texts],
    (extension, parts) => {
      const text = `${parts.join("").replaceAll("_", " ")}<!-- TODO: last -->`;
      try {
        const { markup } = parseFile(`a.${extension}`, text, SETUP);
        expect(markup.text).toHaveLength(text.length);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
      }
      const lines = text.split("\n");
      for (const { line } of readingOf(extension, text).entries) expect(lines[line - 1]).toContain("TODO");
    },
    600,
  );
});
