import { expect, test } from "vitest";
import { pageOf } from "../src/own-package.js";

const linkWith = (repository) => pageOf("no-nocode", { version: "1.2.0", repository });

test.each([
  ["owner/name", "https://github.com/owner/name/blob/v1.2.0"],
  ["github:owner/name", "https://github.com/owner/name/blob/v1.2.0"],
  ["gitlab:group/team/name", "https://gitlab.com/group/team/name/blob/v1.2.0"],
  ["git@github.com:owner/name.git", "https://github.com/owner/name/blob/v1.2.0"],
  [{ url: "git+ssh://git@github.com/owner/name.git" }, "https://github.com/owner/name/blob/v1.2.0"],
  [{ url: "git+https://github.com/owner/name.git", directory: "a/b" }, "https://github.com/owner/name/blob/v1.2.0/a/b"],
])("a rule's link follows the repository %j", (repository, folder) => {
  expect(linkWith(repository)).toBe(`${folder}/docs/rules/no-nocode.md`);
});

test.each([undefined, "https://git.example.org/owner/name.git"])(
  "with the repository %s, it leads to the installed page",
  (repository) => {
    expect(linkWith(repository)).toBe(new URL("../docs/rules/no-nocode.md", import.meta.url).href);
  },
);
