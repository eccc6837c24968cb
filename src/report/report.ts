import { causeOf, UsageError } from "../project/files/errors.js";
import { byCodeUnit, isWithin, relativePath } from "../project/files/paths.js";
import { readBytes } from "../project/files/read.js";
import { blame } from "../project/git/blame.js";
import type { Branch } from "../project/git/branch.js";
import { requiredRepository } from "../project/git/git.js";
import { ProjectConfig } from "../project/config.js";
import { Scope } from "../project/scope.js";
import { select, type Selection, type SelectionOptions } from "../project/selection.js";
import type { Vocabulary } from "../core/vocabulary/names.js";
import { ConfigError, vocabularyFrom } from "../core/vocabulary/settings.js";
import { readCoverage } from "./coverage-file.js";
import { isContradiction, measure, type Measurement } from "./coverage.js";
import type { Entry } from "./entries.js";
import { gateOn, misspelt, type Gate, type Policy } from "./gate.js";
import { changesOn, type Changes } from "./history/changes.js";
import type { Version } from "./history/comparison.js";
import { noticesOf, type Notice } from "./notices.js";
import { addedUp, type Progress } from "./progress.js";
import { decodeSource, read, type Reading } from "./reading.js";

/** All that any format shows. */
export interface Report extends Progress {
  readonly files: readonly Reading[];
  readonly entries: readonly Entry[];
  readonly dismissed: readonly Entry[];
  readonly errors: readonly { readonly file: string; readonly message: string }[];
  readonly notices: readonly Notice[];
  /** Whether it is only of the files that are staged. */
  readonly isStaged: boolean;
  readonly changes?: Changes;
  readonly gate?: Gate;
  readonly coverage?: { readonly elements: readonly Measurement[]; readonly contradictions: readonly Measurement[] };
}

