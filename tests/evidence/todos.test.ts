import { expect, test } from "vitest";
import { pathOf } from "../../src/core/outline/elements.js";
import { todosOf } from "../../src/evidence/todos/todos.js";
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
  ["// @ts-expect-error TODO widen\n// unrelated", ["widen"]],
  ["// @ts-ignore - FIXME: widen", ["widen"]],
  ["// biome-ignore lint/style: TODO use let", ["use let"]],
  ["// old(); // TODO: bring back", ["bring back"]],
  ["// old(/* TODO name it */ 1);", ["name it"]],
  ["// Set by the caller. TODO(kim): pass it\n// in", ["(kim): pass it\nin"]],
  ["// - TODO: sort\n//   first\n// - Then print", ["sort\n  first"]],
  ["// [TODO] sort first", ["sort first"]],
  ["// **TODO:** sort first", ["sort first"]],
  ["// Sorts (TODO: by name) and prints.", ["by name"]],
  ["// @fixme off by one", ["off by one"]],
  ["/** Pays. @todo round */", ["round"]],
  ["// TODO修复这个", ["修复这个"]],
  ["// 初期化。TODO：あとで直す", ["あとで直す"]],
  ["// todo this is wrong", ["this is wrong"]],
  ["// fixme off by one", ["off by one"]],
  ...[
    "await drain(queue)",
    "let left = total - used",
    "timeout: 30,",
    ".map(String)",
    "<Footer />",
    "expect<A>(b(c)).toBe('d)')",
    "import a from 'a'",
    "Callers hold the lock",
  ].flatMap((line) => [
    [`// TODO widen the type\n// ${line}`, ["widen the type"]],
    [`/*\n * TODO widen the type\n * ${line}\n */`, ["widen the type"]],
  ]),
  ...[
    "widen the type\n(see the loader)",
    "widen the type\nonce drain(queue) is gone [soon]",
    "widen the type.\nCallers pass numbers",
    "widen the type\nFor now it is cast",
    "widen the type for\nSafari",
    "replace it with\ndrain(queue)",
    "(kim):\nWiden the type",
  ].map((text) => [`// TODO ${text.replace("\n", "\n// ")}`, [text]]),
  ["/** @todo TODO: split it */", ["split it"]],
  ["// TODO: todo lists need a title", ["todo lists need a title"]],
  ["// Todo [2020-01-01] round", ["[2020-01-01] round"]],
  ["// hack [zod@4] round", ["[zod@4] round"]],
  ["// Pays. Todo (kim): round", ["(kim): round"]],
  ["// Todo (singular) is the model", []],
  ["// Todo[] is what it returns", []],
  ["// Slow at first. TODO investigate", ["investigate"]],
  ["// svelte-ignore a11y (TODO this needs a label)", ["this needs a label"]],
  ["// @vue-expect-error TODO: widen", ["widen"]],
  ["// todo list of the signed-in user", []],
  ["// todo items need a title", []],
  ["// todo el mundo puede leerlo", []],
  ["// todo usuario tiene un rol", []],
  ["// todo = todos[0];", []],
  ["// TODOリストを返す", []],
  ["// XXX公司", []],
  ["// (XXX) 555-0100", []],
  ['// Writes "Done. TODO: " in front of each line.', []],
  ["// Matches `// TODO` and '// FIXME'", []],
  ["// Reads the @todo tag", []],
  ["// add(todo); todo(1);", []],
  ["/** @CompleteApi Stable. TODO: the tag's own words */", []],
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
