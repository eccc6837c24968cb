import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { Linter } from "eslint";
import type * as Jsonc from "jsonc-parser";
import type Picomatch from "picomatch";
import { isObject } from "../collections.js";
import { causeOf, Failure, UsageError } from "./files/errors.js";
import { relativePath } from "./files/paths.js";
import { decode, readBytes, withoutBom } from "./files/read.js";

// Most projects need neither, and the report's whole run is only a few of their loading times.
const load = createRequire(import.meta.url);

export const OXLINT_FILES = [".oxlintrc.json", ".oxlintrc.jsonc"];
export const OXLINT_PROGRAMS = ["oxlint.config.ts", "oxlint.config.mts"];

/** Whether a list of patterns ignores a relative path, which ends in `/` for a folder. Unknown where none speaks of it. */
export type IgnoreList = (path: string) => boolean | undefined;

export interface OxlintConfig {
  readonly config: Linter.Config;
  readonly ignores: IgnoreList;
  /** What in it is not followed and would matter, a sentence each. */
  readonly unread: readonly string[];
}

/**
 * Patterns as oxlint reads them. Unlike git's, they have braces, and a path's own match outranks its folder's, so
 * `!` can take a file back from an ignored folder.
 */
export function oxlintIgnores(patterns: readonly string[]): IgnoreList {
  const rules = patterns.flatMap((line) => {
    const [, not, glob = "", slash] = /^(!?)(.*?)(\/?)\s*$/.exec(line) ?? [];
    if (glob === "" || /^(?:#|\.\/)/.test(glob)) return [];
    const rooted = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
    const pattern = rooted
      .replace(/\/\*\*$/, "/**/*")
      .replace(/(?<!\\)[()|+]/g, "\\$&")
      .replace(/(?<!\\)\[!/g, "[^");
    const matches = (load("picomatch") as typeof Picomatch)(pattern, { dot: true, nonegate: true, noextglob: true });
    return [{ matches, ignores: not === "", needsFolder: slash !== "" }];
  });
  return (path) => {
    for (let rest = path; rest !== ""; rest = rest.replace(/[^/]+\/?$/, "")) {
      const name = rest.replace(/\/$/, "");
      const isFolder = rest.endsWith("/");
      const rule = rules.findLast(({ matches, needsFolder }) => (isFolder || !needsFolder) && matches(name));
      if (rule) return rule.ignores;
    }
    return undefined;
  };
}

export function readOxlint(file: string): OxlintConfig {
  try {
    const json = readJsonc(file);
    const { ignorePatterns = [], settings } = json;
    if (!Array.isArray(ignorePatterns) || !ignorePatterns.every((each) => typeof each === "string")) {
      throw new Failure("ignorePatterns is not a list of strings");
    }
    const unread: string[] = [];
    const config = { settings, rules: rulesIn(json, [file], unread) } as Linter.Config;
    return { config, ignores: oxlintIgnores(ignorePatterns), unread };
  } catch (error) {
    throw new UsageError(`${relativePath(".", file)}: ${causeOf(error)}.`);
  }
}

/** Through `extends`, oxlint takes rules, and neither settings nor ignores. `way` has the files that led here. */
function rulesIn(json: Record<string, unknown>, way: readonly string[], unread: string[]): object {
  const file = way.at(-1) ?? "";
  if (/\/no-(?:untracked|overdue)[\w-]*":\[/.test(JSON.stringify(json.overrides ?? []))) {
    unread.push(
      `The overrides in ${relativePath(".", file)} are not read, nor the options that they give Stagean's rules.`,
    );
  }
  const bases = [json.extends].flat().filter((base): base is string => typeof base === "string" && !base.includes(":"));
  const inherited = bases.map((name) => {
    const base = resolve(dirname(file), name);
    try {
      if (way.includes(base)) throw new Failure("it extends itself");
      return rulesIn(readJsonc(base), [...way, base], unread);
    } catch (error) {
      unread.push(
        `${relativePath(".", base)}, which ${relativePath(".", file)} extends, is not read: ${causeOf(error)}.`,
      );
      return {};
    }
  });
  return Object.assign({}, ...inherited, json.rules) as object;
}

export function readJsonc(file: string): Record<string, unknown> {
  return parseJsonc(decode(readBytes(file)));
}

export function parseJsonc(content: string): Record<string, unknown> {
  const errors: Jsonc.ParseError[] = [];
  const text = withoutBom(content);
  const json: unknown = (load("jsonc-parser") as typeof Jsonc).parse(text, errors, { allowTrailingComma: true });
  const [fault] = errors;
  if (fault) throw new Failure(`not valid JSON (line ${text.slice(0, fault.offset).split("\n").length})`);
  if (!isObject(json)) throw new Failure("not a JSON object");
  return json;
}