export interface ReportOptions extends SelectionOptions {
  readonly coverage?: string;
  readonly blame?: boolean;
  readonly policy?: Policy;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Whether a file is missing from the totals, as opposed to only its stubs being missing from the list. */
export function lacksFiles({ files, errors }: Report): boolean {
  const counted = new Set(files.flatMap(({ file, lacksMarks }) => (lacksMarks ? [] : file)));
  return errors.some(({ file }) => !counted.has(file));
}

export async function buildReport(options: ReportOptions): Promise<Report> {
  const { policy } = options;
  if (policy?.refused.includes("silenced") && !(options.since ?? options.staged ?? options.branch)) {
    throw new UsageError("--fail-on silenced needs something to compare with. Add --since <ref> or --staged.");
  }
  const probesOf = options.coverage === undefined ? undefined : readCoverage(options.coverage);
  const failures = new Map<string, string>();
  const fail = (path: string, message: string) => void failures.set(path, message);
  const selection = await select(options, policy !== undefined, fail);
  const { scope, sources, branch, home } = selection;
  const vocabularies = policy ? await vocabulariesFor(policy, selection) : [];
  if (options.blame) requiredRepository(home, "--blame");

  const omissions = [...selection.omissions];
  const now = new Map<string, Version>(sources.map((source) => [source.path, { source }]));
  const measured: Measurement[][] = [];
  for (const [done, source] of sources.entries()) {
    options.onProgress?.(done, sources.length);
    const { path } = source;
    const probes = probesOf?.(path);
    const isTouched = branch?.touched.has(path);
    try {
      const { text, omission } = decodeSource(source, branch?.stored.get(path) ?? readBytes(path));
      if (omission) omissions.push(omission);
      if (text === undefined) continue;
      const version = { source, text: isTouched ? text : undefined };
      now.set(path, version);
      const { reading, model } = read(source, text, isTouched);
      now.set(path, { ...version, reading });
      for (const each of reading.omissions) omissions.push(each);
      if (reading.fault !== undefined) fail(path, reading.fault);
      if (probes) measured.push(measure(source.file, probes, model, source.setup.vocabulary));
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      fail(path, causeOf(error));
    }
  }
  const files = [...now.values()].flatMap(({ reading }) => reading ?? []);
  if (probesOf && measured.length === 0 && files.length > 0) {
    throw new UsageError(`--coverage ${options.coverage}: it measures none of the files in this report.`);
  }

  const elements = measured.flat();
  const entries = files.flatMap((each) => each.entries);
  const changes = branch && (await changesIn(selection, branch, now));
  const errors = [...failures].flatMap(([path, message]) => {
    const file = relativePath(".", path);
    if (!changes || !now.has(path) || changes.edited.has(path)) return { file, message };
    // A branch does not answer for a file that it left alone.
    omissions.push({ kind: "unread", file, place: `${file} (${message.replace(/; its .*/, "")})` });
    return [];
  });
  const ofGit = [...(changes?.notices ?? []), ...(options.blame ? await blame(entries, branch?.stored) : [])];
  return {
    ...addedUp(files),
    files,
    entries,
    dismissed: files.flatMap((each) => each.dismissed),
    notices: [
      ...scope.config.notices.map((message) => ({ kind: "config", message }) as const),
      ...scope.config.worktreeNotices.map((message) => ({ kind: "config", message, isOfWorktree: true }) as const),
      ...ofGit.map((message) => ({ kind: "git", message }) as const),
      ...noticesOf(omissions),
    ],
    isStaged: options.staged === true,
    changes,
    gate: policy && gateOn(policy, vocabularies, files, changes),
    errors: errors.sort((a, b) => byCodeUnit(a.file, b.file)),
    ...(probesOf && { coverage: { elements, contradictions: elements.filter(isContradiction) } }),
  };
}

/** The vocabularies that give a policy's words their meaning. It stops at a word that has none. */
async function vocabulariesFor(policy: Policy, { sources, scope, branch }: Selection): Promise<Vocabulary[]> {
  const found = new Set(sources.length > 0 ? sources.map(({ setup }) => setup.vocabulary) : [vocabularyFrom()]);
  // The few files of one commit need not know every name that the project has.
  if (branch && misspelt(policy, [...found])) {
    const choices = await scope.walk(wholeProject(), () => {});
    for (const { source } of choices.values()) if (source) found.add(source.setup.vocabulary);
  }
  const error = misspelt(policy, [...found]);
  if (error) throw error;
  return [...found];
}

function wholeProject() {
  return { path: process.cwd(), root: process.cwd() };
}

/** Changed files beside the given paths are read too, since an item may have come from one. */
async function changesIn(
  { scope, sources, home }: Selection,
  branch: Branch,
  inScope: ReadonlyMap<string, Version>,
): Promise<Changes> {
  const around = new Scope([wholeProject()], scope.config, scope.includeTests);
  // Outside the working folder, the configs are those of other projects, and are not run.
  const beyond = new Scope([{ path: home, root: home }], new ProjectConfig({ noConfig: true }), scope.includeTests);
  const versionAt = async (path: string): Promise<Version | undefined> => {
    const source = (await scope.choiceAt(path))?.source;
    if (source) return { source };
    const isNear = isWithin(process.cwd(), path);
    const other = (await (isNear ? around : beyond).choiceAt(path).catch(() => undefined))?.source;
    const setup = isNear ? undefined : sources[0]?.setup;
    return other && { source: { ...other, setup: setup ?? other.setup }, isContext: true };
  };
  const now = new Map(inScope);
  for (const path of branch.touched) {
    const version = now.has(path) ? undefined : await versionAt(path);
    if (!version?.isContext) continue;
    try {
      const { text = "" } = decodeSource(version.source, branch.stored.get(path) ?? readBytes(path));
      now.set(path, { ...version, text, reading: read(version.source, text, true).reading });
    } catch {
      // It is no part of this report, and without a reading nothing counts as having come from it.
      now.set(path, version);
    }
  }
  return changesOn(branch, { now, versionAt });
}
