import { expect, test } from "vitest";
import { cautionsFor } from "../../src/stamps/cautions.js";
import { findElement } from "../../src/stamps/find-element.js";
import { modelOf } from "../support/lint.js";

const DROP = "const drop = useCallback(() => go());";
const hook = (result) => `function useCart() { ${DROP} return ${result}; }`;

test.each([
  [hook("{ drop }"), "drop"],
  [hook("{ drop }"), "useCart.drop"],
  [hook("{ drop: drop }"), "drop"],
  [hook("{ drop: drop as Drop }"), "drop"],
  [`${DROP} export { drop };`, "drop"],
  [`${DROP} module.exports = { drop };`, "drop"],
  [`${DROP} exports.drop = drop;`, "drop"],
])("in %s, %s is the declaration", (code, name) => {
  const model = modelOf(code);
  expect(model.source.slice(findElement(name, model).code)).toBe(DROP);
});

test.each([
  [hook("{ remove: drop }"), "remove", "only mentions code that is declared elsewhere. Candidates: useCart.drop:1"],
  [`${DROP} export { drop as remove };`, "remove", "Candidates: drop:1"],
  [`${DROP} export const remove = drop;`, "remove", "Candidates: drop:1"],
  [`${DROP} export default drop;`, "default", "Candidates: drop:1"],
  ["namespace A { export function drop() {} } export import remove = A.drop;", "remove", "Candidates: A.drop:1"],
  ['export { drop } from "./cart"; class A { drop() {} }', "drop", "only mentions"],
  ["function useCart(drop) { return { drop }; }", "drop", "Candidates: useCart"],
  [`interface Cart { drop(): void } ${hook("cart")}`, "drop", "several elements"],
  ["function useCart() {\n/** Saves. */\nconst save = useMutation({});\n}", "save", "matches no element"],
  [
    "function mount(drop) {\n/** Saves. */\nconst save = useMutation({ drop });\n}",
    "drop",
    "declared elsewhere. Candidates: mount",
  ],
])("in %s, %s is refused", (code, name, message) => {
  expect(() => findElement(name, modelOf(code))).toThrow(message);
});

test("a value from another file can be stamped, with a caution", () => {
  const model = modelOf('import { SLOW } from "./a";\nexport const timeout = SLOW;');
  expect(cautionsFor("a.ts", findElement("timeout", model), { reviewer: "kim" }, model)).toEqual([
    expect.stringContaining("covers only the name SLOW"),
  ]);
});
