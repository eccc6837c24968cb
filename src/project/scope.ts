import { basename, dirname } from "node:path";
import { cached, groupBy } from "../collections.js";
import { filesUnder, NEVER_ENTERED } from "./files/folders.js";
import { relativePath } from "./files/paths.js";
import { generatedPartOf, isFakingPath, testSignOf } from "../core/packages/file-roles.js";
import { foldersFrom, pathInPackage } from "../core/packages/package-json.js";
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

/** Which files a report is about. */
export class Scope {
  readonly #startsAt: ReadonlyMap<string, readonly Start[]>;

  constructor(
    starts: readonly Start[],
    readonly config: ProjectConfig,
    readonly includeTests = false,
  ) {
    this.#startsAt = groupBy(starts, ({ path }) => path);
  }

  /** The source files on disk under one start that are not ignored. */
  async walk(start: Start, onUnreadable: (path: string, cause: string) => void): Promise<Map<string, Choice>> {
    const choices = new Map<string, Choice>();
    for (const path of await filesUnder(start.path, { onUnreadable, enters: this.#enters })) {
      const choice = await this.#choose(path, start);
      if (choice) choices.set(path, choice);
    }
    return choices;
  }

  /** What a walk would make of a path, which need not exist. */
  async choiceAt(path: string): Promise<Choice | undefined> {
    let best: Choice | undefined;
    for (const start of [...foldersFrom(path)].flatMap((each) => this.#startsAt.get(each) ?? [])) {
      if (best?.source || !(await this.#reaches(start.root, path))) continue;
      best = (await this.#choose(path, start)) ?? best;
    }
    return best;
  }

  readonly #enters = cached((folder: string) => this.config.enters(folder));

  readonly #fakesOnPurpose = cached((root: string) => isFakingPath(`${pathInPackage(root, process.cwd())}/`));

  async #reaches(root: string, path: string): Promise<boolean> {
    const folder = dirname(path);
    if (path === root || folder === root) return true;
    return (await this.#reaches(root, folder)) && !NEVER_ENTERED.has(basename(folder)) && this.#enters(folder);
  }

  async #choose(path: string, { root }: Start): Promise<Choice | undefined> {
    const standing = await this.config.standingOf(path);
    if (!standing) return undefined;
    const file = relativePath(".", path);
    const below = relativePath(root, path);
    if (standing.kind === "ignored") {
      const place = relativePath(".", standing.place) + (standing.place === path ? "" : "/");
      return { omission: { kind: "ignored", file, place } };
    }
    const generated = generatedPartOf(below);
    if (generated !== undefined) {
      const place = file.slice(0, file.length - below.length + generated.length);
      return { omission: { kind: "generated", file, place } };
    }
    if (!this.includeTests && testSignOf(below)) return { omission: { kind: "tests", file } };
    if (standing.kind === "uncovered") return { omission: { kind: "uncovered", file, cause: standing.config } };
    const isNamed = path === root || generatedPartOf(file) !== undefined;
    const isReadInFull = path === root || this.#fakesOnPurpose(root);
    return {
      source: { path, file, setup: standing.setup, isNamed, isReadInFull },
      omission: standing.kind === "unconfigured" ? { kind: "unconfigured", file, cause: standing.why } : undefined,
    };
  }
}
