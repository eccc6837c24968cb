import { describe, expect, test } from "vitest";
import { hintsIn } from "../../../src/evidence/detectors/hints.js";
import { DELIBERATE_FAKES, EXCUSES } from "../../../src/evidence/languages/exceptions.js";
import { ADMISSIONS, admissionsIn, isUnwrittenError } from "../../../src/evidence/languages/match.js";
import { UNWRITTEN_ERRORS } from "../../../src/evidence/languages/stub-words.js";
import { CODE_LINES, isCode } from "../../../src/evidence/prose/continuations.js";
import { HARMLESS, PENDING, SETTLED } from "../../../src/evidence/prose/pending-wordings.js";
import { namesPendingWork } from "../../../src/evidence/prose/pending-work.js";
import { TODO_PLACES } from "../../../src/evidence/prose/todo-places.js";
import { todoIn } from "../../../src/evidence/prose/todo-terms.js";
import { TOPICS, topicsOf } from "../../../src/evidence/prose/topics.js";
import { matchesAny } from "../../../src/evidence/prose/wording.js";
import { vocabularyFrom } from "../../../src/core/vocabulary/settings.js";

describe.each([...ADMISSIONS, ...UNWRITTEN_ERRORS])("the admission $name", (wording) => {
  const isError = UNWRITTEN_ERRORS.includes(wording);

  test.each(wording.ways.map(([, example], index) => [example, index]))("%s", (example, index) => {
    const matching = wording.ways.map((way) =>
      isError
        ? way[0].test(example.toLowerCase().replaceAll("é", "e").replaceAll("ã", "a"))
        : admissionsIn(example, [{ ...wording, ways: [way] }]).length > 0,
    );
    expect(matching).toEqual(wording.ways.map((_, each) => each === index));

    const wrapped = `a();\n// ${example.replace(/(?<=^.{14,}) /, "\n// ")}\nb();`;
    const code = isError ? `throw new Error("${example}");` : wording.where === "text" ? `<p>${example}</p>` : wrapped;
    expect(hintsIn(code).words).not.toEqual([]);
  });

  test(`spares ${wording.spares}`, () => {
    expect(isError ? isUnwrittenError(wording.spares) : admissionsIn(wording.spares).length > 0).toBe(false);
  });
});

describe.each(Object.entries({ EXCUSES, DELIBERATE_FAKES }))("%s", (_, table) => {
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
