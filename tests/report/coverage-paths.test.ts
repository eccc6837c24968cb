import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { locate } from "../../src/report/coverage-paths.js";
import { scratch } from "../support/project.js";

const [API, CORE] = ["packages/api/src/index.js", "packages/core/src/index.js"];
const root = scratch({ ".git/HEAD": "", [API]: "", [CORE]: "", "src/index.js": "" });
const located = (keys, cwd = "packages/core") =>
  Object.fromEntries([...locate(keys, join(root, cwd))].map(([file, key]) => [relative(root, file), key]));

test.each(["/ci/shop/", "D:\\a\\shop\\", "", `${root}/`])(
  "a checkout at %j is matched from the repository's root",
  (prefix) => {
    expect(located([prefix + API, prefix + CORE])).toEqual({ [API]: prefix + API, [CORE]: prefix + CORE });
    expect(located([prefix + API])).toEqual({ [API]: prefix + API });
  },
);

test("a file that is not here does not lend its data to one whose path it ends with", () => {
  expect(located([`/ci/${API}`, `/ci/${CORE}`, "/ci/packages/gone/src/index.js"], ".")).toEqual({
    [API]: `/ci/${API}`,
    [CORE]: `/ci/${CORE}`,
  });
});

test("two checkouts that measured one file are refused", () => {
  expect(() => located([`/one/${CORE}`, `/two/${CORE}`])).toThrow(
    `ambiguous, as src/index.js could be /one/${CORE} or /two/${CORE}`,
  );
});
