import { expect, onTestFinished, test, vi } from "vitest";
import { oxlintIgnores } from "../../src/project/oxlint-config.js";
import { setupFrom } from "../../src/project/setup.js";

test("on Windows, git's spelling of a path is the same as an editor's", async () => {
  vi.resetModules();
  vi.doMock("node:path", async (original) => (await original()).win32);
  onTestFinished(() => {
    vi.doUnmock("node:path");
    vi.resetModules();
  });
  const { isSamePath } = await import("../../src/project/files/paths.js");
  expect([isSamePath("C:/shop", "c:\\shop"), isSamePath("C:/shop", "c:\\shop\\web")]).toEqual([true, false]);
});

test("[!a] in an oxlint pattern is any other character", () => {
  expect(["a.js", "b.js"].map(oxlintIgnores(["[!a].js"]))).toEqual([undefined, true]);
});

test("a rule's options count under any name of the plugin", () => {
  const rules = {
    "marks/no-untracked-todo": ["error", { ignore: ["#\\d+"] }],
    "stagean/no-untracked-todo": ["error", { ignore: [] }],
    "@shop/marks/no-overdue": ["error", { date: "2030-01-01" }],
  };
  expect(setupFrom(true, { rules })).toMatchObject({ ignored: { todo: ["#\\d+"] }, date: "2030-01-01" });
});
