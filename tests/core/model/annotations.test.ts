import { describe, expect, test } from "vitest";
import { isBare } from "../../../src/core/model/annotations.js";
import { Model } from "../../../src/core/model/model.js";
import { modelOf } from "../../support/lint.js";

const spelled = ({ element, stage, content }) => `${element.name}: ${stage ?? "Issue"}${content}`;
const annotationsIn = (code, settings) => modelOf(code, { settings }).annotations.map(spelled);

describe("a mark", () => {
  test("says nothing where it is attached to nothing, or to what is not among its targets", () => {
    const settings = { annotations: { Legacy: { as: "NoTests", targets: ["variable"] } } };
    const code = "/** @Legacy */ const a = () => {}; /** @Legacy */ class B {} /** @NoDocs */";
    expect(annotationsIn(code, settings)).toEqual(["a: NoTests"]);
  });

  test("has its attributes apart from its text, unless that is only known at run time", () => {
    const settings = { annotations: { Review: { attributes: { by: null } } } };
    const { marks } = modelOf("/** @Review by=kim Slow. @NoTests by=sam */ @Review(why()) class A {}", { settings });
    expect(marks.map(({ text, attributes }) => [text, attributes && [...attributes]])).toEqual([
      ["Slow.", [["by", "kim"]]],
      ["by=sam", undefined],
      [undefined, undefined],
    ]);
    expect(marks.map(({ text }) => isBare(text))).toEqual([false, false, false]);
  });

  test("that is a decorator has a name, and a text without the space around it", () => {
    const code = 'class A { @NoDocs b(@NoTests(" Later. ") c) {} @(pick()()) d() {} @(tags[name]) e() {} }';
    expect(modelOf(code).marks.map(({ name, text }) => [name, text])).toEqual([
      ["NoDocs", ""],
      ["NoTests", "Later."],
    ]);
  });
});

test.each([
  ["/** @NoTests */ let a;", true],
  ['import { NoTests as Untested } from "a"; @Untested class A {}', true],
  ['import { NoTests as Untested } from "a"; go(Untested);', false],
  ["@logged class NoTests {}", false],
  ["@logged class A {}", false],
])("whether %j may have marks: %s", (code, expected) => {
  expect(modelOf(code).mayHaveMarks).toBe(expected);
});

test("only the doc comments that may hold a mark are listed", () => {
  const { markedDocs, source } = modelOf("/** Pays. */ let a; /** @NoTests */ let b;");
  expect(markedDocs.map(({ comment }) => source.slice(comment.range))).toEqual(["/** @NoTests */"]);
});

test("a component's markup is a model of its own, read as fully as its scripts", () => {
  const { parsed, vocabulary, markup } = modelOf("let a;");
  expect(markup).toBeUndefined();
  const component = new Model({ ...parsed, markup: { ...parsed, text: "Soon" }, isReadInFull: true }, vocabulary);
  expect(component.markup.parsed).toMatchObject({ text: "Soon", isReadInFull: true });
});

test("a linter that shows a whole file sees all of it", () => {
  const model = modelOf("let a;");
  expect(model.seesAllOf(model.outline.file)).toBe(true);
});

describe("a release tag", () => {
  const settings = { releaseTags: true };

  test("is weighed only against the element's stage of Api", () => {
    const code = "/** @beta @NoTests @ApiIssue Rename. */ let a;";
    expect(annotationsIn(code, settings)).toEqual(["a: DraftApi", "a: NoTests", "a: IssueApi"]);
    expect(annotationsIn("/** @DraftApi Rename. @ApiIssue Split. @beta */ let a;", settings)).toHaveLength(2);
  });

  test("is no mark to judge, and contests none", () => {
    const { marks, claims } = modelOf("/** @internal @DraftApi */ let a;", { settings });
    expect(marks.map(({ name }) => name)).toEqual(["DraftApi"]);
    expect(claims.map(spelled)).toEqual(["a: DraftApi"]);
  });
});

describe("the cascade", () => {
  const overloaded = (first, second) => modelOf(`/** ${first} */ function a(x: 1); /** ${second} */ function a(x) {}`);

  test("lets the first of two tags win, and calls them contested only where they differ", () => {
    const { cascade, annotations, outline } = modelOf("/** @NoTests @DraftTests @NoDocs @NoDocs */ let a;");
    expect(annotations.map((each) => cascade.isContested(each))).toEqual([true, true, false, false]);
    expect(cascade.resolve(outline.elements[1], "Tests").stage).toBe("No");
  });

  test("shares an issue of Code among a function's signatures, and no other", () => {
    const { cascade, outline } = overloaded("@CodeIssue Cache. @ApiIssue Rename.", "Adds.");
    const implementation = outline.elements[2];
    expect(cascade.issues(implementation, "Code")).toHaveLength(1);
    expect(cascade.issues(implementation, "Api")).toHaveLength(0);
  });

  test.each([
    ["Code", "@StubCode", "@CompleteCode", true],
    ["Code", "@StubCode", "@StubCode", false],
    ["Api", "@StubApi", "@CompleteApi", false],
  ])("tells whether signatures differ in the %s that they share: %s, %s", (content, first, second, differs) => {
    const { cascade, outline } = overloaded(first, second);
    expect(cascade.differsAcrossOverloads(outline.elements[1], content)).toBe(differs);
  });

  test("lists the elements that a tag speaks for", () => {
    const { cascade, outline } = modelOf("/** @NoTests */ class A { b() {} /** @DraftTests */ c() {} }");
    expect(cascade.governed(outline.elements[1], "Tests").map(({ name }) => name)).toEqual(["A", "b"]);
  });

  test("does not know what is inherited from a file whose tags are out of sight", () => {
    const { parsed, vocabulary } = modelOf("let a;");
    const { cascade, outline } = new Model({ ...parsed, unseen: { hasScript: true, hasFileMarks: true } }, vocabulary);
    expect(cascade.resolve(outline.elements[1], "Code")).toEqual({ stage: "unknown" });
  });
});
