import { causeOf, UsageError } from "../project/errors.js";
import { EslintConfig } from "../project/eslint-config.js";
import { byCodeUnit, decode, readBytes, relativePath } from "../project/files.js";
import { ConfigError } from "../vocabulary/settings.js";
import { readCoverage } from "./coverage-file.js";
import { isContradiction, measure, type Measurement } from "./coverage.js";
import type { Entry } from "./entries.js";
import { addedUp, type Progress } from "./progress.js";
import { read, type Reading } from "./reading.js";
import { sourcesIn, type LeftOut, type Scope } from "./sources.js";

/** All that any format shows. */
export interface Report extends Progress {
  readonly files: readonly Reading[];
  readonly entries: readonly Entry[];
  readonly errors: readonly { readonly file: string; readonly message: string }[];
  readonly leftOut: LeftOut;
  readonly coverage?: { readonly elements: readonly Measurement[]; readonly contradictions: readonly Measurement[] };
}

interface ReportOptions extends Scope {
  readonly coverage?: string;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Whether a file is missing from the totals, as opposed to only its TODOs and stubs being missing from the list. */
export function lacksFiles({ files, errors }: Report): boolean {
  return errors.length > files.filter(({ fault }) => fault !== undefined).length;
}

export async function buildReport(options: ReportOptions): Promise<Report> {
  const probesOf = options.coverage === undefined ? undefined : readCoverage(options.coverage);
  const errors: Report["errors"][number][] = [];
  const fail = (path: string, message: string) => errors.push({ file: relativePath(".", path), message });
  const config = new EslintConfig();
  const { sources, leftOut } = await sourcesIn(options, config, fail);

  const files: Reading[] = [];
  const measured: Measurement[][] = [];
  for (const [done, source] of sources.entries()) {
    options.onProgress?.(done, sources.length);
    const probes = probesOf?.(source.path);
    try {
      const { reading, model } = read(source, decode(readBytes(source.path)));
      files.push(reading);
      if (reading.fault !== undefined) fail(source.path, reading.fault);
      if (probes) measured.push(measure(source.file, probes, model, source.setup.vocabulary));
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      fail(source.path, causeOf(error));
    }
  }
  if (probesOf && measured.length === 0 && files.length > 0) {
    throw new UsageError(`--coverage ${options.coverage}: it measures none of the files in this report.`);
  }

  const elements = measured.flat();
  return {
    ...addedUp(files),
    files,
    entries: files.flatMap(({ entries }) => entries),
    errors: errors.sort((a, b) => byCodeUnit(a.file, b.file)),
    leftOut,
    ...(probesOf && { coverage: { elements, contradictions: elements.filter(isContradiction) } }),
  };
}
