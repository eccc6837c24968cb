import { parse as parseAstro } from "@astrojs/compiler/sync";
import { parse as parseVue } from "@vue/compiler-sfc";
import fc from "fast-check";
import { parse as parseSvelte } from "svelte/compiler";
import { expect, test } from "vitest";
import { parseFile } from "../../../src/project/parsing/parse.js";
import { setupFrom } from "../../../src/project/setup.js";
import { holds } from "../../properties/programs.js";

// Each § becomes a number of its own. `s§` is in a script, `h§` looks like an HTML comment and `j§` like a JavaScript
// one. Whether they are those is for the framework's compiler to say.

const any = fc.constantFrom;
const joined = (arbitrary, glue = "") => fc.array(arbitrary, { maxLength: 4 }).map((parts) => parts.join(glue));
const filled = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));

const TEXT = any("it's", ' "a ', "a > b", " // j§\n", "/* j§ */", "`", "\n", "é😀", "<!-- h§ -->", "<!-- <b> { h§ -->");
const CODE = any(
  ...["a", "a /* j§ */", "a // j§\n + b", "a < b", "a > b", "a / b / c", "f({ a: 1 })", "'}'", "'/* j§ */'"],
  ...["`a${b /* j§ */}}`", "/^a'/.test(b)", "/[}/]/.test(b)", "() => { go(); /* j§ */ }"],
);
const STATIC = any("a", 'b="c"', "d='\"'", "e=f ", 'g=">"', 'h="<!-- h§ -->"', 'i = "/* j§ */"', 'href="//j§"');
const SCRIPT = any("s§();", "s§('<!-- h§ -->', '</div>');", "if (a<b) s§(`{`); // it's");

function markupOf(attribute, more) {
  const attributes = fc.uniqueArray(fc.oneof(STATIC, attribute), { maxLength: 3, selector: (each) => each[0] });
  const inTag = attributes.map((all) => all.map((each) => ` ${each}`).join(""));
  return fc.letrec((tie) => ({
    content: joined(fc.oneof({ maxDepth: 3 }, TEXT, tie("element"), ...more(tie, inTag))),
    element: fc.oneof(
      { maxDepth: 3 },
      filled((tag, given, end) => `<${tag}${given}${end}`, any("br", "input"), inTag, any(">", "/>", " />")),
      filled((tag, given) => `<${tag}${given}/>`, any("Input", "Script", "div", "textarea"), inTag),
      filled(
        (tag, given, content) => `<${tag}${given}>${content}</${tag}>`,
        any("div", "span", "Title", "Textarea", "Ui.Link"),
        inTag,
        tie("content"),
      ),
    ),
  })).content;
}

function* nodesIn(value) {
  if (typeof value !== "object" || value === null) return;
  yield value;
  for (const child of Object.values(value)) yield* nodesIn(child);
}

const idsIn = (texts, kind) => [...new Set(texts.join(" ").match(new RegExp(String.raw`\b${kind}\d+`, "g")))].sort();

/** The comments of some JavaScript, where a compiler hands that over as text. */
function commentsOf(code) {
  const { source } = parseFile("a.js", `(${code}\n)`, setupFrom(true));
  return source.comments.map(({ range }) => source.slice(range));
}

