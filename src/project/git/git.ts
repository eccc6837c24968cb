import { execFile, spawnSync } from "node:child_process";
import { dirname, resolve } from "node:path";
import { cached, once } from "../../collections.js";
import { causeOf, UsageError } from "../files/errors.js";
import { finderOf } from "../files/folders.js";
import { isWithin } from "../files/paths.js";

// A hook's variables would point every call at the hook's own repository, also from inside a submodule.
const HOOK_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|(?:GLOB|NOGLOB|ICASE)_PATHSPECS)$/;

/** The checkouts that only `GIT_DIR` or `GIT_WORK_TREE` tells of, by their top, each with those variables. */
const variablesFor = new Map<string, NodeJS.ProcessEnv>();

/** The options with which to start git in a folder, less the variables that a git hook inherits. */
function optionsIn(cwd: string) {
  const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.test(name));
  // Nothing here may write to the index, or read a file's name as a pattern.
  const env = { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: "0", GIT_LITERAL_PATHSPECS: "1", LC_ALL: "C" };
  return { cwd, env: { ...env, ...variablesFor.get(cwd) }, maxBuffer: Infinity };
}

/** Why git failed, in one line. */
function complaintOf(error: Error | null | undefined, stderr: string): UsageError {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === "ENOENT") return new UsageError("git cannot be run. Install it, or put it on the PATH.");
  const ownWords = /^(?:fatal|error): (.*)/m.exec(stderr)?.[1] ?? stderr.trim();
  const reason = ownWords || causeOf(error ?? "it failed");
  // Git refuses a repository that another user owns, and prints the command that allows it.
  const remedy = /git config .*safe\.directory.*/.exec(stderr)?.[0];
  if (remedy) return new UsageError(`git: ${reason}. If you trust it, run: ${remedy}`);
  return new UsageError(`git: ${reason}`);
}

/** Runs git with some input and extra variables, and gives its output undecoded. It throws if git fails. */
export function bytesFrom(cwd: string, args: readonly string[], input?: string, env: NodeJS.ProcessEnv = {}): Buffer {
  const options = optionsIn(cwd);
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    ...options,
    input,
    env: { ...options.env, ...env },
  });
  if (status !== 0) throw complaintOf(error, String(stderr ?? ""));
  return stdout;
}

/** Runs git, and stops the command with git's complaint if it fails. */
export function git(cwd: string, ...args: string[]): string {
  return bytesFrom(cwd, args).toString();
}

/** Runs git for one value that it may not have. Gives nothing if git fails. */
export function askGit(cwd: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { ...optionsIn(cwd), encoding: "utf8" });
  return status === 0 ? stdout.replace(/\n$/, "") : undefined;
}

/** Runs git without blocking, so that several can run at once. It rejects with git's complaint. */
export function gitLater(cwd: string, args: readonly string[], input?: Buffer): Promise<string> {
  return new Promise((done, fail) => {
    const { stdin } = execFile("git", args, optionsIn(cwd), (error, stdout, stderr) =>
      error ? fail(complaintOf(error, stderr)) : done(stdout),
    );
    // If git stops before it has read its input, its own complaint is the one to show.
    stdin?.on("error", () => {}).end(input);
  });
}

/** The paths in the output of a command that was given `-z`. */
export function pathsIn(top: string, output: string): string[] {
  const names = output.split("\0").filter((name) => name !== "");
  return names.map((name) => resolve(top, name));
}

const findGit = finderOf([".git"]);

/** The folders with a `.git` that git refused to read. */
const refused = new Set<string>();

/**
 * The top of the checkout that git finds from a folder with a `.git`. Gives nothing if git finds no repository. If git
 * fails for another reason, the folder itself is given, and `requiredRepository` will name that reason.
 */
const topFrom = cached((folder: string): string | undefined => {
  // This prints the way up to the top, such as `../../`.
  const { status, stdout, stderr } = spawnSync("git", ["rev-parse", "--show-cdup"], {
    ...optionsIn(folder),
    encoding: "utf8",
  });
  if (status === 0) return resolve(folder, stdout.replace(/\n$/, ""));
  if (/not a git repository \(or any/.test(stderr)) return undefined;
  refused.add(folder);
  return folder;
});

/** The checkout that `GIT_DIR` or `GIT_WORK_TREE` names, if one does. */
const namedCheckout = once(() => {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  if (!GIT_DIR && !GIT_WORK_TREE) return undefined;
  const { status, stdout } = spawnSync("git", ["rev-parse", "--show-toplevel", "--absolute-git-dir"], {
    encoding: "utf8",
  });
  const [top, folder] = status === 0 ? stdout.split("\n") : [];
  return top && folder ? { GIT_WORK_TREE: resolve(top), GIT_DIR: folder } : undefined;
});

/** The top folder of the checkout, worktree or submodule that a folder is in. */
export function repositoryOf(folder: string): string | undefined {
  const dotGit = findGit(folder);
  const foundTop = dotGit === undefined ? undefined : topFrom(dirname(dotGit));
  // The variables GIT_DIR and GIT_WORK_TREE can name a checkout that has no `.git`.
  const variables = namedCheckout();
  if (!variables || !isWithin(variables.GIT_WORK_TREE, folder)) return foundTop;

  const namedTop = variables.GIT_WORK_TREE;
  if (foundTop !== undefined && outranksVariables(foundTop, namedTop)) return foundTop;
  // Later runs of git in that checkout need the same variables.
  variablesFor.set(namedTop, variables);
  return namedTop;
}

/** Whether the top that was found by its `.git` is the right one, though git's variables name `namedTop`. */
function outranksVariables(foundTop: string, namedTop: string): boolean {
  // With GIT_DIR alone, as in a hook, git takes any working folder for the top, so `namedTop` may be wrong.
  if (!process.env.GIT_WORK_TREE) return true;
  const isSubmodule = foundTop !== namedTop && isWithin(namedTop, foundTop);
  return isSubmodule;
}

/** The top of the checkout that a folder is in. Throws if there is none, naming the flag that needs one. */
export function requiredRepository(folder: string, flag: string): string {
  const top = repositoryOf(folder);
  if (top === undefined) {
    throw new UsageError(`${flag} needs a git repository, and ${folder} is in none. Run it in a checkout.`);
  }
  // Asking git again about a checkout that it refused to read throws with git's own reason.
  if (refused.has(top)) git(top, "rev-parse", "--git-dir");
  return top;
}

export function isShallow(top: string): boolean {
  return askGit(top, "rev-parse", "--is-shallow-repository") === "true";
}

export function gitEmail(): string | undefined {
  return askGit(".", "config", "user.email")?.trim() || undefined;
}

/** The files and whole folders that git ignores in a checkout, unless git cannot say. */
const ignoredIn = cached((top: string) => {
  const listed = askGit(top, "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
  return listed === undefined ? undefined : new Set(pathsIn(top, listed));
});

/** Whether git ignores a path or a folder above it, asking each submodule about its own. Unknown without a checkout. */
export function isGitIgnored(path: string): boolean | undefined {
  const top = repositoryOf(dirname(path));
  if (top === undefined) return undefined;
  const ignored = ignoredIn(top);
  if (!ignored) return undefined;
  for (let each = path; each.length > top.length; each = dirname(each)) {
    if (ignored.has(each)) return true;
  }
  return false;
}
