import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { groupBy } from "../../collections.js";
import { BrokenConfig, EslintConfigs } from "../../project/eslint-config.js";
import { causeOf } from "../../project/files/errors.js";
import { extensionOf } from "../../project/files/languages.js";
import { relativePath } from "../../project/files/paths.js";
import { eslint } from "../../project/parsing/eslint.js";
import type { Plan } from "./plan.js";

/** What came of loading a config. */
interface Trial {
  /** Why it did not load. */
  readonly fault?: string;
  readonly hasPlugin: boolean;
  /** What to tell the user of the source files that it does not lint. */
  readonly gaps: Plan;
}

function newConfigLoader(): EslintConfigs {
  const isOff = false;
  return new EslintConfigs(isOff);
}

/** Loads a config's text from a temporary copy beside its path, where its imports lead to the same files. */
export async function tryConfig(path: string, text: string, sources: readonly string[]): Promise<Trial> {
  const copy = join(dirname(path), `.stagean-${randomUUID()}${extname(path)}`);
  const removeCopy = writeTemporary(copy, text);
  try {
    const configs = newConfigLoader();
    const hasPlugin = await turnsOnOurRules(copy, configs);
    const kinds = await sourcesByKind(sources, copy, configs);
    const unlinted = await unlintedExamples(kinds, copy, configs);
    return { hasPlugin, gaps: describeGaps(path, unlinted, kinds.length) };
  } catch (error) {
    const fault = error instanceof BrokenConfig ? error.reason : causeOf(error);
    return { fault, hasPlugin: false, gaps: {} };
  } finally {
    removeCopy();
  }
}

/** Loads a config, and tells whether it gives any of our rules to a typical source file. */
export async function turnsOnOurRules(configPath: string, configs = newConfigLoader()): Promise<boolean> {
  for (const typicalFile of ["index.js", "src/index.ts"]) {
    const config = await configs.commonConfigFor(join(dirname(configPath), typicalFile), configPath);
    const ruleNames = Object.keys(config?.rules ?? {});
    if (ruleNames.some((name) => name.startsWith("stagean/"))) return true;
  }
  return false;
}

/** The sources that a config does not ignore, in groups by extension. `.mts` and `.cts` count as `.ts`. */
async function sourcesByKind(sources: readonly string[], configPath: string, configs: EslintConfigs) {
  const notIgnored: string[] = [];
  for (const source of sources) {
    // An ignored file gets no config.
    if (await configs.commonConfigFor(source, configPath)) notIgnored.push(source);
  }
  const groups = groupBy(notIgnored, (source) => extensionOf(source).replace(/^[cm]/, ""));
  return [...groups.values()];
}

/** One example from each group of files that a config does not lint at all. */
async function unlintedExamples(groups: readonly string[][], configPath: string, configs: EslintConfigs) {
  const lintsAny = async (sources: readonly string[]) => {
    for (const source of sources) {
      const { isLinted } = await configs.setupFor(source, configPath);
      if (isLinted) return true;
    }
    return false;
  };
  const examples: string[] = [];
  for (const group of groups) {
    if (!(await lintsAny(group))) examples.push(...group.slice(0, 1));
  }
  return examples;
}

/**
 * A note if a config misses some kinds of file, and a task for a person if it misses them all. `unlinted` has one
 * example of each kind that it misses.
 */
function describeGaps(configPath: string, unlinted: readonly string[], kindCount: number): Plan {
  if (unlinted.length === 0) return {};
  const name = relativePath(".", configPath);
  const examples = unlinted.map((path) => relativePath(".", path)).join(", ");
  const remedy = "Give it a block with their parser. The report and the gates read them anyway.";
  if (unlinted.length < kindCount) return { notes: [`${name} does not lint files such as ${examples}. ${remedy}`] };
  return { byHand: [`${name} lints none of the project's source files, such as ${examples}. ${remedy}`] };
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes a file that is deleted even if the process is interrupted. Gives the function that deletes it sooner. */
function writeTemporary(path: string, text: string): () => void {
  const remove = () => {
    rmSync(path, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off("exit", remove);
  };
  const interrupt = (signal: NodeJS.Signals) => {
    remove();
    // Now that it has no listener, the signal ends the process.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on("exit", remove);
  writeFileSync(path, text, { flag: "wx" });
  return remove;
}

/**
 * The first of some new texts for a config that has no more problems than the old text, when the config's own rules,
 * such as `sort-imports`, lint it.
 */
export async function firstAcceptedText(
  texts: readonly string[],
  path: string,
  old: string,
): Promise<string | undefined> {
  const { ESLint } = eslint();
  const linter = new ESLint({ cwd: dirname(path), overrideConfigFile: path });
  const countProblems = async (text: string) => {
    try {
      const results = await linter.lintText(text, { filePath: path });
      return results.flatMap(({ messages }) => messages).length;
    } catch {
      // A config that cannot lint its own file has no objection.
      return 0;
    }
  };
  const problemsBefore = await countProblems(old);
  for (const text of new Set(texts)) {
    if ((await countProblems(text)) <= problemsBefore) return text;
  }
  return undefined;
}
