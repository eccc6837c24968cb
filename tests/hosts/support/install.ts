import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { ROOT, scratch } from "../../support/project.js";
import { succeed } from "../../integration/support/run.js";

/** A package at the version that the checkout has. */
export function locked(name) {
  return `${name}@${JSON.parse(readFileSync(join(ROOT, "node_modules", name, "package.json"), "utf8")).version}`;
}

export const TOOLCHAIN = ["eslint", "typescript", "typescript-eslint"].map(locked);

/** A new project outside the checkout, with the packed plugin and these packages installed. */
export async function installed(packages, files = {}, plugin = inject("tarball")) {
  const project = scratch({ "package.json": { name: "shop", version: "1.0.0", type: "module" }, ...files });
  await succeed(project, ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", plugin, ...packages]);
  return project;
}

export const BARE_DRAFT = "/** @DraftCode */\nexport function pay() {}\n";