const FRAMEWORKS = {
  vue: {
    file: filled(
      (blocks) => blocks.join("\n"),
      fc
        .tuple(
          filled(
            (content) => `<template>${content}</template>`,
            markupOf(
              filled((name, code) => `${name}="${code}"`, any(":x", "@y", "v-z"), CODE),
              (tie) => [
                CODE.filter((code) => !code.includes("}}")).map((code) => `{{ ${code} }}`),
                tie("content").map((content) => `<template v-if="a">${content}</template>`),
                tie("content").map((content) => `<pre v-pre>${content}</pre>`),
                any("{ a", "<textarea><!-- h§ -->{{ a /* j§ */ }}</textarea>", "<svg><title><!-- h§ --></title></svg>"),
              ],
            ),
          ),
          filled(
            (type, code) => `<script${type}>${code}</script>`,
            any("", ' type="text/ecmascript-6"', ' type="text/jsx"', " setup lang=ts", ' generic="T extends A<B>"'),
            SCRIPT,
          ),
          any("<!-- h§ -->", "<docs><script>s§</script><!-- h§ --></docs>", "<style>a::after { b: '<!--' }</style>"),
        )
        .chain((blocks) => fc.shuffledSubarray(blocks, { minLength: 3 })),
    ),
    compile(text) {
      const { descriptor, errors } = parseVue(text, { templateParseOptions: { comments: true } });
      expect(errors).toEqual([]);
      const nodes = [...nodesIn(descriptor.template.ast)];
      // The tree has no place for a comment between the blocks.
      const between = text.match(/^<!-- h\d+ -->$/gm)?.filter((each) => !descriptor.template.content.includes(each));
      const expressions = nodes.flatMap((node) =>
        node.type === 5 ? node.content : (node.type === 7 && node.exp) || [],
      );
      return {
        scripts: [(descriptor.script ?? descriptor.scriptSetup).content],
        html: [...nodes.filter(({ type }) => type === 3).map(({ content }) => content), ...(between ?? [])],
        js: expressions.flatMap(({ content }) => commentsOf(content)),
      };
    },
  },
  svelte: {
    file: filled(
      (options, [before, after], code) => `${options}${before}<script>${code}</script>${after}`,
      any("", "<svelte:options runes={true}/>", "<p>a<p>b</p>"),
      filled(
        (...parts) => parts,
        ...Array(2).fill(
          markupOf(
            fc.oneof(
              filled((form, code) => form.replace("…", () => code), any("x={…}", 'y="a {…} b"', "{...(…)}"), CODE),
            ),
            (tie) => [
              CODE.map((code) => `{ (${code})}`),
              filled((code, a, b) => `{#if ${code}}${a}{:else if ${code}}${b}{/if}`, CODE, tie("content"), TEXT),
              filled((code, content) => `{#each ${code} as { a }, i (a)}${content}{/each}`, CODE, tie("content")),
              CODE.map((code) => `{@html ${code}}`),
              any("<textarea><!-- h§ -->{a /* j§ */}</textarea>", "<div><script>s§('{')</script></div>"),
              any("<ul><li>a<li><!-- h§ --></ul>", "<textarea bind:value={v}/>"),
            ],
          ),
        ),
      ),
      SCRIPT,
    ),
    compile(text) {
      const { instance, fragment, comments } = parseSvelte(text, { modern: true });
      return {
        scripts: [text.slice(instance.content.start, instance.content.end)],
        html: [...nodesIn(fragment)].filter(({ type }) => type === "Comment").map(({ data }) => data),
        js: comments.map(({ value }) => value),
      };
    },
  },
  astro: {
    file: filled(
      (code, content, math) => `---\n${code}\n---\n<main>${content}</main>${math}`,
      SCRIPT,
      markupOf(any("x={a}", "y={{ a: '>' }}", "{...a}", "z=`a>${b}`", 'k="{"'), (tie) => [
        any("{a}", "{/* j§ */}", "{a /* j§ */}", "{'}'}", "{f({ a: '<!-- h§ -->' })}", "<script set:html={x}/>"),
        tie("element").map((element) => `{a && ${element}}`),
        tie("element").map((element) => `<p>{rows.map((row) => (\n// j§\n${element}\n))}</p>`),
        tie("content").map((content) => `{a ? <>${content}</> : null}`),
        SCRIPT.map((code) => `<script>${code}</script>`),
        any("<div is:raw>{ a</div>", "<style>a { b: c }</style>"),
      ]),
      // Last, because the compiler goes on taking braces for text after the element has ended.
      any("", "<math><mi>{ it's /* j§ */</mi></math><!-- h§ -->"),
    ),
    compile(text) {
      const { ast, diagnostics } = parseAstro(text, { position: false });
      expect(diagnostics.filter(({ severity }) => severity === 1)).toEqual([]);
      const nodes = [...nodesIn(ast)];
      const codeOf = ({ children }) => children.map(({ type, value }) => (type === "text" ? value : " ")).join("");
      return {
        scripts: nodes.flatMap((node) =>
          node.name === "script" ? codeOf(node) : node.type === "frontmatter" ? node.value : [],
        ),
        html: nodes.filter(({ type }) => type === "comment").map(({ value }) => value),
        js: nodes.filter(({ type }) => type === "expression").map(codeOf),
      };
    },
  },
};

test.each(Object.entries(FRAMEWORKS))(
  "the scripts and comments of a .%s file are its compiler's",
  (name, framework) => {
    holds(
      [framework.file],
      (template) => {
        let count = 0;
        const text = template.replaceAll("§", () => (count += 1));
        const { scripts, html, js } = framework.compile(text);
        const { ast, source, markup } = parseFile(`a.${name}`, text, setupFrom(true));
        // Cut from the text at our offsets, so that a wrong place gives a wrong piece.
        const comments = [...source.comments, ...markup.source.comments].map(({ range }) => text.slice(...range));
        expect({
          scripts: idsIn(
            ast.body.map(({ range }) => text.slice(...range)),
            "s",
          ),
          html: idsIn(
            comments.filter((each) => /^!--.*--$/s.test(each)),
            "h",
          ),
          js: idsIn(
            comments.filter((each) => /^\/\/.*$|^\/\*.*\*\/$/s.test(each)),
            "j",
          ),
        }).toEqual({ scripts: idsIn(scripts, "s"), html: idsIn(html, "h"), js: idsIn(js, "j") });
      },
      300,
    );
  },
);
