import { describe, expect, test } from "vitest";
import { applied } from "../../src/edits/edit.js";
import { addTags, asTagText, removeTags, respellTag, splitTag } from "../../src/edits/tags.js";
import { modelOf } from "../support/lint.js";
import { after, elementNamed, testEdits, testInsertions, testRemovals } from "./support.js";

const PAY = "function pay() {}";

/** Makes an edit of the first `@NoTests` of a file. */
const onTag = (edit) => (code) => {
  const model = modelOf(code);
  const { doc, tag } = model.marks.find(({ name }) => name === "NoTests");
  return edit({ doc, tag, model, code });
};

describe("adding a tag", () => {
  const adding = (tags) => (code) => {
    const model = modelOf(code);
    const edit = addTags(elementNamed("pay", model), tags, model);
    return edit && applied([edit], code);
  };
  const bare = (name) => ({ name, text: "" });

  testInsertions(adding([bare("NoTests")]), [
    ["to an empty comment", `/** «@NoTests »*/\n${PAY}`],
    ["to a comment without a space", `go(); /**« @NoTests »*/ ${PAY}`],
    ["beside code", `/** Pays.« @NoTests» */ ${PAY}`],
    ["after code", `go(); /** Pays.« @NoTests» */\n${PAY}`],
    ["to a banner's opening", `/*** Pays.« @NoTests» */\n${PAY}`],
    ["to a banner's closing", `/** Pays.« @NoTests» ***/\n${PAY}`],
    ["under stars that stand apart", `/**\n * Pays,\n   * now.\n«   * @NoTests\n» */\n${PAY}`],
    ["above a closing alone", `/** Pays.\n«   * @NoTests\n»   */\n${PAY}`],
    ["as far in as the least indented line without a star", `/**\n    Pays,\n  now.\n\n«  @NoTests\n»*/\n${PAY}`],
  ]);
  testEdits(adding([bare("NoTests")]), [
    ["where the last line has words", `/**\n * Pays. */\n${PAY}`, `/**\n * Pays.\n * @NoTests\n */\n${PAY}`],
    [
      "where a banner's last line has words",
      `/**\n * Pays. ***/\n${PAY}`,
      `/**\n * Pays.\n * @NoTests\n * ***/\n${PAY}`,
    ],
    ["above a banner's closing", `/**\n * Pays.\n *****/\n${PAY}`, `/**\n * Pays.\n * @NoTests\n *****/\n${PAY}`],
    [
      "where no line has a star",
      `{\n  /** Pays,\n  now. */\n  ${PAY} }`,
      `{\n  /** Pays,\n  now.\n  @NoTests\n   */\n  ${PAY} }`,
    ],
    [
      "where no line has a star, after code",
      `go(); /** Pays,\nnow. */ ${PAY}`,
      `go(); /** Pays,\nnow.\n@NoTests\n */ ${PAY}`,
    ],
  ]);

  test.each([
    ["a text that would close a code span around it", [{ name: "NoTests", text: "See `b" }], `/** Pays \`a. */ ${PAY}`],
    ["a text that holds another tag", [{ name: "NoTests", text: "Or @NoDocs" }], `\n${PAY}`],
    [
      "a text that would close a fence around it",
      [{ name: "NoTests", text: "```" }],
      `/**\n * ~~~\n * \`\`\`\n */\n${PAY}`,
    ],
    [
      "a text that would hide the next tag",
      [bare("NoApi"), { name: "NoTests", text: "`a" }, { name: "NoDocs", text: "`b" }],
      `go(); ${PAY}`,
    ],
  ])("is refused for %s", (_, tags, code) => {
    expect(adding(tags)(code)).toBeUndefined();
  });

  testInsertions(adding([{ name: "NoTests", text: "Ask `@kim`.\n@see a" }]), [
    ["with a text that reads back", `/**\n * @NoDocs\n« * @NoTests Ask \`@kim\`.\n * @see a\n» */\n${PAY}`],
  ]);

  test("to a file goes into the comment with the file's tag", () => {
    const code = '/** @file Payments. */\n/** Loads. */\nimport "a";';
    const model = modelOf(code);
    const edit = addTags(model.outline.file, [bare("NoTests")], model);
    expect(applied([edit], code)).toBe('/**\n * @file Payments.\n * @NoTests\n */\n/** Loads. */\nimport "a";');
  });

  test("is refused where a cut would bring another tag out of its code span", () => {
    const code = `/**\n * Pays \`a @NoDocs b\`\n */\n${PAY}`;
    const model = modelOf(code);
    const backtick = code.indexOf("`");
    expect(addTags(elementNamed("pay", model), [bare("NoTests")], model, [[backtick, backtick + 1]])).toBeUndefined();
  });

  test("in place of a tag that is cut", () => {
    const code = `/** @NoDocs @NoApi */ ${PAY}`;
    const model = modelOf(code);
    const edit = addTags(elementNamed("pay", model), [bare("NoTests")], model, [model.marks[0].range]);
    expect(applied([edit], code)).toBe(`/** @NoApi @NoTests */ ${PAY}`);
  });
});

