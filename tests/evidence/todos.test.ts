import { expect, test } from "vitest";
import { pathOf } from "../../src/outline/elements.js";
import { todosOf } from "../../src/evidence/todos.js";
import { modelOf } from "../support/lint.js";

test.each([
  ["// TODO round", ["round"]],
  ["//FIXME: round", ["round"]],
  ["/// XXX - round", ["round"]],
  ["/* HACK(kim): round */", ["(kim): round"]],
  ["// Todo: round", ["round"]],
  ["// hack(kim) round", ["(kim) round"]],
  ["// todo round", ["round"]],
  ["/** Pays.\n * @todo round\n * to cents\n * @param a b */", ["round\nto cents"]],
  ["/** TODO: round @NoTests */", ["round"]],
  ["// eslint-disable-next-line no-var -- TODO: use let\n// unrelated", ["use let"]],
  ["// TODO: one\n//   two\n// TODO: three\n//\n// unrelated", ["one\n  two", "three"]],
  ["// TODO: one\n// @ts-expect-error\n", ["one"]],
  ["// TODO: restore\n// old();", ["restore"]],
  ["// TODO: restore\n// this;\n// if (old) {\n// }", ["restore\nthis;"]],
  ["// TODO: one\n// falls through", ["one"]],
  ["// TODO: one\n\n// unrelated", ["one"]],
  ["a(); // TODO: one\n     // two\n// unrelated", ["one\ntwo"]],
  ["/*\n TODO: one\n two\n\n unrelated */", ["one\ntwo"]],
  ["// Todo items are sorted", []],
  ["// todo-list.ts", []],
  ["// TODO.md has the plan", []],
  ["// TODOS and TODO_LIST", []],
  ["// XXX-XXX-XXXX is the format", []],
  ["// hack the planet", []],
  ["// See the TODO above", []],
  ["/* Each\n todo is a row */", []],
  ["/**\n * ```\n * TODO: sample\n * ```\n */", []],
  ["/** @DraftCode\n * TODO: the tag's own words */", []],
])("%j", (code, expected) => {
  expect(todosOf(modelOf(code)).map(({ text }) => text)).toEqual(expected);
});

test("a TODO belongs to the element it precedes or trails, else to the one around it", () => {
  const model = modelOf(`
    // TODO (file)

    // TODO A
    /** Docs. */
    class A { // TODO A
      b = 1; // TODO A.b
      /** TODO A.c */
      c() {
        // TODO A.c
        const x = f({ y: 1 }); // TODO A.c
        return {
          z: 1, // TODO A.c.z
          w: 2,
        };
      } // TODO A.c
      // TODO A
    }
  `);
  const todos = todosOf(model);
  expect(todos).toHaveLength(10);
  expect(todos.map(({ element }) => pathOf(element))).toEqual(todos.map(({ text }) => text));
});
