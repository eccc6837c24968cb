import { dirname, resolve } from "node:path";
import { cached, groupBy } from "../../collections.js";
import { relativePath } from "../../project/files/paths.js";
import { commitOf, remoteOf, unchangedIn } from "../../project/git/checkout.js";
import { repositoryOf } from "../../project/git/git.js";
import type { Report } from "../report.js";

/**
 * The address under which a remote shows files at a commit, if it is GitHub or GitLab. It is built from the host and
 * the project's path alone, so no credentials can get into it.
 */
export function blobUrlOf(remote: string): string | undefined {
  const scp = /^(?:[^/]*@)?([\w.-]+):(?!\/\/)([^@]*)$/.exec(remote);
  const address = scp ? `ssh://${scp[1]}/${scp[2]}` : remote;
  if (!URL.canParse(address)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(address);
  const isWeb = /^https?:$/.test(protocol);
  // `github.com-work` is how people name a second SSH key. Any other alias could stand for any host.
  const name = hostname
    .toLowerCase()
    .replace(/^(?:www|ssh|altssh)\./, "")
    .replace(/^(git(?:hub|lab)\.com)[-_][\w-]+$/, "$1");
  const isAlias = !isWeb && !/^git(?:hub|lab)\.(?:com|(?!com\.)(?:[a-z\d-]+\.)+[a-z]{2,})$|\.ghe\.com$/.test(name);
  const kind = name.endsWith(".ghe.com") ? "github" : /^(github|gitlab)\.[\w.-]+$/.exec(name)?.[1];
  const project = /^\/+((?:[\w.-]+\/)+[\w.-]+?)(?:\.git)?\/*$/.exec(pathname)?.[1];
  // In `host:2222/shop/till`, the number was meant as a port.
  if (kind === undefined || project === undefined || isAlias || (scp && /^\d+\/.*\//.test(project))) return undefined;
  const site = isWeb ? `${protocol}//${name}${host.slice(hostname.length)}` : `https://${name}`;
  return `${site}/${project}/${kind === "gitlab" ? "-/" : ""}blob`;
}

/** Links each entry to its line at HEAD, if its file is unchanged since, and each old entry to the merge base. */
export function link({ files, changes }: Report): void {
  const baseOf = cached((top: string) => blobUrlOf(remoteOf(top) ?? ""));
  const urlOf = (top: string, commit: string, path: string, line: number) => {
    const parts = relativePath(top, path)
      .split("/")
      .map((part) => encodeURIComponent(part).replaceAll("(", "%28").replaceAll(")", "%29"));
    return baseOf(top) && `${baseOf(top)}/${commit}/${parts.join("/")}#L${line}`;
  };

  const listed = files.filter(({ entries }) => entries.length > 0);
  for (const [top, own] of groupBy(listed, ({ file }) => repositoryOf(dirname(resolve(file))))) {
    const head = top !== undefined && baseOf(top) !== undefined && commitOf(top);
    const unchanged = head ? unchangedIn(top) : undefined;
    for (const entry of own.flatMap(({ file, entries }) => (unchanged?.has(resolve(file)) ? entries : []))) {
      if (head) entry.url = urlOf(top, head, resolve(entry.file), entry.line);
    }
  }
  for (const [entry, { top, commit, path }] of changes?.oldFileOf ?? []) {
    entry.url = urlOf(top, commit, path, entry.line);
  }
}
