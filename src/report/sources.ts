import { basename, dirname } from "node:path";
import { cached } from "../collections.js";
import { testSignOf } from "../evidence/fakers.js";
import { filesUnder, NEVER_ENTERED } from "../files/folders.js";
import { isWithin, relativePath } from "../files/paths.js";
import type { ProjectConfig } from "../project/config.js";
import { generatedPartOf } from "../project/generated.js";
import type { FileSetup } from "../project/setup.js";
import type { Omission } from "./notices.js";

export interface SourceFile {
  readonly path: string;
  /** The path to show. */
  readonly file: string;
  readonly setup: FileSetup;
  /** Whether the user asked for this very file or its build folder, so that it counts even if it is minified. */
  readonly isNamed: boolean;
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
  constructor(
    readonly starts: readonly Start[],
    readonly config: ProjectConfig,
    readonly includeTests = false,
  ) {}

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
    for (const start of this.starts) {
      if (best?.source || !isWithin(start.path, path) || !(await this.#reaches(start.root, path))) continue;
      best = (await this.#choose(path, start)) ?? best;
    }
    return best;
  }

  readonly #enters = cached((folder: string) => this.config.enters(folder));

  async #reaches(root: string, path: string): Promise<boolean> {
    const folder = dirname(path);
    if (path === root || folder === root) return true;
    return (await this.#reaches(root, folder)) && !NEVER_ENTERED.has(basename(folder)) && this.#enters(folder);
  }

  async #choose(path: string, { root }: Start): Promise<Choice | undefined> {
    const standing = await this.config.standingOf(path);
    if (!standing) return undefined;
    const [file, below] = [relativePath(".", path), relativePath(root, path)];
    const generated = generatedPartOf(below);
    if (generated !== undefined) {
      const place = file.slice(0, file.length - below.length + generated.length);
      return { omission: { kind: "generated", file, place } };
    }
    if (!this.includeTests && testSignOf(below)) return { omission: { kind: "tests", file } };
    if (standing.kind === "uncovered") return { omission: { kind: "uncovered", file, cause: standing.config } };
    return {
      source: { path, file, setup: standing.setup, isNamed: path === root || generatedPartOf(file) !== undefined },
      omission: standing.kind === "unconfigured" ? { kind: "unconfigured", file, cause: standing.why } : undefined,
    };
  }
}
