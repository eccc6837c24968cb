import { randomUUID } from "node:crypto";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, join } from "node:path";
import { causeOf } from "../../project/files/errors.js";
import { filesUnder } from "../../project/files/folders.js";
import { relativePath } from "../../project/files/paths.js";
import { withoutBom } from "../../project/files/read.js";
import { manifest } from "../../own-package.js";
import { generatedPartOf, isSamplePath } from "../../core/packages/file-roles.js";
import { readManifest } from "../../core/packages/package-json.js";
import { parseFile } from "../../project/parsing/parse.js";
import { BrokenConfig, CONFIG_FILES, EslintConfigs } from "../../project/eslint-config.js";
import { PlainConfig } from "../../project/plain-config.js";
import { setupFrom } from "../../project/setup.js";
import { OLD_CONFIG_FILES } from "../../project/unread-configs.js";
import { withPreset, type Preset } from "./config-edit.js";
import { findFile, readIfThere, type Plan, type Project } from "./project.js";

/** Adds one of our configs to the project's ESLint configs, or writes a config where there is none. */
export async function planEslint(project: Project, preset: Preset): Promise<Plan> {
  const plain = new PlainConfig();
  const files = await filesUnder(project.folder, {
    onUnreadable() {},
    enters: (folder) => !plain.isUnversioned(folder, true),
  });
  const isOwn = (path: string) =>
    !isSamplePath(path) && !generatedPartOf(path) && !/(?:^|\/)(?:templates?[^/]*|\.[^/]+)\//.test(path);
  const nested = files.filter(
    (path) =>
      CONFIG_FILES.includes(basename(path)) &&
      dirname(path) !== project.folder &&
      isOwn(relativePath(project.folder, path)),
  );
  const nearest = findFile(project, ...CONFIG_FILES);
  // In a workspace, a package's own config decides for its files.
  const configs = [...(nearest === undefined ? [] : [nearest]), ...nested.sort()];
  if (configs.length > 0) {
    const plans: Plan[] = [];
    for (const path of configs) plans.push(await extended(path, preset));
    return { writes: plans.flatMap(({ writes = [] }) => writes), byHand: plans.flatMap(({ byHand = [] }) => byHand) };
  }

  const packageJson = join(project.folder, "package.json");
  const old =
    findFile(project, ...OLD_CONFIG_FILES) ?? (readManifest(packageJson).json.eslintConfig ? packageJson : undefined);
  if (old !== undefined) {
    return linesToAdd(
      `A new config would switch off the one in ${relativePath(".", old)}. Move to a flat config first`,
      preset,
    );
  }
  const hasTypeScript = files.some((path) => /\.[cm]?tsx?$/.test(path));
  return created(project, preset, hasTypeScript);
}

function linesToAdd(why: string, preset: Preset, isCommonJs = false): Plan {
  const load = isCommonJs ? `const stagean = require("${manifest.name}");` : `import stagean from "${manifest.name}";`;
  return {
    byHand: [
      `${why}. Put the first of these lines at the top of the config, and the second in its list:`,
      `  ${load}`,
      `  stagean.configs.${preset},`,
    ],
  };
}

async function extended(path: string, preset: Preset): Promise<Plan> {
  let why = "its shape is not one of the usual ones";
  let old = "";
  try {
    old = readIfThere(path) ?? "";
    const edited = withPreset(parseFile(path, old, setupFrom(true)), preset);
    const text = edited === undefined ? undefined : old.slice(0, old.length - withoutBom(old).length) + edited;
    if (text === old) return {};
    const fault = text === undefined ? why : await faultOnLoading(path, text);
    if (text !== undefined && fault === undefined) return { writes: [{ path, text }] };
    why = fault ?? why;
  } catch (error) {
    why = causeOf(error);
  }
  return linesToAdd(`${relativePath(".", path)} was left as it is: ${why}`, preset, old.includes("module.exports"));
}

/** A config is tried in a copy beside its place, where its imports lead to the same files. */
async function faultOnLoading(path: string, text: string): Promise<string | undefined> {
  const copy = join(dirname(path), `.stagean-${randomUUID()}${extname(path)}`);
  writeFileSync(copy, text, { flag: "wx" });
  try {
    const configs = new EslintConfigs(false);
    for (const probe of ["index.js", "src/index.ts"]) await configs.setupFor(join(dirname(path), probe), copy);
    return undefined;
  } catch (error) {
    return `with the plugin it would not load (${error instanceof BrokenConfig ? error.reason : causeOf(error)})`;
  } finally {
    rmSync(copy, { force: true });
  }
}

async function created({ folder, folders }: Project, preset: Preset, hasTypeScript: boolean): Promise<Plan> {
  const path = join(folder, "eslint.config.mjs");
  const isInstalled = (name: string) => {
    try {
      return (
        folders.some((each) => existsSync(join(each, "node_modules", name))) ||
        Boolean(process.versions.pnp && createRequire(path).resolve(name))
      );
    } catch {
      return false;
    }
  };
  const parser = hasTypeScript ? PARSERS.find(({ name }) => isInstalled(name)) : undefined;
  const text = [
    `import stagean from "${manifest.name}";`,
    ...(parser ? [`import ${parser.local} from "${parser.name}";`] : []),
    "",
    "export default [",
    `  { ignores: [${ignoresIn(folder)
      .map((each) => JSON.stringify(each))
      .join(", ")}] },`,
    '  { files: ["**/*.{js,jsx}"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },',
    ...(parser ? [`  { files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { parser: ${parser.value} } },`] : []),
    `  stagean.configs.${preset},`,
    "];\n",
  ].join("\n");
  const fault = await faultOnLoading(path, text);
  if (fault !== undefined) return linesToAdd(`No eslint.config.mjs was written: ${fault}. Write one yourself`, preset);
  const notes =
    hasTypeScript && !parser
      ? ["ESLint needs typescript-eslint to read your TypeScript files. The report and the gates read them anyway."]
      : [];
  return { writes: [{ path, text }], notes };
}

const PARSERS = [
  { name: "typescript-eslint", local: "tseslint", value: "tseslint.parser" },
  { name: "@typescript-eslint/parser", local: "tsParser", value: "tsParser" },
];

/** ESLint does not read .gitignore, and with a config the report follows ESLint. So git's folders are repeated. */
function ignoresIn(folder: string): string[] {
  const lines = (readIfThere(join(folder, ".gitignore")) ?? "").split(/\r?\n/).map((line) => withoutBom(line).trim());
  const mayHoldCode = (line: string) =>
    /^[^#]/.test(line) && !/node_modules|\.env|\.DS_Store|log\*?$|[\w*]\.(?![cm]?[jt]sx?$)[\w*?]+$/.test(line);
  const patterns = lines.filter(mayHoldCode).map((line) => {
    const [, not = "", pattern = ""] = /^(!?)(.*)$/.exec(line) ?? [];
    return not + (/\/./.test(pattern) ? pattern.replace(/^\//, "") : `**/${pattern}`);
  });
  return [...new Set(["**/dist", ...patterns])];
}
