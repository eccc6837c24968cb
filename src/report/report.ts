import { pathOf } from "../outline/elements.js";
import { causeOf, UsageError } from "../project/errors.js";
import { EslintConfig, isSourceFile, type FileSetup } from "../project/eslint-config.js";
import { byCodeUnit, decode, existingPath, filesUnder, readBytes, relativePath } from "../project/files.js";
import { parseFile, type ParsedFile } from "../project/parse.js";
import { namesAnnotation } from "../vocabulary/scan.js";
import type { Stage } from "../vocabulary/stages.js";
import { readCoverage } from "./coverage-file.js";
import { isContradiction, measure, type Measurement } from "./coverage.js";
import { addedUp, totalsOf, totalsOfPlain, type Totals } from "./progress.js";

export interface Item {
  readonly file: string;
  readonly line: number;
  readonly element: string;
  readonly name: string;
  readonly content: string;
  readonly stage: Stage | null;
  /** `null` for a decorator's argument that is only known at run time. */
  readonly text: string | null;
  readonly attributes?: Record<string, string | null>;
}

/** Printed as it is by `--format json`, so its shape is public. */
export interface Report {
  readonly version: 1;
  readonly totals: Totals;
  readonly files: readonly { readonly file: string; readonly totals: Totals }[];
  readonly annotations: readonly Item[];
  readonly errors: readonly { readonly file: string; readonly message: string }[];
  readonly coverage?: { readonly elements: readonly Measurement[]; readonly contradictions: readonly Measurement[] };
}

interface ReportOptions {
  readonly paths: readonly string[];
  readonly coverage?: string;
  readonly includeTests?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

const TEST_FILE = /(?:^|\/)(?:tests?|__tests__|__mocks__)\/|\.(?:test|spec)(?:-d)?\.\w+$/;

export async function buildReport(options: ReportOptions): Promise<Report> {
  const probesOf = options.coverage === undefined ? undefined : readCoverage(options.coverage);
  const errors: Report["errors"][number][] = [];
  const fail = (path: string, message: string) => errors.push({ file: relativePath(".", path), message });
  const sources = await sourcesFor(options, fail);

  const files: Report["files"][number][] = [];
  const items: Item[][] = [];
  const measured: Measurement[][] = [];
  for (const [done, { path, file, setup }] of sources.entries()) {
    options.onProgress?.(done, sources.length);
    try {
      const { vocabulary } = setup;
      const text = decode(readBytes(path));
      const parsed = namesAnnotation(text, vocabulary) ? parseFile(path, text, setup) : undefined;
      files.push({ file, totals: parsed ? totalsOf(parsed.model) : totalsOfPlain(text, vocabulary) });
      // A substring keeps its whole source text alive, and a copy does not.
      if (parsed) items.push(structuredClone(itemsOf(file, parsed)));
      const probes = probesOf?.(path);
      if (probes) measured.push(measure(file, probes, parsed, vocabulary));
    } catch (error) {
      fail(path, causeOf(error));
    }
  }
  if (probesOf && measured.length === 0 && files.length > 0) {
    throw new UsageError(`--coverage ${options.coverage}: it measures none of the files in this report.`);
  }

  const elements = measured.flat();
  return {
    version: 1,
    totals: addedUp(files.map(({ totals }) => totals)),
    files,
    annotations: items.flat(),
    errors: errors.sort((a, b) => byCodeUnit(a.file, b.file)),
    ...(probesOf && { coverage: { elements, contradictions: elements.filter(isContradiction) } }),
  };
}

async function sourcesFor({ paths, includeTests }: ReportOptions, onUnreadable: (path: string, cause: string) => void) {
  const config = new EslintConfig();
  const sources = new Map<string, { path: string; file: string; setup: FileSetup }>();
  for (const [given, start] of paths.map((path) => [path, existingPath(path)] as const)) {
    let found = 0;
    for (const path of await filesUnder(start, {
      onUnreadable,
      enters: (folder, names) => config.enters(folder, names),
    })) {
      const setup = isSourceFile(path) ? await config.setupFor(path) : undefined;
      if (!setup?.isLinted) continue;
      found += 1;
      // Only the part below the given path is looked at, so naming a test file or folder includes it.
      if (includeTests || !TEST_FILE.test(relativePath(start, path))) {
        sources.set(path, { path, file: relativePath(".", path), setup });
      }
    }
    if (found === 0) {
      throw new UsageError(`${given}: no JavaScript or TypeScript file there that the ESLint config covers.`);
    }
  }
  return [...sources.values()].sort((a, b) => byCodeUnit(a.file, b.file));
}

function itemsOf(file: string, { model, sourceCode }: ParsedFile): Item[] {
  return model.annotations.map(({ mark, element, content, stage, text }) => ({
    file,
    line: sourceCode.getLocFromIndex(mark.range[0]).line,
    element: pathOf(element),
    name: mark.name,
    content,
    stage,
    text: text ?? null,
    ...(mark.attributes && {
      attributes: Object.fromEntries([...(mark.definition.attributes ?? []), ...mark.attributes]),
    }),
  }));
}
