import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { manifest } from "../../own-package.js";
import { withoutBom } from "../../project/files/read.js";
import type { Preset } from "./config-edit.js";
import { tryConfig } from "./eslint-trial.js";
import { joinedPlans, type Plan } from "./plan.js";
import { declaredIn, isTypeScriptPath, readIfThere, type Project } from "./project.js";

/** How a config gets its parser for TypeScript. */
interface ParserChoice {
  readonly expression: string;
  readonly import?: { readonly name: string; readonly from: string };
}

const PROJECT_PARSERS = [
  { expression: "tseslint.parser", import: { name: "tseslint", from: "typescript-eslint" } },
  { expression: "tsParser", import: { name: "tsParser", from: "@typescript-eslint/parser" } },
];
const OWN_PARSER = { expression: "stagean.parser" };

/** Yarn's own scripts. Their `eslint-disable` comments would be reported as unused, which fails `--max-warnings 0`. */
const YARN_IGNORES = [".pnp.*", ".yarn"];

/** Writes an ESLint config for a project that has none. */
export async function planNewConfig(project: Project, preset: Preset, sources: readonly string[]): Promise<Plan> {
  const path = join(project.folder, "eslint.config.mjs");
  const parser = sources.some(isTypeScriptPath) ? parserFor(project) : undefined;
  const ignores = ignoresIn(project.folder);
  if (existsSync(join(project.folder, ".yarn"))) ignores.push(...YARN_IGNORES);
  const text = configText(ignores, preset, parser);
  const { fault, gaps } = await tryConfig(path, text, sources);
  if (fault !== undefined) return { byHand: [`No eslint.config.mjs was written, as it would not load (${fault}).`] };
  // The gaps have a task for a person only if the config misses every kind of source file.
  const lintsNoSource = gaps.byHand !== undefined;
  if (lintsNoSource) {
    const reason = "ESLint needs a parser for this project's files";
    return { byHand: [`No eslint.config.mjs was written, as ${reason}. Set up ESLint first.`] };
  }
  return joinedPlans([{ writes: [{ path, text }] }, gaps]);
}

/** The TypeScript parser for a new config: one that the project depends on, or else the plugin's own. */
function parserFor(project: Project): ParserChoice {
  return PROJECT_PARSERS.find((parser) => declaredIn(project, parser.import.from)) ?? OWN_PARSER;
}

/** Whether a config is one that `init` wrote, however a formatter has laid it out since. */
export function isConfigFromInit(path: string, text: string): boolean {
  const ignores = ignoresIn(dirname(path));
  // A project without TypeScript gets no parser.
  for (const parser of [undefined, ...PROJECT_PARSERS, OWN_PARSER]) {
    for (const preset of ["recommended", "strict"] as const) {
      const forms = [configText(ignores, preset, parser), configText([...ignores, ...YARN_IGNORES], preset, parser)];
      if (forms.map(withoutFormatting).includes(withoutFormatting(text))) return true;
    }
  }
  return false;
}

/** A config without what a formatter may change: spaces, quotes, commas, semicolons and the order of imports. */
function withoutFormatting(text: string): string {
  const statements = text.split(/\n(?=import|export)/);
  const bareStatements = statements.map((statement) => statement.replace(/[\s"',;]/g, ""));
  return bareStatements.sort().join();
}

/** The text of a new ESLint config. Without a parser, it has no block for TypeScript. */
function configText(ignores: readonly string[], preset: Preset, parser: ParserChoice | undefined): string {
  const imports = [`import stagean from "${manifest.name}";`];
  if (parser?.import) imports.push(`import ${parser.import.name} from "${parser.import.from}";`);

  const quotedIgnores = ignores.map((pattern) => JSON.stringify(pattern));
  const blocks = [
    `{ ignores: [${quotedIgnores.join(", ")}] }`,
    '{ files: ["**/*.{js,jsx}"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }',
  ];
  if (parser) blocks.push(`{ files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { parser: ${parser.expression} } }`);
  blocks.push(`stagean.configs.${preset}`);

  return [...imports, "", "export default [", ...blocks.map((block) => `  ${block},`), "];\n"].join("\n");
}

/** The `ignores` for a new config. ESLint does not read .gitignore, so the patterns that matter are repeated. */
function ignoresIn(folder: string): string[] {
  const gitignore = withoutBom(readIfThere(join(folder, ".gitignore")) ?? "");
  const lines = gitignore.split("\n").map((line) => line.trim());
  const patterns = lines.filter(mayMatchCode).map(asEslintPattern);
  return [...new Set(["**/dist", ...patterns])];
}

/** Whether a line of .gitignore may match a file that ESLint would otherwise lint. */
function mayMatchCode(line: string): boolean {
  if (line === "" || line.startsWith("#")) return false;
  if (["node_modules", ".env", ".DS_Store"].some((name) => line.includes(name))) return false;
  // A log file, such as `npm-debug.log*`.
  if (/log\*?$/.test(line)) return false;
  // An extension rules a pattern out unless it is one of code: `*.local` is out, and `*.gen.ts` is in.
  const extension = /[\w*]\.([\w*?]+)$/.exec(line)?.[1];
  return extension === undefined || /^[cm]?[jt]sx?$/.test(extension);
}

/**
 * A line of .gitignore as a pattern for ESLint's `ignores`. For git, a pattern matches at any depth unless it has a
 * slash before its end. For ESLint, it has to say so.
 */
function asEslintPattern(line: string): string {
  const negation = line.startsWith("!") ? "!" : "";
  const pattern = line.slice(negation.length);
  const isAnchored = pattern.slice(0, -1).includes("/");
  return isAnchored ? negation + pattern.replace(/^\//, "") : `${negation}**/${pattern}`;
}
