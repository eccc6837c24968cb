import { dirname, join } from "node:path";
import { manifest } from "../../own-package.js";
import { relativePath } from "../../project/files/paths.js";
import { installedCommand, type Project } from "./project.js";

// How hooks and workflows spell the command. It is never `npx`, which would fetch a stranger's package of that name
// where ours is missing.

const WORD = String.raw`(?:'[^']*'|"[^"]*"|[^\s;&|()<>'"])+`;

/** The source of a pattern for the command in each spelling that `init` has written. */
export const WRITTEN_COMMAND = String.raw`(?<![^\s(])(?:node -e "[^"]*" |(?:"\$CLAUDE_PROJECT_DIR"/)?(?:[\w./@-]*node_modules/\.bin|'[^']*node_modules/\.bin')/|yarn (?:--cwd ${WORD} )?run )stagean`;
/** The source of a pattern for any flags after the command. */
export const ANY_FLAGS = `(?: ${WORD})*`;

/** The installed command, as a shell in some folder runs it. `here` spells that folder, for a shell that is elsewhere. */
export function commandFrom(folder: string, project: Project, here?: string): string {
  const found = installedCommand(project) ?? join(project.folder, "node_modules/.bin/stagean");
  const way = relativePath(folder, isPlugAndPlay(project) ? project.folder : dirname(found));
  const path = [here, way && shellWord(way)].filter(Boolean).join("/");
  return isPlugAndPlay(project) ? `yarn ${path && `--cwd ${path} `}run stagean` : `${path}/stagean`;
}

export function isPlugAndPlay(project: Project): boolean {
  return installedCommand(project)?.endsWith(".pnp.cjs") === true;
}

/**
 * A script for `node -e` that starts the installed command from any folder of any worktree. It cannot be a file, as a
 * new worktree has neither `node_modules` nor what is uncommitted. It has no sign that sh, PowerShell or cmd would read
 * between double quotes.
 */
export function launcherFor({ top, folder }: Project, variable?: string): string {
  const way = relativePath(top ?? folder, folder).replace(
    /[^\w./@ -]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const start = variable ? `process.env.${variable} || '.'` : "'.'";
  const worktrees =
    "String(child_process.spawnSync('git', ['worktree', 'list', '--porcelain']).stdout).split(/^worktree (.*)/m)";
  return [
    `const find = (at) => { try { return require.resolve('${manifest.name}/package.json', { paths: [${way ? `path.join(at, '${way}')` : "at"}] }) } catch {} }`,
    `const found = find(${start}) || ${worktrees}.map(find).find(Boolean)`,
    "if (found) import(url.pathToFileURL(path.join(found, '..', require(found).bin.stagean)))",
    `else { console.error('stagean: ${manifest.name} is not installed, so nothing was checked. Install it, or delete this hook.'); process.exitCode = 1 }`,
  ].join("; ");
}

/** The command for a hook that a shell runs in some folder. */
export function hookCommandFrom(folder: string, project: Project, variable?: string): string {
  return isPlugAndPlay(project)
    ? commandFrom(folder, project, variable && `"$${variable}"`)
    : `node -e "${launcherFor(project, variable)}" stagean`;
}

/** A text as one word of a shell's command. */
export function shellWord(text: string): string {
  return /^[\w./@][\w./@-]*$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** Arguments as a shell reads them, each after a space. */
export function shellFlags(args: readonly unknown[]): string {
  return args
    .map(String)
    .map((word) => ` ${/^[\w,=./:@+-]+$/.test(word) ? word : shellWord(word)}`)
    .join("");
}

/** The folder, from the top of the checkout, that a shell command changes to before it runs a gate. */
export function folderOfGate(command: string): string | undefined {
  const word = new RegExp(String.raw`(?<![\w-])cd (${WORD}) *(?:&&|;|\n)`).exec(command)?.[1];
  return word?.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3");
}
