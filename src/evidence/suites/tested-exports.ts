import { readFileSync } from "node:fs";
import { cached } from "../../collections.js";
import type { NamedExport } from "../../core/outline/export-names.js";
import { LineIndex } from "../../core/outline/line-index.js";
import { importedFile } from "../../core/packages/specifiers.js";
import { looseName, namesOfTestFile } from "../../core/packages/test-files.js";
import type { TestBlock } from "./blocks.js";
import { suiteIn, type RunImport } from "./suite.js";
import { nodesOfTestFile } from "./syntax-tree.js";

/** An export, and where its tests start. */
export interface TestedExport {
  readonly exported: NamedExport;
  /** The name to call it by in a message. */
  readonly subject: string;
  readonly testFile: string;
  readonly line: number;
}

/**
 * Those of a file's exports that one test file tests. It must import the export from that very file, run it, and name
 * it, as a test also runs helpers and error classes that it is not about.
 */
export function exportsTestedIn(testFile: string, file: string, exports: readonly NamedExport[]): TestedExport[] {
  // Nothing is kept between lints, so an editor sees a changed test the next time that it lints the file.
  const text = textOfTest(testFile);
  // A default export can be imported under any name, so the text cannot rule it out.
  const mentioned = exports.filter(({ name }) => name === "default" || text.includes(name));
  if (mentioned.length === 0) return [];

  const { blocks, runs, mocked } = suiteIn(nodesOfTestFile(testFile, text));
  const leadsToFile = cached((specifier: string) => importedFile(specifier, testFile) === file);
  // Once a test file mocks the file, what it calls may not be the file's own code.
  if (mocked.some(leadsToFile)) return [];

  const lines = new LineIndex(text);
  const tested: TestedExport[] = [];
  for (const exported of mentioned) {
    const run = runs.find(({ name, specifier }) => name === exported.name && leadsToFile(specifier));
    if (!run) continue;
    const block = firstBlockAbout(exported, run, blocks, testFile);
    if (!block) continue;
    const subject = exported.local ?? run.local;
    tested.push({ exported, subject, testFile, line: lines.lineOf(block.range[0]) });
  }
  return tested;
}

/** The text of a test file, which is empty if the file has just been deleted or cannot be read. */
function textOfTest(testFile: string): string {
  try {
    return readFileSync(testFile, "utf8");
  } catch {
    return "";
  }
}

/**
 * The first suite or test whose title names an export. Failing that, it is the file's first block, if the test file is
 * named after the export.
 */
function firstBlockAbout(
  exported: NamedExport,
  run: RunImport,
  blocks: readonly TestBlock[],
  testFile: string,
): TestBlock | undefined {
  const isDefault = exported.name === "default";
  // The export may go by its name in the test file, its exported name, or its name in its own file.
  const names = [run.local];
  if (!isDefault) names.push(exported.name);
  if (exported.local !== undefined) names.push(exported.local);
  const titled = blocks.find((block) => subjectWordsOf(block).some((word) => names.includes(word)));
  if (titled) return titled;

  // A default export goes by the name of its file, which is the test file's too.
  const fileNames = namesOfTestFile(testFile);
  const isNamedByFile = isDefault || names.some((name) => fileNames.includes(looseName(name)));
  return isNamedByFile ? blocks[0] : undefined;
}

/** The words of a title that can name what is tested: any word for a suite, and the first for a test. */
function subjectWordsOf({ kind, title }: TestBlock): string[] {
  const words = title.match(/[\p{ID_Continue}$]+/gu) ?? [];
  return kind === "suite" ? words : words.slice(0, 1);
}
