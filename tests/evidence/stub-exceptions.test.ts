import { expect, test } from "vitest";
import { STUB_EXCEPTIONS } from "../../src/evidence/stubs/exceptions.js";
import { stubsAmong } from "../../src/evidence/stubs/stubs.js";
import { modelOf } from "../support/lint.js";

test.each(STUB_EXCEPTIONS)("an exception for stubs is all that spares its example: $name", (exception) => {
  const model = modelOf(exception.example);
  const others = STUB_EXCEPTIONS.filter((each) => each !== exception);
  expect(stubsAmong(model.outline.elements, model)).toEqual([]);
  expect(stubsAmong(model.outline.elements, model, others)).toHaveLength(1);
});
