import { describe, expect, test } from "vitest";
import { ADMISSIONS, EXCUSES, DELIBERATE_FAKES, UNWRITTEN_ERRORS } from "../../src/prose/admission-wordings.js";
import { admissionOffsetsIn, admissionsIn } from "../../src/prose/admissions.js";
import { CODE_LINES, isCode } from "../../src/prose/continuations.js";
import { HARMLESS, PENDING, SETTLED } from "../../src/prose/pending-wordings.js";
import { namesPendingWork } from "../../src/prose/pending-work.js";
import { TODO_PLACES } from "../../src/prose/todo-places.js";
import { todoIn } from "../../src/prose/todo-terms.js";
import { matchesAny } from "../../src/prose/wording.js";
import { vocabularyFrom } from "../../src/vocabulary/settings.js";

test.each(ADMISSIONS)("the admission $name", (wording) => {
  expect(admissionsIn(wording.catches)).toContain(wording);
  expect(admissionsIn(wording.spares)).toEqual([]);
});

describe.each(Object.entries({ EXCUSES, DELIBERATE_FAKES, UNWRITTEN_ERRORS }))("%s", (_, table) => {
  test.each(table)("$name", ({ pattern, catches, spares }) => {
    expect(catches.toLowerCase()).toMatch(pattern);
    expect(matchesAny(table, spares.toLowerCase())).toBe(false);
  });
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

test.each([
  ...ADMISSIONS.map(({ catches }) => `a();\n// ${catches.replace(/(?<=^.{14,}) /, "\n// ")}\nb();`),
  ...UNWRITTEN_ERRORS.map(({ catches }) => `throw new Error("${catches}");`),
])("the scan stops at %j", (code) => {
  expect(admissionOffsetsIn(code)).not.toEqual([]);
});

test.each(TODO_PLACES)("a TODO $name", (place) => {
  const found = todoIn(place.catches, true, vocabularyFrom());
  expect(place.catches.slice(0, found.index)).toMatch(place.pattern);
  expect(todoIn(place.spares, true, vocabularyFrom())).toBeUndefined();
});

test.each(CODE_LINES)("commented-out code: $name", ({ catches, spares }) => {
  expect([isCode(catches), isCode(spares)]).toEqual([true, false]);
});
