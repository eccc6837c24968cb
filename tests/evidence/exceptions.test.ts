import { describe, expect, test } from "vitest";
import { DETECTORS } from "../../src/evidence/detectors/index.js";
import { cluesIn } from "../../src/evidence/detectors/shared/detector.js";
import { parseFile } from "../../src/project/parsing/parse.js";
import { setupFrom } from "../../src/project/setup.js";

describe.each(DETECTORS)("an exception of $evidence is all that spares its example", (detector) => {
  test.each(detector.exceptions)("$name", (exception) => {
    const model = parseFile(exception.file ?? "case.tsx", exception.example, setupFrom(true));
    const count = (each) => [model, model.markup ?? []].flat().flatMap((part) => cluesIn(part, [each])).length;
    const others = detector.exceptions.filter((each) => each !== exception);
    expect(count(detector)).toBe(0);
    expect(count({ ...detector, exceptions: others })).toBeGreaterThan(0);
  });
});
