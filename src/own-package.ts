import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";

// Paths here hold both for this file's own output and for the bundle, which lie in the same folder.

interface OwnManifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly engines: Readonly<Record<string, string>>;
}

/** This package's own package.json. */
export const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as OwnManifest;

export const NEEDS_ESLINT = "eslint-plugin-stagean needs ESLint 9 or later, with a flat config.";

/** The path of a page of the manual, from the working folder if that is the shorter way. */
export function manualPath(page: string): string {
  const path = fileURLToPath(new URL(`../docs/${page}`, import.meta.url));
  // pnpm's real folder has a long name that holds every version.
  const near = relative(".", path).replace(/\.pnpm[\\/][^\\/]+[\\/]node_modules[\\/]/, "");
  return near.length < path.length ? near : path;
}

export function moreHelp(): string {
  return `More help: ${manualPath("troubleshooting.md")}`;
}

/** The pages ship with the package, so the link works offline and matches the installed version. */
export function pageOf(rule: string): string {
  return new URL(`../docs/rules/${rule}.md`, import.meta.url).href;
}
