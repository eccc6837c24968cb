import { dirname, join } from "node:path";
import { manifest } from "../../own-package.js";
import { withoutBom } from "../../project/files/read.js";
import type { Preset } from "./config-edit.js";
import { tryConfig } from "./eslint-trial.js";
import { joinedPlans, type Plan } from "./plan.js";
import { declaredIn, isTypeScriptPath, readIfThere, type Project } from "./project.js";

interface Parser {
  readonly name?: string;
  readonly local?: string;
  readonly value: string;
}

/** The last is the plugin's own, for a project that declares none. */
const PARSERS: readonly Parser[] = [
  { name: "typescript-eslint", local: "tseslint", value: "tseslint.parser" },
  { name: "@typescript-eslint/parser", local: "tsParser", value: "tsParser" },
  { value: "stagean.parser" },
];

/** Writes an ESLint config for a project that has none. */
export async function planNewConfig(project: Project, preset: Preset, sources: readonly string[]): Promise<Plan> {
  const path = join(project.folder, "eslint.config.mjs");
  const hasTypeScript = sources.some(isTypeScriptPath);
  const parser = PARSERS.find(({ name }) => hasTypeScript && (name === undefined || declaredIn(project, name)));
  const text = configWith(project.folder, preset, parser);
  const { fault, gaps } = await tryConfig(path, text, sources);
  if (fault !== undefined) return { byHand: [`No eslint.config.mjs was written, as it would not load (${fault}).`] };
  return gaps.byHand
    ? {
        byHand: [
          "No eslint.config.mjs was written, as ESLint needs a parser for this project's files. Set up ESLint first.",
        ],
      }
    : joinedPlans([{ writes: [{ path, text }] }, gaps]);
}

/** Whether a config is one that `init` wrote, however a formatter has laid it out since. */
export function isNewConfig(path: string, text: string): boolean {
  const essence = (each: string) =>
    each
      .split(/\n(?=import|export)/)
      .map((part) => part.replace(/[\s"',;]/g, ""))
      .sort()
      .join();
  const written = [undefined, ...PARSERS].flatMap((parser) =>
    (["recommended", "strict"] as const).map((preset) => essence(configWith(dirname(path), preset, parser))),
  );
  return written.includes(essence(text));
}

function configWith(folder: string, preset: Preset, parser: Parser | undefined): string {
  const ignores = ignoresIn(folder).map((each) => JSON.stringify(each));
  return [
    `import stagean from "${manifest.name}";`,
    ...(parser?.name ? [`import ${parser.local} from "${parser.name}";`] : []),
    "",
    "export default [",
    `  { ignores: [${ignores.join(", ")}] },`,
    '  { files: ["**/*.{js,jsx}"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },',
    ...(parser ? [`  { files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { parser: ${parser.value} } },`] : []),
    `  stagean.configs.${preset},`,
    "];\n",
  ].join("\n");
}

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
