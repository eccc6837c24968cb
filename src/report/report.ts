import { dirname, resolve } from "node:path";
import { causeOf, UsageError } from "../files/errors.js";
import { byCodeUnit, existingPath, realPath, relativePath } from "../files/paths.js";
import { readBytes } from "../files/read.js";
import { repositoryOf, requiredRepository } from "../git/git.js";
import { ProjectConfig } from "../project/config.js";
import { ConfigError } from "../vocabulary/settings.js";
import { readCoverage } from "./coverage-file.js";
import { isContradiction, measure, type Measurement } from "./coverage.js";
import type { Entry } from "./entries.js";
import { checkRefused, gateOn, type Gate } from "./gate.js";
import { blame } from "./history/blame.js";
import { branchSince } from "./history/branch.js";
import { changesOn, type Changes } from "./history/changes.js";
import { noticesOf, type Notice, type Omission } from "./notices.js";
import { addedUp, type Progress } from "./progress.js";
import { read, textOf, type Reading } from "./reading.js";
import { Scope, type Choice, type SourceFile } from "./sources.js";

/** All that any format shows. */
export interface Report extends Progress {
  readonly files: readonly Reading[];
  readonly entries: readonly Entry[];
  readonly errors: readonly { readonly file: string; readonly message: string }[];
  readonly notices: readonly Notice[];
  readonly changes?: Changes;
  readonly gate?: Gate;
  readonly coverage?: { readonly elements: readonly Measurement[]; readonly contradictions: readonly Measurement[] };
}

interface ReportOptions {
  readonly paths: readonly string[];
  readonly includeTests?: boolean;
  readonly noConfig?: boolean;
  readonly coverage?: string;
  readonly since?: string;
  readonly blame?: boolean;
  readonly failOn?: readonly string[];
  readonly onProgress?: (done: number, total: number) => void;
}

/** Whether a file is missing from the totals, as opposed to only its stubs being missing from the list. */
export function lacksFiles({ files, errors }: Report): boolean {
  return errors.length > files.filter(({ fault }) => fault !== undefined).length;
}

export async function buildReport(options: ReportOptions): Promise<Report> {
  const { since, failOn, noConfig } = options;
  const probesOf = options.coverage === undefined ? undefined : readCoverage(options.coverage);
  const errors: Report["errors"][number][] = [];
  const fail = (path: string, message: string) => errors.push({ file: relativePath(".", path), message });
  const named = options.paths.map((path) => realPath(existingPath(path)));
  const config = new ProjectConfig({ named, noConfig, isLenient: !failOn });
  const scope = new Scope(
    named.map((path) => ({ path, root: path })),
    config,
    options.includeTests,
  );
  const choices = new Map<string, Choice>();
  for (const [index, start] of scope.starts.entries()) {
    const found = await scope.walk(start, fail);
    if (![...found.values()].some(({ omission }) => omission?.kind !== "uncovered")) {
      throw new UsageError(
        `${options.paths[index]}: no JavaScript or TypeScript file there that the project's config covers.`,
      );
    }
    for (const [path, choice] of found)
      if (!choices.get(path)?.source?.isNamed && (choice.source || !choices.has(path))) choices.set(path, choice);
  }
  const sources = [...choices.values()]
    .flatMap(({ source }) => source ?? [])
    .sort((a, b) => byCodeUnit(a.file, b.file));
  const omissions: Omission[] = [...choices.values()].flatMap(({ omission }) => omission ?? []);
  if (failOn && sources.length > 0) checkRefused(failOn, new Set(sources.map(({ setup }) => setup.vocabulary)));
  // From outside any repository, it is the files' own that is meant.
  const home = repositoryOf(process.cwd()) ?? dirname(sources[0]?.path ?? resolve("file"));
  if (options.blame) requiredRepository(home, "--blame");
  const branch =
    since === undefined
      ? undefined
      : branchSince(
          since,
          home,
          sources.map(({ path }) => path),
        );

  const now = new Map<string, { source: SourceFile; reading?: Reading }>(
    sources.map((source) => [source.path, { source }]),
  );
  const measured: Measurement[][] = [];
  for (const [done, source] of sources.entries()) {
    options.onProgress?.(done, sources.length);
    const probes = probesOf?.(source.path);
    try {
      const { text, omission } = textOf(source, readBytes(source.path));
      if (omission) omissions.push(omission);
      if (text === undefined) continue;
      const { reading, model } = read(source, text, branch?.touched.has(source.path));
      now.set(source.path, { source, reading });
      if (reading.fault !== undefined) fail(source.path, reading.fault);
      if (probes) measured.push(measure(source.file, probes, model, source.setup.vocabulary));
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      fail(source.path, causeOf(error));
    }
  }
  const files = [...now.values()].flatMap(({ reading }) => reading ?? []);
  if (probesOf && measured.length === 0 && files.length > 0) {
    throw new UsageError(`--coverage ${options.coverage}: it measures none of the files in this report.`);
  }

  const elements = measured.flat();
  const entries = files.flatMap((each) => each.entries);
  const changes =
    branch && (await changesOn(branch, { now, sourceAt: async (path) => (await scope.choiceAt(path))?.source }));
  const ofGit = [...(changes?.notices ?? []), ...(options.blame ? await blame(entries) : [])];
  return {
    ...addedUp(files),
    files,
    entries,
    notices: [
      ...config.notices.map((message) => ({ kind: "config", message }) as const),
      ...ofGit.map((message) => ({ kind: "git", message }) as const),
      ...noticesOf(omissions),
    ],
    changes,
    gate: failOn && gateOn(failOn, files, changes),
    errors: errors.sort((a, b) => byCodeUnit(a.file, b.file)),
    ...(probesOf && { coverage: { elements, contradictions: elements.filter(isContradiction) } }),
  };
}
