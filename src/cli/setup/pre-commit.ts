import { statSync } from "node:fs";
import { join } from "node:path";
import { isObject } from "../../collections.js";
import { relativePath } from "../../project/files/paths.js";
import { gitPath } from "../../project/git/checkout.js";
import { CommitGate } from "./commit-gate.js";
import { commandInJson, SHELL_SCRIPT, type HookFormat } from "./hook-files.js";
import { LEFTHOOK_FILES, lefthookFormatOf } from "./lefthook.js";
import { originalOf } from "./originals.js";
import { joinedPlans, type Plan } from "./plan.js";
import { findFile, packageJsonIn, readIfThere, type Project } from "./project.js";
import { leftToRemove, planEmptying } from "./removal.js";

/** A file that says what runs before a commit: git's own hook, or the config of a runner such as husky. */
interface HookFile {
  readonly path: string;
  /** None where the file is a program. */
  readonly format?: HookFormat;
  readonly activation?: Activation;
}

/** A runner acts only once it has put itself into git's own hook. */
interface Activation {
  /** The command that does so. */
  readonly command: string;
  /** What the path or text of git's hook then holds. */
  readonly sign: string;
}

const WHAT_GATE_DOES =
  "This gate refuses new unfinished work that has no tag. It does not run the rules that keep tags true: your linter does.";
const EMPTY_SCRIPT = "#!/bin/sh\n";
const OWNER_MAY_EXECUTE = 0o100;

function gitHookIn(top: string): HookFile {
  return { path: join(gitPath(top, "hooks"), "pre-commit"), format: SHELL_SCRIPT };
}

/**
 * The files of the project's hook runners, such as husky and lefthook. The first is the one that gets the gate. An
 * `activation` has the command that puts a runner into git's own hook, and the sign that this leaves there.
 */
function runnerFilesOf(project: Project, gate: CommitGate): HookFile[] {
  const files: HookFile[] = [];

  const huskyFolder = findFile(project, ".husky");
  if (huskyFolder) {
    const activation = { command: "husky, as your prepare script does", sign: ".husky" };
    files.push({ path: join(huskyFolder, "pre-commit"), format: SHELL_SCRIPT, activation });
  }

  const lefthook = findFile(project, ...LEFTHOOK_FILES);
  if (lefthook) {
    const activation = { command: "node_modules/.bin/lefthook install", sign: "lefthook" };
    files.push({ path: lefthook, format: lefthookFormatOf(lefthook), activation });
  }

  files.push(...simpleGitHooksFilesOf(project, gate));

  const husky4 = packageJsonWith("husky", project);
  if (husky4) files.push({ path: husky4, format: commandInJson("husky", "hooks") });
  return files;
}

/** The project's configs for simple-git-hooks. One that is a program has no format, as it cannot be edited. */
function simpleGitHooksFilesOf(project: Project, gate: CommitGate): HookFile[] {
  const findConfig = (...extensions: string[]) => {
    const names = extensions.flatMap((each) => [`simple-git-hooks.${each}`, `.simple-git-hooks.${each}`]);
    return findFile(project, ...names);
  };
  // simple-git-hooks starts to work once it has copied the command into git's own hook.
  const activation = { command: "node_modules/.bin/simple-git-hooks", sign: gate.command() };
  const program = findConfig("js", "cjs", "mjs");
  const json = findConfig("json");
  const packageJson = packageJsonWith("simple-git-hooks", project);

  const files: HookFile[] = [];
  if (program) files.push({ path: program });
  if (json) files.push({ path: json, format: commandInJson(), activation });
  if (packageJson) files.push({ path: packageJson, format: commandInJson("simple-git-hooks"), activation });
  return files;
}

/** The path of the nearest package.json that has an object under a key. */
function packageJsonWith(key: string, { folders }: Project): string | undefined {
  const folder = folders.find((each) => isObject(packageJsonIn(each)[key]));
  return folder === undefined ? undefined : join(folder, "package.json");
}

