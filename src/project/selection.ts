import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { causeOf, UsageError } from "./files/errors.js";
import { byCodeUnit, existingPath, isFolder, isWithin, realPath, relativePath } from "./files/paths.js";
import { count } from "./files/printable.js";
import { branchSince, stagedSince, type Branch } from "./git/branch.js";
import { outsideSparseCheckout, submodulesOf, unknownToGitAmong } from "./git/checkout.js";
import { repositoryOf, requiredRepository } from "./git/git.js";
import { moreHelp } from "../own-package.js";
import { ProjectConfig } from "./config.js";
import { BrokenConfig, CONFIG_FILES } from "./eslint-config.js";
import { Scope, unreadOmission, type Choice, type Omission, type SourceFile, type Start } from "./scope.js";

export interface SelectionOptions {
  readonly paths: readonly string[];
  readonly includeTests?: boolean;
  readonly noConfig?: boolean;
  readonly since?: string;
  readonly staged?: boolean;
  /** With `since`, whether to leave out the files that have not changed. They never bear on a verdict. */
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

type OnUnreadable = (path: string, cause: string) => void;

/** The files that a report reads: all of them, or those that a branch or the index changes. */
export async function select(
  options: SelectionOptions,
  isGate: boolean,
  onUnreadable: OnUnreadable,
): Promise<Selection> {
  const { since, staged, branch } = options;
  const isComparison = since !== undefined || staged === true || branch !== undefined;
  checkPathsExist(options.paths, isComparison);

  const starts = options.paths.map((path) => startAt(path, staged));
  // A path that the user names is read even if it is ignored. In a comparison that holds only for folders, because a
  // hook runner such as lint-staged names every changed file.
  const named = starts.map(({ path }) => path).filter((path) => !isComparison || isFolder(path));
  const config = new ProjectConfig({ named, noConfig: options.noConfig, isLenient: !isGate });
  const selector = new Selector(new Scope(starts, config, options.includeTests), options, isGate);

  if (branch) return selector.changedFiles(branch);
  if (staged) return selector.stagedFiles();
  if (since !== undefined) return selector.filesSince(since);
  return selector.allFiles(onUnreadable);
}

/** Throws for a path that does not exist. In a comparison with git's history, it is enough that it once did. */
function checkPathsExist(paths: readonly string[], isComparison: boolean): void {
  const missing = paths.filter((path) => !existsSync(path));
  const refused = isComparison ? neverInGit(missing) : missing;
  // `existingPath` throws, with the system's reason.
  for (const path of refused) existingPath(path);
}

/** Of some paths that the user gave, those that the working folder's repository has never had. Outside any, all. */
function neverInGit(paths: readonly string[]): readonly string[] {
  const top = repositoryOf(process.cwd());
  if (top === undefined) return paths;
  const unknown = new Set(unknownToGitAmong(top, paths.map(realPath)));
  return paths.filter((path) => unknown.has(realPath(path)));
}

/**
 * Where the search starts for a path that the user gave. Only the part of a file's path below `root` can make it a test
 * or a bundle, so `tests/a.js` is read if it is its own root.
 */
function startAt(given: string, isStaged = false): Start {
  const path = realPath(given);
  // A hook runner such as lint-staged names every staged file, and the tests and bundles among those must stay out.
  const isFromHookRunner = isStaged && !isFolder(path) && isWithin(process.cwd(), path);
  return { path, root: isFromHookRunner ? process.cwd() : path };
}

/** Collects the files of one report. Git or a walk proposes each path, and `Scope.choiceAt` decides on it. */
class Selector {
  readonly #choices = new Map<string, Choice>();

  constructor(
    readonly scope: Scope,
    readonly options: SelectionOptions,
    readonly isGate: boolean,
  ) {}

  /** Selects every file under the given paths. A gate fails if a sparse checkout lacks one of them. */
  async allFiles(onUnreadable: OnUnreadable): Promise<Selection> {
    for (const start of this.scope.starts) {
      await this.#checkHasCoveredFile(start);
      for await (const [path, choice] of this.scope.walk(start.path, { onUnreadable })) this.#choices.set(path, choice);
    }
    const home = await this.#repositoryFolder();
    const absent = await this.#addOutsideSparseCheckout(repositoryOf(home));
    if (this.isGate && absent > 0) throw sparseError(`${count(absent, "source file")} ${absent > 1 ? "are" : "is"}`);
    return this.#selection(home);
  }

