import { once } from "../collections.js";
import { causeOf, UsageError } from "../project/files/errors.js";
import { byCodeUnit, isWithin, relativePath } from "../project/files/paths.js";
import { readBytes } from "../project/files/read.js";
import { blame } from "../project/git/blame.js";
import type { Branch } from "../project/git/branch.js";
import type { FileSetup } from "../project/setup.js";
import { requiredRepository } from "../project/git/git.js";
import { ProjectConfig } from "../project/config.js";
import { Scope, unreadOmission, type Omission, type SourceFile } from "../project/scope.js";
import { select, type Selection, type SelectionOptions } from "../project/selection.js";
import type { Vocabulary } from "../core/vocabulary/names.js";
import { ConfigError, vocabularyFrom } from "../core/vocabulary/settings.js";
import { readCoverage, type Probe } from "./coverage-file.js";
import { isContradiction, measure, type Measurement } from "./coverage.js";
import type { Entry } from "./entries.js";
import { gateOn, type Gate, type Policy } from "./gate.js";
import { isSpeltExactly, misspelt } from "./gate-words.js";
import { changesOn, type Changes } from "./history/changes.js";
import type { FileVersion } from "./history/versions.js";
import { noticesOf, type Notice } from "./notices.js";
import { addedUp, type Progress } from "./progress.js";
import { decodeSource, read, type ParseFault, type Reading } from "./reading.js";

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

/** Why a file or folder was not read, or not in full. */
type ReadFault = Pick<ParseFault, "cause"> & Partial<ParseFault>;

/** What came of reading the selected files. The maps are by path. */
interface Readings {
  readonly versions: Map<string, FileVersion>;
  readonly faults: Map<string, ReadFault>;
  readonly omissions: Omission[];
  /** One list for each file that the coverage data has. */
  readonly measured: Measurement[][];
}

/**
 * Whether a file that could not be read is missing from the totals, or counted wrongly as its tags are unknown. A file
 * that only has its stubs missing from the list is neither.
 */
export function lacksFiles({ files, errors }: Report): boolean {
  const counted = new Set(files.filter(({ parseFault }) => !parseFault?.mayHideTags).map(({ file }) => file));
  return errors.some(({ file }) => !counted.has(file));
}

/** Reads the selected files, and adds what the options ask for: a comparison, blame, coverage and a gate. */
export async function buildReport(options: ReportOptions): Promise<Report> {
  const { policy } = options;
  const probesOf = options.coverage === undefined ? undefined : readCoverage(options.coverage);
  const unreadableFolders = new Map<string, ReadFault>();
  const isGate = policy !== undefined;
  const selection = await select(options, isGate, (path, cause) => unreadableFolders.set(path, { cause }));
  const { scope, branch, home } = selection;
  const vocabularies = policy ? await vocabulariesFor(policy, selection) : [];
  // Outside a repository, `--blame` fails here, before any file is read.
  if (options.blame) requiredRepository(home, "--blame");

  const { versions, faults, omissions, measured } = readAll(selection, probesOf, options.onProgress);
  const files = [...versions.values()].flatMap(({ reading }) => reading ?? []);
  const isNoFileMeasured = files.length > 0 && measured.length === 0;
  if (probesOf && isNoFileMeasured) {
    throw new UsageError(`--coverage ${options.coverage}: it measures none of the files in this report.`);
  }
  const entries = files.flatMap((each) => each.entries);
  const changes = branch && (await changesIn(selection, branch, versions));
  const { errors, unread } = splitFaults([...unreadableFolders, ...faults], changes);
  // `blame` writes an author and a date into each entry.
  const blameMessages = options.blame ? await blame(entries, branch?.stored) : [];
  const gitMessages = [...(changes?.notices ?? []), ...blameMessages];

  return {
    ...addedUp(files),
    files,
    entries,
    dismissed: files.flatMap((each) => each.dismissed),
    notices: [
      ...configNotices(scope.config),
      ...gitMessages.map((message): Notice => ({ kind: "git", message })),
      ...noticesOf([...selection.omissions, ...omissions, ...unread]),
    ],
    isStaged: options.staged === true,
    changes,
    gate: policy && gateOn(policy, vocabularies, files, changes),
    errors,
    coverage: probesOf && coverageFrom(measured.flat()),
  };
}

/** Whether a file bears on the verdict. In a comparison, only the changed files do. */
function isJudged({ path }: SourceFile, branch: Branch | undefined): boolean {
  return !branch || branch.touched.has(path);
}

/** The vocabularies that give the words of `--fail-on` their meaning. It throws for a word that has none. */
async function vocabulariesFor(policy: Policy, { sources, scope, branch }: Selection): Promise<Vocabulary[]> {
  const judged = sources.filter((source) => isJudged(source, branch));
  const found = new Set(judged.map(({ setup }) => setup.vocabulary));
  // Without settings, `vocabularyFrom` gives the standard names.
  if (found.size === 0) found.add(vocabularyFrom());
  // A word that the few files of one commit do not know may be a tag elsewhere in the project.
  if (branch && !isSpeltExactly(policy, [...found])) {
    for await (const [, { source }] of workingFolderScope(scope).walk(process.cwd())) {
      if (source) found.add(source.setup.vocabulary);
    }
  }
  const error = misspelt(policy, [...found]);
  if (error) throw error;
  return [...found];
}

/** A scope like another, but of the whole working folder. */
function workingFolderScope({ config, includeTests }: Scope): Scope {
  return new Scope([{ path: process.cwd(), root: process.cwd() }], config, includeTests);
}

