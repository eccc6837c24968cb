import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { isOnlyForTests } from "../../../src/core/packages/importers.js";
import { scratch, write } from "../../support/project.js";

const IMPORT = 'import { api } from "./mock-api.js";';

test("the package is read again after half a minute, and not before", () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => vi.useRealTimers());
  const home = scratch({ "mock-api.ts": "", "cart.test.ts": IMPORT });
  const ask = () => isOnlyForTests(join(home, "mock-api.ts"), home);
  expect(ask()).toBe(true);

  write(home, { "cart.ts": IMPORT });
  vi.advanceTimersByTime(29_000);
  expect(ask()).toBe(true);
  vi.advanceTimersByTime(2000);
  expect(ask()).toBe(false);
});

test("each file has its own answer", () => {
  const home = scratch({ "mock-api.ts": "", "mock-db.ts": "", "cart.test.ts": IMPORT });
  expect(["mock-api.ts", "mock-db.ts"].map((name) => isOnlyForTests(join(home, name), home))).toEqual([true, false]);
});