/** Adds the gate to the project's hook runner or else to git's own hook, or brings an older command up to date. */
export function planPreCommit(project: Project): Plan {
  const { top } = project;
  if (top === undefined) return { byHand: ['There is no git repository here. Run "git init", then this again.'] };

  const gate = new CommitGate(project, top);
  const gitHook = gitHookIn(top);
  const [runnerFile] = runnerFilesOf(project, gate);
  const { path, format, activation } = runnerFile ?? gitHook;
  const name = relativePath(".", path);
  const old = readIfThere(path);
  const isGitHookSwitchedOff = !runnerFile && old !== undefined && !isExecutable(path);
  if (isGitHookSwitchedOff) {
    const advice = "Delete it or make it executable, then run this again.";
    return { byHand: [`${name} is switched off, as it is not executable. ${advice}`] };
  }

  const text = withGate(old ?? EMPTY_SCRIPT, format, gate);
  if (text === undefined) {
    const reason = format === SHELL_SCRIPT ? "it is not a shell script" : "it cannot be edited safely";
    const request = `${name} was left as it is, because ${reason}. Make your pre-commit hook run:`;
    return { byHand: [request, `  ${gate.command()}`] };
  }

  const notes = [WHAT_GATE_DOES];
  if (activation && !isActivated(activation, gitHook.path, top)) {
    notes.push(`The hook starts to work once you run ${activation.command}.`);
  }
  // A file that does not exist yet is always a shell script, which has to be made executable.
  return { writes: [{ path, text, isScript: old === undefined }], notes };
}

function isExecutable(path: string): boolean {
  if (process.platform === "win32") return true;
  return (statSync(path).mode & OWNER_MAY_EXECUTE) !== 0;
}

/** Whether a hook runner has put itself into git's own hook, whose path or text then holds the runner's `sign`. */
function isActivated({ sign }: Activation, gitHookPath: string, top: string): boolean {
  if (relativePath(top, gitHookPath).includes(sign)) return true;
  return readIfThere(gitHookPath)?.includes(sign) === true;
}

/** A hook file's text with the gate added or updated. Gives nothing if the gate cannot be added. */
function withGate(old: string, format: HookFormat | undefined, gate: CommitGate): string | undefined {
  const hasGate = gate.isIn(old);
  // A file without a format is a program, which cannot be edited. It will do only if a person has put the gate in it.
  if (!format) return hasGate ? old : undefined;
  if (!hasGate) return format.add(old, gate.command());
  return format.map(old, (command) => gate.updatedIn(command));
}

/** Takes the gate out of every runner's file, and out of git's own hook, where a runner may have copied it. */
export function planPreCommitRemoval(project: Project): Plan {
  const { top } = project;
  if (top === undefined) return {};
  const gate = new CommitGate(project, top);
  // Two of them may be one file, as when `core.hooksPath` is `.husky`.
  const planByPath = new Map<string, Plan>();
  for (const file of [...runnerFilesOf(project, gate), gitHookIn(top)]) {
    if (!planByPath.has(file.path)) planByPath.set(file.path, planGateRemoval(file, gate, project));
  }
  return joinedPlans([...planByPath.values()]);
}

/** Takes the gate out of one hook file. Where it is not as `init` wrote it, a person is asked to. */
function planGateRemoval({ path, format }: HookFile, gate: CommitGate, project: Project): Plan {
  const old = readIfThere(path) ?? "";
  if (!gate.isIn(old)) return {};
  if (!format) return leftToRemove(path);

  const text = format.map(old, (command) => gate.removedFrom(command), originalOf(path, project));
  if (text === EMPTY_SCRIPT) return planEmptying(path, text, project);
  const rewriting = { writes: [{ path, text }] };
  return gate.isIn(text) ? joinedPlans([rewriting, leftToRemove(path)]) : rewriting;
}
