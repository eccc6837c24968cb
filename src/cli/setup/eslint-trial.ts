import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { groupBy } from "../../collections.js";
import { BrokenConfig, EslintConfigs } from "../../project/eslint-config.js";
import { causeOf } from "../../project/files/errors.js";
import { extensionOf } from "../../project/files/languages.js";
import { relativePath } from "../../project/files/paths.js";
import { eslint } from "../../project/parsing/eslint.js";
import type { Plan } from "./project.js";

/** What came of loading a config. */
interface Trial {
  readonly fault?: string;
  readonly hasPlugin?: boolean;
  /** What to tell of the source files that it does not lint. */
  readonly gaps?: Plan;
}

/** Loads a config's text from a copy beside its place, where its imports lead to the same files. */
export async function tried(path: string, text: string, sources: readonly string[]): Promise<Trial> {
  const copy = join(dirname(path), `.stagean-${randomUUID()}${extname(path)}`);
  const removeCopy = writeTemporary(copy, text);
  try {
    const configs = new EslintConfigs(false);
    const probes = ["index.js", "src/index.ts"].map((each) => join(dirname(path), each));
    const rules = await Promise.all(
      probes.map(async (each) => (await configs.commonConfigFor(each, copy))?.rules ?? {}),
    );
    const unlinted: string[] = [];
    // What the config ignores on purpose is no gap, and no gate reads it.
    const wanted: string[] = [];
    for (const each of sources) if (await configs.commonConfigFor(each, copy)) wanted.push(each);
    const kinds = groupBy(wanted, (each) => extensionOf(each).replace(/^[cm]/, ""));
    for (const same of kinds.values()) {
      let isLinted = false;
      for (const each of same) isLinted ||= (await configs.setupFor(each, copy)).isLinted;
      if (!isLinted) unlinted.push(...same.slice(0, 1));
    }
    const name = relativePath(".", path);
    const examples = unlinted.map((each) => relativePath(".", each)).join(", ");
    const remedy = "Give it a block with their parser. The report and the gates read them anyway.";
    const gaps =
      unlinted.length < kinds.size
        ? { notes: [`${name} does not lint files such as ${examples}. ${remedy}`] }
        : { byHand: [`${name} lints none of the project's source files, such as ${examples}. ${remedy}`] };
    return {
      hasPlugin: rules.some((each) => Object.keys(each).some((rule) => rule.startsWith("stagean/"))),
      gaps: unlinted.length > 0 ? gaps : undefined,
    };
  } catch (error) {
    return { fault: error instanceof BrokenConfig ? error.reason : causeOf(error) };
  } finally {
    removeCopy();
  }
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
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on("exit", remove);
  writeFileSync(path, text, { flag: "wx" });
  return remove;
}

/** The first of some new texts for a config that its own rules, such as `sort-imports`, like as well as the old one. */
export async function acceptedAmong(texts: readonly string[], path: string, old: string): Promise<string | undefined> {
  const linter = new (eslint().ESLint)({ cwd: dirname(path), overrideConfigFile: path });
  const problemsIn = (text: string) =>
    linter.lintText(text, { filePath: path }).then(
      (results) => results.flatMap(({ messages }) => messages).length,
      () => 0,
    );
  const before = await problemsIn(old);
  for (const text of new Set(texts)) if ((await problemsIn(text)) <= before) return text;
  return undefined;
}
