import { describe, expect, test } from "vitest";
import { CODE_LINES, isCode } from "../../../src/evidence/prose/continuations.js";
import { EXCUSES, excusesStub } from "../../../src/evidence/prose/excuses.js";
import { HARMLESS, PENDING, SETTLED } from "../../../src/evidence/prose/pending-wordings.js";
import { namesPendingWork } from "../../../src/evidence/prose/pending-work.js";
import { TODO_PLACES } from "../../../src/evidence/prose/todo-places.js";
import { todoIn } from "../../../src/evidence/prose/todo-terms.js";
import { TOPICS, topicsOf } from "../../../src/evidence/prose/topics.js";
import { vocabularyFrom } from "../../../src/core/vocabulary/settings.js";

test.each(EXCUSES)("an excuse: $name", ({ pattern, catches, spares }) => {
  expect(catches.toLowerCase()).toMatch(pattern);
  expect(excusesStub(spares)).toBe(false);
});

describe.each([
  ["PENDING", PENDING, true],
  ["HARMLESS", HARMLESS, false],
  ["SETTLED", SETTLED, false],
])("%s", (_, table, isPending) => {
  test.each(table)("$name", ({ pattern, catches, spares }) => {
    expect(catches.toLowerCase().replace(/\.$/, "")).toMatch(pattern);
    expect([namesPendingWork(catches), namesPendingWork(spares)]).toEqual([isPending, !isPending]);
  });
});

test.each(TODO_PLACES)("a TODO $name", (place) => {
  const found = todoIn(place.catches, true, vocabularyFrom());
  expect(place.catches.slice(0, found.index)).toMatch(place.pattern);
  expect(todoIn(place.spares, true, vocabularyFrom())).toBeUndefined();
});

test.each(CODE_LINES)("commented-out code: $name", ({ catches, spares }) => {
  expect([isCode(catches), isCode(spares)]).toEqual([true, false]);
});

test.each(TOPICS)("a TODO about $name", ({ name, catches, spares }) => {
  expect([topicsOf(catches), topicsOf(spares)]).toEqual([[name], []]);
});
