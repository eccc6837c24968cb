import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { encoding: "utf8", maxBuffer: Infinity });
  return status === 0 ? stdout : undefined;
}

export function gitEmail(): string | undefined {
  return git("config", "user.email")?.trim() || undefined;
}

/** The files and folders below the current one that git ignores. None outside a checkout. */
export function gitIgnored(): Set<string> {
  const listed = git("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")?.split("\0") ?? [];
  return new Set(listed.filter(Boolean).map((path) => resolve(path)));
}