describe("removing a tag", () => {
  const removalOf = ({ doc, tag, model }) => removeTags(doc, [tag], model);
  const remove = onTag((found) => after(removalOf(found), found.code));
  testRemovals(remove, [
    ["with its lines", `/**\n * Pays.\n« * @NoTests Not\n * yet.\n» * @see a\n */\n${PAY}`],
    ["leaves the spaces of other lines", `/**\n * Pays.  \n * \n * @see a\n« * @NoTests\n» */\n${PAY}`],
    ["after spaces at a line's end", `/**\n * Pays.  \n« * @NoTests\n» * @see a\n */\n${PAY}`],
    ["with the blank line that set it apart", `/**\n * Pays.\n« *\n * @NoTests\n» */\n${PAY}`],
    ["with one of two blank lines", `/**\n * Pays.\n *\n« * @NoTests\n *\n» * @see a\n */\n${PAY}`],
    ["leaves blank lines further down", `/**\n« * @NoTests\n» * @see a\n *\n *\n * @see b\n *\n */\n${PAY}`],
    ["leaves a blank line above last words", `/**\n * Pays.\n *\n« * @NoTests\n» * @see a */\n${PAY}`],
    ["with a file tag that says nothing", `«/** @fileoverview @NoTests */\n\n»${PAY}`],
    ["below a pragma", `/** @jsx h */\n«/** @NoTests */\n»${PAY}`],
    ["below a type", `/** @typedef {number} Cents */\n«/** @NoTests */\n»${PAY}`],
    ["below other tags of ours", `/**\n * @NoDocs\n */\n«/** @NoTests */\n»${PAY}`],
    ["above a description", `/** Rounds. */\n«/** @NoTests */\n»/** Pays. */\n${PAY}`],
    ["above two descriptions", `«/** @NoTests */\n»/** Rounds. */\n/** Pays. */\n${PAY}`],
    ["indented, below nothing", `{\n«  /** @NoTests */\n»  ${PAY}\n}`],
    ["but not where TypeScript would read a description", `/** Pays. @NoDocs */\n/** @NoTests */\n${PAY}`],
    ["nor another tool's tag", `/** @NoDocs @deprecated */\n/** @NoTests */\n${PAY}`],
    [
      "nor a type's parameters",
      `/** @callback Step\n * @param a */\n/** @NoTests */\nconst pay = /** @param a */ (a) => {};`,
    ],
    ["nor where its line break ends a statement", `a = 1 /** @NoTests\n */ ${PAY}`],
  ]);
  testEdits(remove, [
    ["from the closing's line", `/**\n * Pays.\n *\n * @NoTests */\n${PAY}`, `/**\n * Pays.\n */\n${PAY}`],
    ["from the opening's line", `/** @NoTests\n * @see a\n */\n${PAY}`, `/**\n * @see a\n */\n${PAY}`],
    [
      "from the closing's line, below an empty opening",
      `/**\n * @see a @NoTests */\n${PAY}`,
      `/**\n * @see a */\n${PAY}`,
    ],
    ["from a list", `/** @NoApi, @NoTests, @NoDocs */ ${PAY}`, `/** @NoApi, @NoDocs */ ${PAY}`],
    [
      "from a comment that keeps its line break",
      `a = 1 /** Pays.\n * @NoTests */ ${PAY}`,
      `a = 1 /** Pays.\n */ ${PAY}`,
    ],
    ["between two words", "export/** @NoTests */class A {}", "export class A {}"],
    [
      "but not between two words, below a description",
      "export/** Pays. */ /* a *//** @NoTests */class A {}",
      undefined,
    ],
  ]);
});

describe("respelling a tag", () => {
  testEdits(
    onTag(({ doc, tag, model, code }) => applied([respellTag(doc, tag, model)], code)),
    [
      ["with a colon that touches its text", "/** @NoTests:Later */ let a;", "/** @NoTests Later */ let a;"],
      ["with a colon that touches the closing", "/** @NoTests:*/ let a;", "/** @NoTests*/ let a;"],
      [
        "called, on two lines",
        '/**\n * @NoTests("Not\n * yet")\n */ let a;',
        "/**\n * @NoTests Not\n * yet\n */ let a;",
      ],
      ["called, without stars", '/**\n@NoTests("Not\nyet")\n*/ let a;', "/**\n@NoTests Not\nyet\n*/ let a;"],
    ],
  );
});

describe("splitting a tag", () => {
  testInsertions(
    onTag(({ tag, model, code }) => applied([splitTag(tag, "TestIssue", model)], code)),
    [
      ["that opens a line", "/**\n *  @NoTests«\n *  @TestIssue» Later.\n */ let a;"],
      ["that opens a comment", "/** @NoTests« @TestIssue» Later. */ let a;"],
      ["after a short word", "/**\nA @NoTests« @TestIssue» Later.\n*/ let a;"],
    ],
  );
});

test.each([
  ["a/**/b", String.raw`a/**\/b`],
  ["@kim or @sam", String.raw`\@kim or \@sam`],
  ["Use `a @see b`, kim@example.org", "Use `a @see b`, kim@example.org"],
])("%j as the text of a tag", (words, text) => {
  expect(asTagText(words)).toBe(text);
});
