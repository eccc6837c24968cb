import { describe, expect, test } from "vitest";
import { taggerFor } from "../../src/edits/adoption.js";
import { copyTag, decoratorToTag, moveTag, moveText, removeMark, renameMark } from "../../src/edits/marks.js";
import { itemsOf } from "../../src/evidence/items/items.js";
import { withStamp } from "../../src/stamps/stamp-inline.js";
import { modelOf } from "../support/lint.js";
import { after, editable, elementNamed, resultsOf, testEdits } from "./support.js";

const settings = {
  annotations: { Legacy: { as: ["NoTests", "NoDocs"] }, Review: { as: "CompleteCode", attributes: { by: "kim" } } },
};
const PAY = "function pay() {}";

/** The change that `edit` makes of the first mark of a file. */
function changeIn(code, edit) {
  const file = editable(code, { settings });
  return edit(file.model.marks[0], file);
}
const toPay =
  (edit) =>
  (mark, { model }) =>
    edit(mark, [elementNamed("pay", model)], model);

const EDITS = {
  removal: removeMark,
  renaming: (mark, file) => renameMark(mark, "NoApi", file),
  "move of the text": (mark, file) => moveText(mark, "CodeIssue", file),
  "change to a tag": decoratorToTag,
  copy: toPay(copyTag),
  move: toPay(moveTag),
};

test.each([
  ["removal", `/** @Review */ ${PAY}`, "a fix"],
  ["removal", `/** @Review by=sam */ ${PAY}`, "a suggestion"],
  ["renaming", `/** @Legacy */ ${PAY}`, "refused"],
  ["move of the text", `/** @CompleteCode Cache. */ ${PAY}`, "a fix"],
  ["move of the text", `/** @Review by=sam Cache. */ ${PAY}`, "refused"],
  ["change to a tag", "@NoTests class A {}", "a suggestion"],
  ["change to a tag", '@Review("by=sam") class A {}', "refused"],
  ["change to a tag", "@NoTests(why()) class A {}", "refused"],
  ["change to a tag", "class A { b(@NoTests c) {} }", "refused"],
  ["change to a tag", "@NoTests(/* Why. */) class A {}", "refused"],
  ["change to a tag", "/** Tills. @noformat */\n@NoTests class A {}", "refused"],
  ["copy", `/** @NoTests */ let a; ${PAY}`, "a suggestion"],
  ["copy", `/** @CodeIssue Cache. */ let a; /** @StubCode */ ${PAY}`, "a suggestion"],
  ["copy", `/** @Legacy */ let a; /** @DraftDocs */ ${PAY}`, "refused"],
  ["copy", `@NoTests class A {} ${PAY}`, "refused"],
  ["copy", `/** @NoTests Or \`a */ let a; /** Pays \`b. */ ${PAY}`, "refused"],
  ["move", `/** @NoTests */ let a; ${PAY}`, "a suggestion"],
])("the %s in %j is %s", (name, code, expected) => {
  const change = changeIn(code, EDITS[name]);
  expect(change?.isSafe).toBe({ "a fix": true, "a suggestion": false, refused: undefined }[expected]);
});

test("the lines of a decorator's text become lines of the tag", () => {
  const code = "@NoTests(`Not\n      yet.`)\nclass A {}";
  expect(after(changeIn(code, decoratorToTag), code)).toBe("/**\n * @NoTests Not\n * yet.\n */\nclass A {}");
});

describe("a tag moves out of a plain comment", () => {
  const row = (title, comment, result) => [title, `${comment}\n${PAY}`, result && `${result}\n${PAY}`];
  testEdits(
    (code) => resultsOf("no-misplaced-annotation", code)[0],
    [
      row("that opens on a line above", "/*\n * @NoTests\n */", "/** @NoTests */"),
      row(
        "with the lines that go on",
        "// @NoApi @NoTests Not\n// yet,\n// sadly.",
        "/**\n * @NoApi\n * @NoTests Not\n * yet,\n * sadly.\n */",
      ),
      row("and leaves the words before it", "// Pays. @NoTests", "// Pays.\n/** @NoTests */"),
      row(
        "and leaves them above a line that goes on",
        "// Pays. @NoTests Not\n// yet.",
        "// Pays.\n/**\n * @NoTests Not\n * yet.\n */",
      ),
      row(
        "and leaves another tool's tag before it",
        "/*\n * @see Till.\n * @NoTests\n */",
        "/*\n * @see Till.\n */\n/** @NoTests */",
      ),
      row("and leaves the lines before it", "/*\n * Pays.\n * @NoTests\n */", "/*\n * Pays.\n */\n/** @NoTests */"),
      row("but not with another tool's tag", "// @NoTests @deprecated"),
      row("nor out of a directive", "// @ts-expect-error Wrong types. @NoTests"),
      row("nor into a comment that would hide it", "// @NoTests Or `a\n/*** Pays `b. */"),
    ],
  );
});

describe("the tag that adoption adds", () => {
  const STUB = 'function pay() { throw new Error("Not implemented"); }';
  const changeFor = (code) => {
    const model = modelOf(code);
    return taggerFor(model)(itemsOf(model).at(-1));
  };

  test("is not added beside a Complete tag", () => {
    expect(changeFor(`/** @CompleteCode */ ${STUB}`)).toBeUndefined();
  });

  test("is a Draft for a TODO in a stub that was dismissed", () => {
    const code = `// stagean-ignore: For subclasses.\n${STUB.replace("throw", "/* TODO: Log. */ throw")}`;
    const model = modelOf(code);
    const todo = itemsOf(model).find(({ kind }) => kind === "todo");
    expect(after(taggerFor(model)(todo), code)).toContain("/** @DraftCode */");
  });

  test("is only suggested where it would void a stamp, which a stale one is already", () => {
    const review = { quality: "Cleared", reviewer: "kim", time: "2027-01-05T09:30:00Z" };
    const stamped = withStamp(STUB, 1, review, modelOf);
    expect(changeFor(stamped).isSafe).toBe(false);
    expect(changeFor(stamped.replace("pay()", "pay(a)")).isSafe).toBe(true);
  });
});
