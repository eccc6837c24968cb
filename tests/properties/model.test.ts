import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { modelOf } from "../support/lint.js";
import { CONTENTS, holds, printed, programs, trees } from "./programs.js";

const settings = fc.record({
  version: fc.constantFrom("1.3", "1.0"),
  defaults: fc.dictionary(fc.constantFrom(...CONTENTS), fc.constantFrom("Stub", "Draft", "Complete")),
});

/** Leaves out the `export {}` that ends each printed program. */
function stagesOf(code, given) {
  const { outline, cascade } = modelOf(code, { settings: given });
  return CONTENTS.map((content) =>
    outline.elements.slice(0, -1).map((element) => cascade.resolve(element, content).stage),
  );
}

/** The table in docs/cascade.md, applied to the generated tree rather than to parsed code. */
function naiveStages({ marks, children }, content, above, version) {
  const written = marks
    .map(({ name }) => new RegExp(`^(No|Stub|Draft|Complete)${content}$`).exec(name)?.[1])
    .find(Boolean);
  const own = written === "No" && (content === "Code" || (content === "Api" && version === "1.0")) ? "Stub" : written;
  const older = {
    No: "No",
    Stub: content === "Docs" || content === "Tests" ? "No" : "Stub",
    Draft: "Draft",
    Complete: "Complete",
  };
  const inherited =
    version === "1.0" ? older[above] : { No: "No", Stub: "unknown", Draft: "unknown", Complete: "Complete" }[above];
  return [own ?? inherited, ...children.flatMap((child) => naiveStages(child, content, own ?? above, version))];
}

test("both forms resolve as a naive cascade does", () => {
  holds([trees, settings], (tree, given) => {
    const expected = CONTENTS.map((content) =>
      naiveStages(tree, content, given.defaults[content] ?? "Complete", given.version),
    );
    expect(stagesOf(printed(tree, "tag"), given)).toEqual(expected);
    expect(stagesOf(printed(tree, "decorator"), given)).toEqual(expected);
  });
});

test("tags attach where TypeScript attaches them, the file's own apart", () => {
  holds([trees], (tree) => {
    const code = printed({ ...tree, marks: [] });
    const expected = [];
    const visit = (node) => {
      for (const tag of (node.jsDoc ?? []).flatMap(({ tags }) => tags ?? [])) {
        expected.push([tag.tagName.text, tag.pos, node.getStart()]);
      }
      node.forEachChild(visit);
    };
    visit(ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest, true));
    const tags = modelOf(code).marks.filter(({ form }) => form === "tag");
    expect(tags.map(({ name, range, element }) => [name, range[0], element.code[0]])).toEqual(expected);
  });
});

test("a glance at one place finds what a walk of the whole file does", () => {
  const overloads =
    "function o(a: 1): void;\n/** O. */\nexport function o(a) {}\nconst [, p = () => {}, q] = [, { r: 1 }, 2];\n";
  holds(
    [programs, fc.array(fc.nat(), { minLength: 5 })],
    (program, picks) => {
      const code = `${program}\n${overloads}`;
      const [glancing, walked] = [modelOf(code).outline, modelOf(code).outline];
      const factsOf = ({ name, range, overloadSet }) => [name, range, overloadSet.signatures.length];
      for (const offset of [...picks.map((pick) => pick % code.length), code.indexOf("O. */")]) {
        const expected = walked.elements.findLast(({ range }) => range[0] <= offset && offset < range[1]);
        expect(factsOf(glancing.at(offset)), `${offset} in ${code}`).toEqual(factsOf(expected));
      }
      expect(glancing.elements.map(factsOf)).toEqual(walked.elements.map(factsOf));
    },
    80,
  );
});
