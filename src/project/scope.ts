import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { cached, groupBy } from "../collections.js";
import { eachFileUnder, NEVER_ENTERED } from "./files/folders.js";
import { isSourceFile } from "./files/languages.js";
import { relativePath } from "./files/paths.js";
import { generatedPartOf, isFakingPath, testSignOf } from "../core/packages/file-roles.js";
import { pathInPackage } from "../core/packages/package-json.js";
import type { ProjectConfig } from "./config.js";
import type { FileSetup } from "./setup.js";

/** A file that a report leaves out, or reads in a way that its reader should know of. */
export interface Omission {
  readonly kind:
    | "tests"
    | "generated"
    | "uncovered"
    | "ignored"
    | "sparse"
    | "unconfigured"
    | "encoding"
    | "exempt"
    | "dismissed"
    /** A `stagean-ignore` comment without effect. The word is part of the JSON format. */
    | "idle"
    | "unread";
  readonly file: string;
  /** The config or the reason, where files of one kind can have different ones. */
  readonly cause?: string;
  /** The folder or line to name in its place. */
  readonly place?: string;
}

/** The omission of an unchanged file or folder that could not be read. A branch does not answer for those. */
export function unreadOmission(path: string, cause: string): Omission {
  const file = relativePath(".", path);
  return { kind: "unread", file, place: `${file} (${cause})` };
}

export interface SourceFile {
  readonly path: string;
  /** The path to show. */
  readonly file: string;
  readonly setup: FileSetup;
  /** Whether the user asked for this very file or its build folder, so that it counts even if it is minified. */
  readonly isNamed: boolean;
  /** Whether the user asked for this very file or its folder of examples or mocks, so that its fakes count. */
  readonly isReadInFull?: boolean;
}

/** A file is in the report, or left out with a word, or both where it is read without its config. */
export interface Choice {
  readonly source?: SourceFile;
  readonly omission?: Omission;
}

/** A path that the user gave. Only the part below `root` can make a file a test or a bundle, so naming one includes it. */
export interface Start {
  readonly path: string;
  readonly root: string;
}

/** Hears of a path that cannot be judged, as its config is broken or has invalid settings. */
type OnBadConfig = (path: string, error: unknown) => void;

interface WalkListeners {
  readonly onUnreadable?: (folder: string, cause: string) => void;
  /** Without this, such an error is thrown. */
  readonly onBadConfig?: OnBadConfig;
}

/** Which files a report is about. */
export class Scope {
  readonly #startsAt: ReadonlyMap<string, readonly Start[]>;

  constructor(
    readonly starts: readonly Start[],
    readonly config: ProjectConfig,
    readonly includeTests = false,
  ) {
    this.#startsAt = groupBy(starts, ({ path }) => path);
  }

  /**
   * Whether the report reads a file or lists it as left out. The file need not exist. Gives nothing if it is ignored,
   * out of scope or no source file.
   */
  async choiceAt(path: string, onBadConfig: OnBadConfig = rethrow): Promise<Choice | undefined> {
    if (!isSourceFile(path)) return undefined;
    try {
      return await this.#bestChoiceAt(path);
    } catch (error) {
      onBadConfig(path, error);
      return undefined;
    }
  }

  /** Each file on disk at or below a path for which `choiceAt` has an answer. */
  async *walk(from: string, listeners: WalkListeners = {}): AsyncGenerator<[path: string, choice: Choice]> {
    if (!existsSync(from)) return;
    const { onUnreadable = () => {}, onBadConfig = rethrow } = listeners;
    const enters = async (folder: string) => {
      try {
        return await this.#enters(folder);
      } catch (error) {
        onBadConfig(folder, error);
        return false;
      }
    };
    for await (const path of eachFileUnder(from, { onUnreadable, enters })) {
      const choice = await this.choiceAt(path, onBadConfig);
      if (choice) yield [path, choice];
    }
  }

  /** The first file of a walk that passes a test. The walk goes no further. */
  async find(from: string, passes: (choice: Choice) => boolean): Promise<string | undefined> {
    for await (const [path, choice] of this.walk(from)) {
      if (passes(choice)) return path;
    }
    return undefined;
  }

  /**
   * The choice for a file that may lie under several of the paths that the user gave. The nearest of those that reads
   * the file decides. If none reads it, the outermost one's omission is given.
   */
  async #bestChoiceAt(path: string): Promise<Choice | undefined> {
    let omitted: Choice | undefined;
    for (const start of this.#startsAround(path)) {
      const isReached = path === start.root || (await this.#reachesFrom(start.root)(dirname(path)));
      if (!isReached) continue;
      const choice = await this.#choose(path, start);
      if (choice?.source) return choice;
      omitted = choice ?? omitted;
    }
    return omitted;
  }

  /** The paths that the user gave which are at or above a path, nearest first. */
  readonly #startsAround = cached((path: string): readonly Start[] => {
    const own = this.#startsAt.get(path) ?? [];
    const folder = dirname(path);
    return folder === path ? own : [...own, ...this.#startsAround(folder)];
  });

  readonly #enters = cached((folder: string) => this.config.enters(folder));

  /** Whether a folder's path says that its code is fake on purpose, as that of examples or mocks does. */
  readonly #fakesOnPurpose = cached((root: string) => isFakingPath(`${pathInPackage(root, process.cwd())}/`));

  /** Makes the test of whether a walk from a root gets into a folder below it. */
  readonly #reachesFrom = cached((root: string) => {
    const reaches = cached(async (folder: string): Promise<boolean> => {
      if (folder === root) return true;
      if (NEVER_ENTERED.has(basename(folder))) return false;
      return (await reaches(dirname(folder))) && this.#enters(folder);
    });
    return reaches;
  });

  /** Whether a file is read or left out, and why, as seen from one of the paths that the user gave. */
  async #choose(path: string, { root }: Start): Promise<Choice | undefined> {
    const status = await this.config.statusOf(path);
    if (!status) return undefined;
    const file = relativePath(".", path);
    if (status.kind === "ignored") {
      const isListedItself = status.place === path;
      const place = isListedItself ? file : `${relativePath(".", status.place)}/`;
      return { omission: { kind: "ignored", file, place } };
    }

    const belowRoot = relativePath(root, path);
    const generated = generatedPartOf(belowRoot);
    if (generated !== undefined) {
      // `web/dist/js/a.js` has `js/a.js` inside its build folder, and the place to name is `web/dist/`.
      const insideBuildFolder = belowRoot.slice(generated.length);
      const place = file.slice(0, file.length - insideBuildFolder.length);
      return { omission: { kind: "generated", file, place } };
    }
    if (!this.includeTests && testSignOf(belowRoot)) return { omission: { kind: "tests", file } };
    if (status.kind === "uncovered") return { omission: { kind: "uncovered", file, cause: status.config } };

    const isFileNamed = path === root;
    // A build folder below the root has left the file out above, so this one is in the path that the user gave.
    const isBuildFolderNamed = generatedPartOf(file) !== undefined;
    const isNamed = isFileNamed || isBuildFolderNamed;
    // The fakes of examples or mocks count only if the user named that very file, or their folder.
    const isReadInFull = isFileNamed || this.#fakesOnPurpose(root);
    const source = { path, file, setup: status.setup, isNamed, isReadInFull };
    if (status.kind === "configured") return { source };
    return { source, omission: { kind: "unconfigured", file, cause: status.why } };
  }
}

function rethrow(_path: string, error: unknown): never {
  throw error;
}
