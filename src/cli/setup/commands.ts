import { dirname, join } from "node:path";
import { manifest } from "../../own-package.js";
import { relativePath } from "../../project/files/paths.js";
import { installedCommand, type Project } from "./project.js";

// How hooks and workflows spell the command. It is never `npx`, which would fetch a stranger's package of that name
// where ours is missing.

/** One word of a shell command, of which any part may be in quotes. */
const WORD = String.raw`(?:'[^']*'|"[^"]*"|[^\s;&|()<>'"])+`;
const COMMAND_START = String.raw`(?<![^\s(])`;
const BIN_FOLDER = String.raw`(?:[\w./@-]*node_modules/\.bin|'[^']*node_modules/\.bin')`;

/** All that `init` has ever written before the name of a program. */
const WRITTEN_PREFIXES = [
  // node -e "…" stagean
  String.raw`node -e "[^"]*" `,
  // ../node_modules/.bin/stagean
  String.raw`(?:"\$CLAUDE_PROJECT_DIR"/)?${BIN_FOLDER}/`,
  // yarn --cwd web run stagean
  String.raw`yarn (?:--cwd ${WORD} )?run `,
];

/** The source of a pattern for a program's command, in each spelling that `init` has written. */
export function writtenCommandFor(program: string): string {
  return `${COMMAND_START}(?:${WRITTEN_PREFIXES.join("|")})${program}`;
}

/** The source of a pattern for any flags after the command. */
export const ANY_FLAGS = `(?: ${WORD})*`;

interface CommandOptions {
  readonly program?: string;
  /** How to spell the folder, such as `"$PROJECT_DIR"`, if the shell may start in another. */
  readonly base?: string;
}

/** The command by which a shell in some folder runs an installed program. `base` is how to spell that folder. */
export function commandFrom(folder: string, project: Project, options: CommandOptions = {}): string {
  const { program = "stagean", base } = options;
  const shellPathTo = (target: string) => {
    const path = relativePath(folder, target);
    const parts = base === undefined ? [] : [base];
    if (path !== "") parts.push(shellWord(path));
    return parts.join("/");
  };

  if (isPlugAndPlay(project)) {
    const projectFolder = shellPathTo(project.folder);
    return projectFolder === "" ? `yarn run ${program}` : `yarn --cwd ${projectFolder} run ${program}`;
  }
  const installed = installedCommand(project, program) ?? join(project.folder, "node_modules/.bin", program);
  return `${shellPathTo(dirname(installed))}/${program}`;
}

/** Whether a project uses Yarn's Plug'n'Play, and so has no `node_modules/.bin`. */
export function isPlugAndPlay(project: Project): boolean {
  return installedCommand(project)?.endsWith(".pnp.cjs") === true;
}

/**
 * A script for `node -e` that starts the installed command from any folder of any worktree. It cannot be a file, as a
 * new worktree has neither `node_modules` nor what is uncommitted. It has no character that is special to sh,
 * PowerShell or cmd between double quotes. `variable` is the environment variable that names the folder to search from,
 * if one does.
 */
function launcherFor({ top, folder }: Project, variable?: string): string {
  const projectPath = withEscapedSigns(relativePath(top ?? folder, folder));
  // The rest are pieces of the script. In it, `find` looks for the package from a folder `at`: first from the start
  // folder, and then from each worktree.
  const projectFolder = projectPath === "" ? "at" : `path.join(at, '${projectPath}')`;
  const startFolder = variable ? `process.env.${variable} || '.'` : "'.'";
  // Splitting git's list gives each worktree's path, with the text between the paths as further pieces.
  const worktrees =
    "String(child_process.spawnSync('git', ['worktree', 'list', '--porcelain']).stdout).split(/^worktree (.*)/m)";
  return [
    `const find = (at) => { try { return require.resolve('${manifest.name}/package.json', { paths: [${projectFolder}] }) } catch {} }`,
    `const found = find(${startFolder}) || ${worktrees}.map(find).find(Boolean)`,
    "if (found) import(url.pathToFileURL(path.join(found, '..', require(found).bin.stagean)))",
    `else { console.error('stagean: ${manifest.name} is not installed, so nothing was checked. Install it, or delete this hook.'); process.exitCode = 1 }`,
  ].join("; ");
}

/** A path for a JavaScript string, with `\uXXXX` for each character that a shell might read. */
function withEscapedSigns(path: string): string {
  return path.replace(/[^\w./@ -]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The command for a hook in some folder. `variable` is the environment variable that names that folder, if one does. */
export function hookCommandFrom(folder: string, project: Project, variable?: string): string {
  // The launcher looks for the package in `node_modules`, which Yarn's Plug'n'Play lacks. There, Yarn runs it.
  if (!isPlugAndPlay(project)) return `node -e "${launcherFor(project, variable)}" stagean`;
  const base = variable === undefined ? undefined : `"$${variable}"`;
  return commandFrom(folder, project, { base });
}

/** A text as one word of a shell's command, in quotes if it needs them. */
export function shellWord(text: string): string {
  const isPlain = /^[\w./@][\w./@-]*$/.test(text);
  if (isPlain) return text;
  const escaped = text.replaceAll("'", String.raw`'\''`);
  return `'${escaped}'`;
}

/** Arguments as a shell reads them, each after a space. */
export function shellFlags(args: readonly unknown[]): string {
  const isPlain = (word: string) => /^[\w,=./:@+-]+$/.test(word);
  const words = args.map(String).map((word) => (isPlain(word) ? word : shellWord(word)));
  return words.map((word) => ` ${word}`).join("");
}

const CHANGES_FOLDER = new RegExp(String.raw`(?<![\w-])cd (${WORD}) *(?:&&|;|\n)`);
const QUOTED_OR_ESCAPED = /'([^']*)'|"([^"]*)"|\\(.)/g;

/** The folder that a shell command changes to, as in `cd web && …`. */
export function folderEnteredBy(command: string): string | undefined {
  const word = CHANGES_FOLDER.exec(command)?.[1];
  // Of a quoted or escaped part, only its content is kept.
  return word?.replace(QUOTED_OR_ESCAPED, "$1$2$3");
}
