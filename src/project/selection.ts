import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "./files/errors.js";
import { byCodeUnit, existingPath, isFolder, isSamePath, isWithin, realPath, relativePath } from "./files/paths.js";
import { count } from "./files/printable.js";
import { branchSince, stagedSince, type Branch } from "./git/branch.js";
import { absentIn, unknownAmong } from "./git/checkout.js";
import { repositoryOf, requiredRepository } from "./git/git.js";
import { moreHelp } from "../own-package.js";
import { ProjectConfig } from "./config.js";
import { CONFIG_FILES } from "./eslint-config.js";
import { Scope, type Choice, type Omission, type SourceFile, type Start } from "./scope.js";

export interface SelectionOptions {
  readonly paths: readonly string[];
  readonly includeTests?: boolean;
  readonly noConfig?: boolean;
  readonly since?: string;
  readonly staged?: boolean;
  /** With `since`, whether to leave out the files that have not changed. */
  readonly skipsUnchanged?: boolean;
  /** Changes that the caller has worked out, whose files are then the only ones read. */
  readonly branch?: Branch;
}

/** The files that a report reads, and how they differ from an earlier commit if one was asked about. */
export interface Selection {
  readonly scope: Scope;
  readonly sources: readonly SourceFile[];
  readonly omissions: readonly Omission[];
  readonly branch?: Branch;
  /** A folder of the repository that is meant. */
  readonly home: string;
}

export async function select(
  { paths, includeTests, noConfig, since, staged, skipsUnchanged, branch: given }: SelectionOptions,
  isGate: boolean,
  onUnreadable: (path: string, cause: string) => void,
): Promise<Selection> {
  const isOnlyChanges = staged === true || given !== undefined;
  const isHistory = isOnlyChanges || since !== undefined;
  const cwd = process.cwd();
  checkPaths(paths, isHistory ? repositoryOf(cwd) : undefined);
  const starts = paths.map(realPath).map((path): Start => {
    // A hook runner names every staged file, which says nothing of tests and bundles.
    return { path, root: staged && !isFolder(path) && isWithin(cwd, path) ? cwd : path };
  });
  const named = starts.map(({ path }) => path).filter((path) => !isHistory || isFolder(path));
  const scope = new Scope(starts, new ProjectConfig({ named, noConfig, isLenient: !isGate }), includeTests);

  const choices = new Map<string, Choice>();
  const add = (path: string, choice: Choice | undefined) => {
    const known = choices.get(path);
    if (choice && (!known || choice.source?.isNamed || (choice.source && !known.source))) choices.set(path, choice);
  };
  const needsWalk = !isOnlyChanges && !(skipsUnchanged && isGitEnough(starts));
  for (const [index, start] of needsWalk ? starts.entries() : []) {
    const found = existsSync(start.path) ? [...(await scope.walk(start, onUnreadable))] : [];
    if (
      (!isHistory || isFolder(start.path)) &&
      found.every(([, { omission }]) => /^(?:uncovered|ignored)$/.test(omission?.kind ?? ""))
    ) {
      throw new UsageError(
        `${paths[index]}: no JavaScript or TypeScript file there that the project's config covers. ${moreHelp()}`,
      );
    }
    for (const [path, choice] of found) add(path, choice);
  }
  const sources = () => [...choices.values()].flatMap(({ source }) => source ?? []);

  // From outside any repository, it is the files' own that is meant.
  const first = sources()[0]?.path ?? starts[0]?.path ?? resolve("file");
  const home = repositoryOf(cwd) ?? (isFolder(first) ? first : dirname(first));
  const top = isHistory ? requiredRepository(home, staged ? "--staged" : "--since") : repositoryOf(home);
  if (top === undefined) return selection();
  const outside = staged ? starts.find(({ path }) => !isWithin(top, path) && !isWithin(path, top)) : undefined;
  if (outside) {
    throw new UsageError(`--staged: ${relativePath(".", outside.path)} is outside the repository at ${top}.`);
  }
  const walked = sources().map(({ path }) => path);
  let branch = given;
  if (staged) branch ??= stagedSince(since, top);
  else if (since !== undefined) branch ??= branchSince(since, top, walked);
  if (skipsUnchanged) {
    for (const path of choices.keys()) if (!branch?.touched.has(path)) choices.delete(path);
  }
  const changed = given || (skipsUnchanged && !needsWalk) ? branch?.touched : branch?.stored.keys();

  const absent = [...absentIn(top).keys()];
  const absentConfigs = absent.filter((path) => CONFIG_FILES.includes(basename(path)) && !noConfig);
  for (const path of changed ?? []) {
    add(path, await scope.choiceAt(path));
    const config = choices.has(path) && isGate && absentConfigs.find((each) => isWithin(dirname(each), path));
    if (config) throw sparse(`${relativePath(".", config)}, the config of a changed file, is`);
  }
  let lacking = 0;
  for (const path of isOnlyChanges || skipsUnchanged ? [] : absent.filter((each) => !choices.has(each))) {
    const source = (await scope.choiceAt(path))?.source;
    if (!source) continue;
    add(path, { omission: { kind: "sparse", file: source.file } });
    lacking += 1;
  }
  // What a branch did not change cannot fail its gate.
  if (isGate && !branch && lacking > 0) throw sparse(`${count(lacking, "source file")} ${lacking > 1 ? "are" : "is"}`);
  return { ...selection(), branch };

  function selection(): Selection {
    const omissions = [...choices.values()].flatMap(({ omission }) => omission ?? []);
    return { scope, home, omissions, sources: sources().sort((a, b) => byCodeUnit(a.file, b.file)) };
  }
}

/** Whether git's list of changes can replace a walk, which also finds submodules and checks the paths that were named. */
function isGitEnough(starts: readonly Start[]): boolean {
  const top = repositoryOf(process.cwd());
  const isWhole = starts.every(({ path }) => isSamePath(path, process.cwd()));
  return top !== undefined && isWhole && !existsSync(join(top, ".gitmodules"));
}

/** Each path has to exist, or in a comparison to have existed. */
function checkPaths(paths: readonly string[], top: string | undefined): void {
  const missing = new Map(paths.filter((path) => !existsSync(path)).map((path) => [realPath(path), path]));
  const all = [...missing.keys()];
  for (const path of top === undefined ? all : unknownAmong(top, all)) existingPath(missing.get(path) ?? path);
}

function sparse(what: string): UsageError {
  return new UsageError(
    `${what} outside this sparse checkout, so the gate cannot judge. Name the folders to check, or run "git sparse-checkout disable".`,
  );
}
