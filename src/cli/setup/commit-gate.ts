import { resolve } from "node:path";
import { isSamePath, relativePath } from "../../project/files/paths.js";
import { asLiteral } from "../../texts.js";
import { ANY_FLAGS, folderEnteredBy, hookCommandFrom, shellWord, writtenCommandFor } from "./commands.js";
import type { Project } from "./project.js";

const DEFAULT_FLAGS = " --fail-on untracked";

/** What `init` puts before and after the gate, in a script or in front of another command. */
const BEFORE_GATE = String.raw`(?<=^|\n|; )`;
const AFTER_GATE = String.raw`(?: \|\| exit 1(?:; |\r?\n|$)| && |\r?\n|$)`;

/** Shell syntax after which a line may be part of something larger, which would break without it. */
const BLOCK_OPENERS = [
  /^[^#\n]*\b(?:then|do|case)\b/m,
  // A here-document
  /^[^#\n]*<</m,
  // A line that goes on in the next
  /^[^#\n]*(?:[{(\\|]|&&)[ \t]*\r?$/m,
];

/** The shell command by which a pre-commit hook runs one project's gate. */
export class CommitGate {
  readonly #project: Project;
  readonly #top: string;
  /** The project's folder, from the top of the checkout, where every hook starts. It is empty at the top. */
  readonly #folder: string;

  constructor(project: Project, top: string) {
    this.#project = project;
    this.#top = top;
    this.#folder = relativePath(top, project.folder);
  }

  /** The command as `init` writes it today. */
  command(flags = DEFAULT_FLAGS): string {
    const bare = `${hookCommandFrom(this.#project.folder, this.#project)} report --staged${flags}`;
    if (this.#isAtTop()) return bare;
    // The gate runs in the project's folder, and is skipped on a git branch that lacks the project.
    return `(${this.#skipIfMissing()} || (${this.#enterFolder()} && ${bare}))`;
  }

  /** Whether a text runs this project's gate, however it is spelt. */
  isIn(text: string): boolean {
    const lines = text.split("\n").filter((line) => !line.trimStart().startsWith("#"));
    // Each line is cut at its gates. The last piece comes before no gate, and is dropped.
    const textsBeforeGates = lines.flatMap((line) => line.split(/stagean report\b.*?--staged/).slice(0, -1));
    // A gate runs in the folder of any `cd` before it, or else at the top of the checkout.
    const folders = textsBeforeGates.map((before) => resolve(this.#top, folderEnteredBy(before) ?? "."));
    return folders.some((folder) => isSamePath(folder, this.#project.folder));
  }

  /** A script with today's command in place of any that `init` has written. Its flags stay. */
  updatedIn(script: string): string {
    const written = new RegExp(this.#writtenPattern(`(${ANY_FLAGS})`), "g");
    // For a project below the top, the pattern has the flags twice: in `(test … || (cd web && …))`, and in the
    // plain `(cd web && …)`. Only the form that matched fills its group.
    return script.replace(written, (_, firstGroup: string | undefined, secondGroup: string) => {
      const flags = firstGroup ?? secondGroup;
      return this.command(flags);
    });
  }

  /** A script without the gate, where that is just as `init` wrote it and is not inside a block. */
  removedFrom(script: string): string {
    const written = new RegExp(BEFORE_GATE + this.#writtenPattern(DEFAULT_FLAGS) + AFTER_GATE, "g");
    return script.replace(written, (gate, offset: number) => {
      const before = script.slice(0, offset);
      const mayBeInBlock = BLOCK_OPENERS.some((opener) => opener.test(before));
      return mayBeInBlock ? gate : "";
    });
  }

  /** The source of a pattern for the command, in each spelling that `init` has written. */
  #writtenPattern(flagsPattern: string): string {
    const bare = `${writtenCommandFor("stagean")} report --staged${flagsPattern}`;
    // At the top, the command must not follow a `(cd web && `, as it would then be the gate of another project.
    if (this.#isAtTop()) return String.raw`(?<!\(cd [^&]* && )${bare}`;

    // Below the top, there are two forms: `(cd web && …)`, and `(test ! -f web/package.json || (cd web && …))`.
    const inFolder = String.raw`\(${asLiteral(this.#enterFolder())} && ${bare}\)`;
    const guarded = String.raw`\(${asLiteral(this.#skipIfMissing())} \|\| ${inFolder}\)`;
    return `(?:${guarded}|${inFolder})`;
  }

  /** Whether the project is at the top of the checkout, so that a hook need not change folder. */
  #isAtTop(): boolean {
    return this.#folder === "";
  }

  #enterFolder(): string {
    return `cd ${shellWord(this.#folder)}`;
  }

  /** A shell test that succeeds on a git branch that lacks the project's folder. */
  #skipIfMissing(): string {
    return `test ! -f ${shellWord(`${this.#folder}/package.json`)}`;
  }
}