  /** Selects the files that git's index changes, for `--staged`. */
  async stagedFiles(): Promise<Selection> {
    const top = requiredRepository(await this.#repositoryFolder(), "--staged");
    // A given path may be inside the repository, or a folder that holds it.
    const outside = this.scope.starts.find(({ path }) => !isWithin(top, path) && !isWithin(path, top));
    if (outside) {
      throw new UsageError(`--staged: ${relativePath(".", outside.path)} is outside the repository at ${top}.`);
    }
    return this.changedFiles(stagedSince(this.options.since, top));
  }

  /** Selects the files for `--since`: those that changed since the merge base with a ref, and usually the rest too. */
  async filesSince(ref: string): Promise<Selection> {
    for (const start of this.scope.starts) {
      if (isFolder(start.path)) await this.#checkHasCoveredFile(start);
    }
    const home = await this.#repositoryFolder();
    const top = requiredRepository(home, "--since");
    await this.#checkAllAreWithin(top);
    const branch = branchSince(ref, top, await this.#checkoutsInside(top));
    await this.#addChanged(branch, top);
    if (!this.options.skipsUnchanged) await this.#addUnchanged(top);
    return this.#selection(home, branch);
  }

  /** Selects only the files that a branch changes. */
  async changedFiles(branch: Branch): Promise<Selection> {
    const home = await this.#repositoryFolder();
    const top = requiredRepository(home, "--since");
    await this.#addChanged(branch, top);
    return this.#selection(home, branch);
  }

  /**
   * A folder of the repository that the report is about. That is the top of the working folder's repository, or outside
   * any, the folder of the first source file or given path.
   */
  async #repositoryFolder(): Promise<string> {
    const top = repositoryOf(process.cwd());
    if (top !== undefined) return top;
    const start = this.scope.starts[0]?.path ?? resolve(".");
    // The repository may lie below the given path. `--staged` is about git's index, and so does not search the disk.
    const firstSource = this.options.staged ? undefined : await this.scope.find(start, isSource);
    const path = firstSource ?? start;
    return isFolder(path) ? path : dirname(path);
  }

  /** Throws unless a given path has at least one file that the project's config covers. */
  async #checkHasCoveredFile(start: Start): Promise<void> {
    const isOutsideConfig = ({ omission }: Choice) => omission?.kind === "uncovered" || omission?.kind === "ignored";
    const coveredFile = await this.scope.find(start.path, (choice) => !isOutsideConfig(choice));
    if (coveredFile) return;
    const given = this.options.paths[this.scope.starts.indexOf(start)];
    throw new UsageError(
      `${given}: no JavaScript or TypeScript file there that the project's config covers. ${moreHelp()}`,
    );
  }

  /** Throws if a given path has a source file outside the repository at `top`. */
  async #checkAllAreWithin(top: string): Promise<void> {
    for (const start of this.scope.starts) {
      if (isWithin(top, start.path)) continue;
      const isSourceOutside = ({ source }: Choice) => source !== undefined && !isWithin(top, source.path);
      const outside = await this.scope.find(start.path, isSourceOutside);
      if (outside === undefined) continue;
      throw new UsageError(
        `--since: ${relativePath(".", outside)} is outside the repository at ${top}. Report on it separately.`,
      );
    }
  }

  /** The submodules that have files of this report, and the other checkouts that a given path is in. */
  async #checkoutsInside(top: string): Promise<string[]> {
    const checkouts = new Set([top]);
    for (const { path } of this.scope.starts) {
      const own = repositoryOf(isFolder(path) ? path : dirname(path));
      if (own !== undefined && isWithin(top, own)) checkouts.add(own);
    }
    // A set's loop also visits what is added during it, and so finds the submodules of submodules.
    for (const checkout of checkouts) {
      for (const submodule of submodulesOf(checkout)) {
        if (await this.scope.find(submodule, isSource)) checkouts.add(submodule);
      }
    }
    checkouts.delete(top);
    return [...checkouts];
  }

  /** Adds the files that a branch changes. A gate fails if a sparse checkout lacks the ESLint config of one. */
  async #addChanged(branch: Branch, top: string): Promise<void> {
    const needsConfigs = this.isGate && !this.options.noConfig;
    const absentConfigs = needsConfigs ? [...outsideSparseCheckout(top).keys()].filter(isConfigFile) : [];
    for (const path of branch.touched) {
      const choice = await this.scope.choiceAt(path);
      if (!choice) continue;
      const config = absentConfigs.find((each) => isWithin(dirname(each), path));
      if (config) throw sparseError(`${relativePath(".", config)}, the config of a changed file, is`);
      this.#choices.set(path, choice);
    }
  }

  /**
   * Adds the files that have not changed. Only some formats list those, so what goes wrong with one is noted as an
   * omission, and does not change the exit code. The walk meets the changed files again, and gives them the same choice.
   */
  async #addUnchanged(top: string): Promise<void> {
    const onUnreadable = (path: string, cause: string) => {
      this.#choices.set(path, { omission: unreadOmission(path, cause) });
    };
    const onBadConfig = (path: string, error: unknown) => {
      onUnreadable(path, error instanceof BrokenConfig ? error.fault : causeOf(error));
    };
    for (const start of this.scope.starts) {
      for await (const [path, choice] of this.scope.walk(start.path, { onUnreadable, onBadConfig })) {
        this.#choices.set(path, choice);
      }
    }
    await this.#addOutsideSparseCheckout(top, onBadConfig);
  }

  /** Notes the source files that a sparse checkout does not have on disk, and gives their number. */
  async #addOutsideSparseCheckout(
    top: string | undefined,
    onBadConfig?: (path: string, error: unknown) => void,
  ): Promise<number> {
    if (top === undefined) return 0;
    let added = 0;
    for (const path of outsideSparseCheckout(top).keys()) {
      if (this.#choices.has(path)) continue;
      const choice = await this.scope.choiceAt(path, onBadConfig);
      if (!choice?.source) continue;
      this.#choices.set(path, { omission: { kind: "sparse", file: choice.source.file } });
      added += 1;
    }
    return added;
  }

  /** The collected files, split into those to read and those left out. */
  #selection(home: string, branch?: Branch): Selection {
    const choices = [...this.#choices.values()];
    const sources = choices.flatMap(({ source }) => source ?? []).sort((a, b) => byCodeUnit(a.file, b.file));
    const omissions = choices.flatMap(({ omission }) => omission ?? []);
    return { scope: this.scope, sources, omissions, branch, home };
  }
}

function isSource({ source }: Choice): boolean {
  return source !== undefined;
}

function isConfigFile(path: string): boolean {
  return CONFIG_FILES.includes(basename(path));
}

/** The error of a gate that lacks files. `what` is a subject with its verb, such as "2 source files are". */
function sparseError(what: string): UsageError {
  return new UsageError(
    `${what} outside this sparse checkout, so the gate cannot judge. Name the folders to check, or run "git sparse-checkout disable".`,
  );
}
