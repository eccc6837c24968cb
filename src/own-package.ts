import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";

// Paths here hold both for this file's own output and for the bundle, which lie in the same folder.

interface OwnManifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly engines: Readonly<Record<string, string>>;
  readonly repository?: string | { readonly url: string; readonly directory?: string };
}

/** This package's own package.json. */
export const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as OwnManifest;

export const NEEDS_ESLINT = "eslint-plugin-stagean needs ESLint 9 or later, with a flat config.";

/** pnpm keeps a package in `.pnpm/<long name>/node_modules/`. The path works without that part too. */
const PNPM_STORE_FOLDER = /\.pnpm[\\/][^\\/]+[\\/]node_modules[\\/]/;

/** The path of a page of the manual, from the working folder if that is the shorter way. */
export function manualPath(page: string): string {
  const path = fileURLToPath(new URL(`../docs/${page}`, import.meta.url));
  const shortPath = relative(".", path).replace(PNPM_STORE_FOLDER, "");
  return shortPath.length < path.length ? shortPath : path;
}

export function moreHelp(): string {
  return `More help: ${manualPath("troubleshooting.md")}`;
}

/** The link to a rule's page: on the web if package.json names a repository, and else in the installed package. */
export function pageOf(rule: string, ownManifest = manifest): string {
  const page = `docs/rules/${rule}.md`;
  const folder = releaseFolderOnWeb(ownManifest);
  return folder === undefined ? new URL(`../${page}`, import.meta.url).href : `${folder}/${page}`;
}

/** The address of the package's files at the tag of its version, if the repository is on GitHub or GitLab. */
function releaseFolderOnWeb({ repository, version }: OwnManifest): string | undefined {
  if (repository === undefined) return undefined;
  const { url, directory } = typeof repository === "string" ? { url: repository } : repository;
  const home = homePageOf(url);
  if (home === undefined) return undefined;
  const top = `${home}/blob/v${version}`;
  return directory === undefined ? top : `${top}/${directory}`;
}

/** The web page of a repository, from any of the ways in which npm lets package.json name it. */
function homePageOf(repository: string): string | undefined {
  const address = repository.replace(/(?:\.git)?\/?$/, "");
  // owner/name
  if (/^[\w.-]+\/[\w.-]+$/.test(address)) return `https://github.com/${address}`;
  // gitlab:owner/name, git@github.com:owner/name, git+https://github.com/owner/name
  const [, host, path] = /(?:^|[/@])(github|gitlab)(?::|\.com[:/])(.+)/.exec(address) ?? [];
  return host === undefined ? undefined : `https://${host}.com/${path}`;
}