/** Reads each selected file, and measures its coverage if there are probes for it. Faults are collected by path. */
function readAll(
  { sources, branch }: Selection,
  probesOf: ReturnType<typeof readCoverage> | undefined,
  onProgress: ReportOptions["onProgress"],
): Readings {
  const readings: Readings = { versions: new Map(), faults: new Map(), omissions: [], measured: [] };
  for (const [done, source] of sources.entries()) {
    onProgress?.(done, sources.length);
    const version = readOne(source, branch, probesOf?.(source.path), readings);
    readings.versions.set(source.path, version);
  }
  return readings;
}

/**
 * Reads one file, and adds its fault, omissions and coverage to those of the others. If a step fails, the version that
 * it gives has what the steps before found.
 */
function readOne(
  source: SourceFile,
  branch: Branch | undefined,
  probes: readonly Probe[] | undefined,
  { faults, omissions, measured }: Readings,
): FileVersion {
  const { path } = source;
  // Only a file that a branch may have changed keeps its text and has its entries traced, for the comparison.
  const isTouched = branch?.touched.has(path);
  let version: FileVersion = { source };
  try {
    const { text, omission } = decodeToday(source, branch);
    if (omission) omissions.push(omission);
    // A minified file gives no text.
    if (text === undefined) return version;
    if (isTouched) version = { ...version, text };

    const { reading, model } = read(source, text, isTouched);
    version = { ...version, reading };
    for (const each of reading.omissions) omissions.push(each);
    if (reading.parseFault) faults.set(path, reading.parseFault);
    if (probes) measured.push(measure(source.file, probes, model, source.setup.vocabulary));
  } catch (error) {
    // A wrong setting ends the run, unless it is met in a file that a branch left alone.
    if (error instanceof ConfigError && isJudged(source, branch)) throw error;
    faults.set(path, { cause: causeOf(error) });
  }
  return version;
}

/** Decodes a file from git if it is staged or not checked out, and otherwise from disk. */
function decodeToday(source: SourceFile, branch: Branch | undefined): ReturnType<typeof decodeSource> {
  return decodeSource(source, branch?.stored.get(source.path) ?? readBytes(source.path));
}

/** Splits the faults in reading files into errors, and mere omissions for the files that a branch left alone. */
function splitFaults(
  faults: readonly [path: string, fault: ReadFault][],
  changes: Changes | undefined,
): { errors: Report["errors"]; unread: Omission[] } {
  const errors: { file: string; message: string }[] = [];
  const unread: Omission[] = [];
  for (const [path, { cause, stillRead }] of faults) {
    if (changes && !changes.edited.has(path)) {
      unread.push(unreadOmission(path, cause));
    } else {
      const message = stillRead === undefined ? cause : `${cause}; ${stillRead}`;
      errors.push({ file: relativePath(".", path), message });
    }
  }
  return { errors: errors.sort((a, b) => byCodeUnit(a.file, b.file)), unread };
}

function configNotices({ notices, worktreeNotices }: ProjectConfig): Notice[] {
  return [
    ...notices.map((message): Notice => ({ kind: "config", message })),
    ...worktreeNotices.map((message): Notice => ({ kind: "config", message, isOfWorktree: true })),
  ];
}

function coverageFrom(elements: readonly Measurement[]): Report["coverage"] {
  return { elements, contradictions: elements.filter(isContradiction) };
}

/**
 * What a branch did to the items. Changed files outside the given paths are read too, as context, since an item may
 * have moved from one.
 */
async function changesIn(
  selection: Selection,
  branch: Branch,
  inScope: ReadonlyMap<string, FileVersion>,
): Promise<Changes> {
  const versionAt = versionFinder(selection, branch);
  const now = new Map(inScope);
  for (const path of branch.touched) {
    if (now.has(path)) continue;
    const version = await versionAt(path);
    if (version?.isContext) now.set(path, withReading(version, branch));
  }
  return changesOn(branch, { now, versionAt });
}

/**
 * Makes the function that tells how a path would be read: as a part of the report, as context that only shows where an
 * item moved from or to, or not at all.
 */
function versionFinder({ scope, home }: Selection, branch: Branch): (path: string) => Promise<FileVersion | undefined> {
  const workingFolder = workingFolderScope(scope);
  // This scope is for paths outside the working folder. The configs there are other projects', and are not run.
  const repository = new Scope([{ path: home, root: home }], new ProjectConfig({ noConfig: true }), scope.includeTests);
  const ownSetup = once(() => setupOfChangedFile(scope, branch));
  const ignoreError = () => {};

  return async (path) => {
    const own = await scope.choiceAt(path);
    if (own?.source) return { source: own.source };

    // The path is no part of the report, so it can only be context.
    const isInWorkingFolder = isWithin(process.cwd(), path);
    const other = await (isInWorkingFolder ? workingFolder : repository).choiceAt(path, ignoreError);
    if (!other?.source) return undefined;
    if (isInWorkingFolder) return { source: other.source, isContext: true };
    // No config was run for this file, so it borrows the settings of one of the report's own.
    const setup = (await ownSetup()) ?? other.source.setup;
    return { source: { ...other.source, setup }, isContext: true };
  };
}

/** The settings of the first changed or deleted file that is in a scope. */
async function setupOfChangedFile(scope: Scope, { touched, oldFiles }: Branch): Promise<FileSetup | undefined> {
  for (const path of [...touched, ...oldFiles.map((old) => old.path)]) {
    const choice = await scope.choiceAt(path);
    if (choice?.source) return choice.source.setup;
  }
  return undefined;
}

/** Adds today's text and entries to a file that is read only as context for a comparison. */
function withReading(context: FileVersion, branch: Branch): FileVersion {
  try {
    const { text = "" } = decodeToday(context.source, branch);
    const isTraced = true;
    return { ...context, text, reading: read(context.source, text, isTraced).reading };
  } catch {
    // The file is no part of this report, and without a reading nothing counts as having come from it.
    return context;
  }
}
