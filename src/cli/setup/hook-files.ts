import { parseJsonc } from "../../project/oxlint-config.js";
import { jsonAt, withJsonValue, withoutJsonValue, type JsonPath } from "./json.js";
import { parsedOriginal } from "./originals.js";
import { withLineEndsOf } from "./project.js";

/** Gives the new text of a hook's command. An empty text takes the command out. */
export type CommandChange = (command: string) => string;

/** One way in which a file holds the commands of a pre-commit hook. */
export interface HookFormat {
  /** Adds the gate, unless the text's shape is not the usual one. */
  readonly add: (text: string, gate: string) => string | undefined;
  /** Rewrites each command. A list that this leaves empty goes too, unless the file's original has it. */
  readonly map: (text: string, change: CommandChange, original?: string) => string;
}

/** A text with more lines put in at an offset. They start on a new line, and get the text's own line ends. */
export function withLinesAt(offset: number, lines: string, text: string): string {
  const before = text.slice(0, offset);
  const isAtLineStart = before === "" || before.endsWith("\n");
  const addition = isAtLineStart ? lines : `\n${lines}`;
  return before + withLineEndsOf(text, addition) + text.slice(offset);
}

const HASHBANG = /^#!.*\r?\n?/;
const SHELL_NAME = /\b(?:ba|da|z|k)?sh\b/;
/** `. "$(dirname "$0")/_/husky.sh"` */
const LOADS_HUSKY = /^\s*\. .*husky\.sh.*\r?\n?/;

export const SHELL_SCRIPT: HookFormat = {
  /**
   * Puts the gate first in a shell script, below any hashbang and line that loads husky. At the end it would not run
   * after an `exit`, and would hide the failure of the line before.
   */
  add(text, gate) {
    const hashbang = HASHBANG.exec(text)?.[0] ?? "";
    if (hashbang !== "" && !SHELL_NAME.test(hashbang)) return undefined;
    const huskyLine = LOADS_HUSKY.exec(text.slice(hashbang.length))?.[0] ?? "";
    return withLinesAt(hashbang.length + huskyLine.length, `${gate} || exit 1\n`, text);
  },
  map: (text, change) => change(text),
};

/**
 * Rewrites the command at a path of a JSON file. If the command becomes empty, all that is at `pathToRemove` goes,
 * unless the command was also empty in `original`, the file's text before `init` added to it.
 */
export function withChangedJsonCommand(
  text: string,
  { path, pathToRemove }: { path: JsonPath; pathToRemove: JsonPath },
  change: CommandChange,
  original?: string,
): string {
  const old = jsonAt(parseJsonc(text), path);
  if (typeof old !== "string") return text;
  const command = change(old);
  if (command === old) return text;
  if (command !== "") return withJsonValue(text, path, command);

  const originalJson = parsedOriginal(original);
  // "pre-commit": ""
  const wasEmptyBefore = jsonAt(originalJson, path) === "";
  if (wasEmptyBefore) return withJsonValue(text, path, "");
  // The objects around it go too if they are left empty, unless the original had them.
  return withoutJsonValue(text, pathToRemove, originalJson);
}

/** The format of simple-git-hooks and husky 4: one command at `"pre-commit"`, under some keys of a JSON file. */
export function commandInJson(...keys: string[]): HookFormat {
  const path = [...keys, "pre-commit"];
  return {
    add(text, gate) {
      const old = jsonAt(parseJsonc(text), path);
      if (typeof old !== "string" || old === "") return withJsonValue(text, path, gate);
      // After `gate &&`, a `;` or `||` in the old command would hide the gate's failure.
      if (/[;|\n]/.test(old)) return withJsonValue(text, path, `${gate} || exit 1; ${old}`);
      return withJsonValue(text, path, `${gate} && ${old}`);
    },
    map: (text, change, original) => withChangedJsonCommand(text, { path, pathToRemove: path }, change, original),
  };
}
