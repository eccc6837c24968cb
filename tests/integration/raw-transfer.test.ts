import { parseSync, rawTransferSupported } from "oxc-parser";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { parseWithOxc } from "../../src/project/parsing/oxc.js";
import { commandFacts, lintedFacts } from "../support/facts.js";
import { modelOf } from "../support/lint.js";
import { UNUSUAL_SYNTAX } from "../support/unusual-syntax.js";

vi.mock("oxc-parser", async (importOriginal) => {
  const oxc = await importOriginal();
  return { ...oxc, parseSync: vi.fn(oxc.parseSync) };
});

const wasRaw = () => parseSync.mock.lastCall[2].rawTransfer === true;

describe.runIf(rawTransferSupported())("once a run has parsed much", () => {
  beforeAll(() => {
    parseWithOxc("large.js", `// ${"a".repeat(2_000_000)}`, "module");
  });

  test.each(UNUSUAL_SYNTAX)("raw transfer reads %s as the lint's parser does: %#", (file, code) => {
    expect(commandFacts(file, code)).toEqual(lintedFacts(modelOf(code, { file })));
    expect(wasRaw()).toBe(true);
  });

  test("a system that refuses raw transfer gets the same result, and is not asked again", () => {
    const [[file, code]] = UNUSUAL_SYNTAX;
    parseSync.mockClear().mockImplementationOnce(() => {
      throw new RangeError("Array buffer allocation failed");
    });
    expect(commandFacts(file, code)).toEqual(lintedFacts(modelOf(code, { file })));
    expect(parseSync.mock.calls.map(([, , { rawTransfer }]) => rawTransfer)).toEqual([true, undefined, undefined]);
  });
});
