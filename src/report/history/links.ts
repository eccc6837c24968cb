import { dirname, resolve } from "node:path";
import { cached, groupBy } from "../../collections.js";
import { relativePath } from "../../project/files/paths.js";
import { commitOf, remoteOf, unchangedIn } from "../../project/git/checkout.js";
import { repositoryOf } from "../../project/git/git.js";
import type { Report } from "../report.js";

/** A remote as scp would take it, such as `git@github.com:shop/till.git`. */
const SCP_FORM = /^(?:[^/]*@)?(?<host>[\w.-]+):(?!\/\/)(?<path>[^@]*)$/;
/** `github.com-work` is how people name a second SSH key. */
const WITH_KEY_NAME = /^(git(?:hub|lab)\.com)[-_][\w-]+$/;
/** `github.com`, or a whole domain such as `gitlab.example.org`. An SSH alias such as `github.work` could be any host. */
const FULL_HOST_NAME = /^git(?:hub|lab)\.(?:com|(?!com\.)(?:[a-z\d-]+\.)+[a-z]{2,})$|\.ghe\.com$/;
/** `/shop/till.git`, or with more groups before the project's name. */
const PROJECT_PATH = /^\/+((?:[\w.-]+\/)+[\w.-]+?)(?:\.git)?\/*$/;

/**
 * The address under which a remote shows files at a commit, if it is GitHub or GitLab. It is built from the host and
 * the project's path alone, so no credentials can get into it.
 */
export function blobUrlOf(remote: string): string | undefined {
  // A remote such as `git@github.com:shop/till.git` is no URL, and is rewritten as one.
  const scp = SCP_FORM.exec(remote)?.groups;
  const address = scp ? `ssh://${scp.host}/${scp.path}` : remote;
  if (!URL.canParse(address)) return undefined;
  const url = new URL(address);

  const project = PROJECT_PATH.exec(url.pathname)?.[1];
  if (project === undefined) return undefined;
  // In `host:2222/shop/till`, the number was meant as a port.
  const startsWithPort = /^\d+\/.*\//.test(project);
  if (scp && startsWithPort) return undefined;

  const host = webHostOf(url);
  const site = siteOf(url, host);
  const blobPath = blobPathOn(host);
  if (site === undefined || blobPath === undefined) return undefined;
  return `${site}/${project}/${blobPath}`;
}

/** The host of a remote's web pages. Both `ssh.github.com` and the SSH alias `github.com-work` give `github.com`. */
function webHostOf({ hostname }: URL): string {
  const withoutService = hostname.toLowerCase().replace(/^(?:www|ssh|altssh)\./, "");
  return withoutService.replace(WITH_KEY_NAME, "$1");
}

/** The origin of a remote's web pages, unless an SSH alias hides it. */
function siteOf({ protocol, port }: URL, host: string): string | undefined {
  if (protocol === "http:" || protocol === "https:") {
    return port === "" ? `${protocol}//${host}` : `${protocol}//${host}:${port}`;
  }
  // Any other protocol, such as SSH, has a port of its own. Its host may be an alias, such as `github.work`.
  return FULL_HOST_NAME.test(host) ? `https://${host}` : undefined;
}

/** What comes between a project and a commit in a file's address, on GitHub (Enterprise too) or GitLab. */
function blobPathOn(host: string): string | undefined {
  if (host.endsWith(".ghe.com") || /^github\.[\w.-]+$/.test(host)) return "blob";
  if (/^gitlab\.[\w.-]+$/.test(host)) return "-/blob";
  return undefined;
}

const blobUrlIn = cached((top: string) => blobUrlOf(remoteOf(top) ?? ""));

/** Links each entry to its line at HEAD, if its file is unchanged since, and each old entry to the merge base. */
export function link({ files, changes }: Report): void {
  const listed = files.filter(({ entries }) => entries.length > 0);
  for (const [top, ownFiles] of groupBy(listed, ({ file }) => repositoryOf(dirname(resolve(file))))) {
    if (top !== undefined) linkToHead(ownFiles, top);
  }
  for (const [entry, { top, commit, path }] of changes?.oldFileOf ?? []) {
    entry.url = urlOfLine(top, commit, path, entry.line);
  }
}

/** Sets the `url` of each entry whose file is as HEAD has it. `top` is the root of the files' repository. */
function linkToHead(files: Report["files"], top: string): void {
  if (blobUrlIn(top) === undefined) return;
  const head = commitOf(top);
  if (!head) return;
  const unchanged = unchangedIn(top);
  for (const { file, entries } of files) {
    const path = resolve(file);
    if (!unchanged?.has(path)) continue;
    for (const entry of entries) entry.url = urlOfLine(top, head, path, entry.line);
  }
}

/** The address of a line on GitHub or GitLab, if the repository whose root is `top` has its remote there. */
function urlOfLine(top: string, commit: string, path: string, line: number): string | undefined {
  const base = blobUrlIn(top);
  if (base === undefined) return undefined;
  const parts = relativePath(top, path).split("/").map(encodePathPart);
  return `${base}/${commit}/${parts.join("/")}#L${line}`;
}

/** Encodes a folder's or file's name for a URL. Parentheses are encoded too, as one would end a link in Markdown. */
function encodePathPart(part: string): string {
  return encodeURIComponent(part).replaceAll("(", "%28").replaceAll(")", "%29");
}
