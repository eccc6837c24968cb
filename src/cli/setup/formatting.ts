import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { readManifest, textAt } from "../../core/packages/package-json.js";
import { relativePath } from "../../project/files/paths.js";
import { declaredIn, findFile, type Project } from "./project.js";

/** Each reads a text from standard input, given its path, and prints it as the project wants it. */
const FORMATTERS = [
  {
    name: "@biomejs/biome",
    bin: "biome",
    args: ["check", "--write"],
    pathFlag: "--stdin-file-path",
    covers: /\.(?:[cm]?[jt]s|jsonc?)$/,
  },
  {
    name: "prettier",
    bin: "prettier",
    args: [],
    pathFlag: "--stdin-filepath",
    covers: /\.(?:[cm]?[jt]s|jsonc?|ya?ml)$/,
  },
];

/**
 * A new text of a file, laid out by the project's own formatter. A file that was not in that layout is left in its own.
 * `command` is what to run where the formatter could not be.
 */
export function formatted(
  path: string,
  old: string | undefined,
  text: string,
  project: Project,
): { text: string; command?: string } {
  const formatter = FORMATTERS.find(({ name, covers }) => covers.test(path) && declaredIn(project, name));
  if (!formatter) return { text };
  const { name, bin, args, pathFlag } = formatter;
  const manifest = findFile(project, `node_modules/${name}/package.json`);
  const json = manifest && readManifest(manifest).json;
  const script = json && (textAt(json, "bin", bin) ?? textAt(json, "bin"));
  const format = (input: string) => {
    if (!manifest || !script) return undefined;
    const all = [join(dirname(manifest), script), ...args, `${pathFlag}=${relativePath(project.folder, path)}`];
    const { status, stdout } = spawnSync(process.execPath, all, { cwd: project.folder, input, encoding: "utf8" });
    return status === 0 && stdout !== "" ? stdout : undefined;
  };
  const result = format(text);
  if (result === undefined) {
    return { text, command: [bin, ...new Set([...args, "--write"]), relativePath(".", path)].join(" ") };
  }
  return { text: result === text || old === undefined || format(old) === old ? result : text };
}
