import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { git } from "./repository.js";
import { stagean } from "./run.js";

export const FAKE_SHIPPING =
  "export function ship(order) {\n  // In a real app this would book a courier.\n  order.close();\n}\n";

export const read = (project, file) => readFileSync(join(project, file), "utf8");

/** Sets a target up, and checks that a dry run before and a second run after change nothing. */
export async function init(project, ...args) {
  const state = () => git(project, "status", "--porcelain", "-uall");
  const before = await state();
  const dry = await stagean(project, "init", "--dry-run", ...args);
  expect(await state()).toBe(before);
  const result = await stagean(project, "init", ...args);
  if (result.status === 0) {
    expect(dry.stdout).toMatch(/^\+\+\+ /m);
    expect((await stagean(project, "init", ...args)).stdout).not.toMatch(/wrote|changed/);
  }
  return result;
}
