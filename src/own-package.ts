import { readFileSync } from "node:fs";

// Paths here hold both for this file's own output and for the bundle, which lie in the same folder.

interface OwnManifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly engines: Readonly<Record<string, string>>;
}

/** This package's own package.json. */
export const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as OwnManifest;

export const NEEDS_ESLINT = "eslint-plugin-stagean needs ESLint 9.22 or later, with a flat config.";

/** The pages ship with the package, so the link works offline and matches the installed version. */
export function pageOf(rule: string): string {
  return new URL(`../docs/rules/${rule}.md`, import.meta.url).href;
}
