import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { readManifest, textAt } from "../../core/packages/package-json.js";
import { relativePath } from "../../project/files/paths.js";
import { declaredIn, findFile, type Project } from "./project.js";

interface Formatter {
  readonly packageName: string;
  readonly program: string;
  readonly extensions: RegExp;
  /** The arguments with which it reads a file's text from standard input, and prints it formatted. */
  readonly argsToPrint: (path: string) => string[];
  /** The command with which a person formats a file in place. */
  readonly commandToWrite: string;
}

const FORMATTERS: readonly Formatter[] = [
  {
    packageName: "@biomejs/biome",
    program: "biome",
    extensions: /\.(?:[cm]?[jt]s|jsonc?)$/,
    argsToPrint: (path) => ["check", "--write", `--stdin-file-path=${path}`],
    commandToWrite: "biome check --write",
  },
  {
    packageName: "prettier",
    program: "prettier",
    extensions: /\.(?:[cm]?[jt]s|jsonc?|ya?ml)$/,
    argsToPrint: (path) => [`--stdin-filepath=${path}`],
    commandToWrite: "prettier --write",
  },
];

/**
 * A file's new text, laid out by the project's own formatter, unless the `old` text shows that the file is not
 * formatted. `commandToRetry` is what a person can run if the formatter failed here.
 */
export function formatted(
  path: string,
  old: string | undefined,
  text: string,
  project: Project,
): { text: string; commandToRetry?: string } {
  const formatter = FORMATTERS.find((each) => each.extensions.test(path) && declaredIn(project, each.packageName));
  if (!formatter) return { text };

  const result = runFormatter(formatter, path, text, project);
  if (result === undefined) return { text, commandToRetry: `${formatter.commandToWrite} ${relativePath(".", path)}` };
  const isNewFile = old === undefined;
  if (result === text || isNewFile) return { text: result };

  const wasFormatted = runFormatter(formatter, path, old, project) === old;
  return { text: wasFormatted ? result : text };
}

/** A text as a formatter prints it. Gives nothing if the formatter is not installed or fails. */
function runFormatter(formatter: Formatter, path: string, input: string, project: Project): string | undefined {
  const script = scriptOf(formatter, project);
  if (script === undefined) return undefined;
  const args = [script, ...formatter.argsToPrint(relativePath(project.folder, path))];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: project.folder, input, encoding: "utf8" });
  return status === 0 && stdout !== "" ? stdout : undefined;
}

/** The path of the script that an installed formatter names in the `bin` of its package.json. */
function scriptOf({ packageName, program }: Formatter, project: Project): string | undefined {
  const packageJson = findFile(project, `node_modules/${packageName}/package.json`);
  if (packageJson === undefined) return undefined;
  const { json } = readManifest(packageJson);
  const script = textAt(json, "bin", program) ?? textAt(json, "bin");
  return script === undefined ? undefined : join(dirname(packageJson), script);
}
