import { basename, dirname, relative } from "node:path";

/** A command was used wrongly, and did nothing. Exit code 2. */
export class UsageError extends Error {}

/** A check or a file failed. Exit code 1. */
export class Failure extends Error {}

const CAUSES = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "no such file or folder"],
  ["EACCES", "permission denied"],
  ["EISDIR", "it is a folder"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENOSPC", "the disk is full"],
  ["READ_ONLY", "it is read-only"],
]);

/** An error's cause in a few words, without the system call and absolute path that Node adds. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return CAUSES.get((error as NodeJS.ErrnoException).code ?? "") ?? error.message;
}

/**
 * An error as "path: cause", or only its cause if it names no path. A temporary file of ours is named by its folder.
 */
export function faultOf(error: unknown): string {
  const { path, code = "" } = (error ?? {}) as NodeJS.ErrnoException;
  if (path === undefined || !CAUSES.has(code)) return causeOf(error);
  // `writeWhole` first writes to `.stagean-<id>.tmp`, a name that means nothing to the user.
  const isTemporary = basename(path).startsWith(".stagean-");
  const place = isTemporary ? dirname(path) : path;
  return `${relative(".", place) || "."}: ${causeOf(error)}`;
}

export const TOO_DEEP = "nested too deeply for the parser";

/** Any parser's complaint, in one form. A parser that ran out of stack met code that is nested too deeply. */
export function parsingFailure(message: string, line: number | undefined): Failure {
  if (/call stack|stack space/.test(message)) return new Failure(TOO_DEEP);
  const reason = message.replace(/^Parsing error: /, "");
  const place = line ? ` (line ${line})` : "";
  return new Failure(`Parsing error: ${reason}${place}`);
}
