import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { Linter } from "eslint";
import type * as Jsonc from "jsonc-parser";
import type Picomatch from "picomatch";
import { isObject } from "../collections.js";
import { causeOf, Failure, UsageError } from "./files/errors.js";
import { relativePath } from "./files/paths.js";
import { decode, readBytes, withoutBom } from "./files/read.js";

// picomatch and jsonc-parser load on first use, as most projects need neither.
const load = createRequire(import.meta.url);

export const OXLINT_FILES = [".oxlintrc.json", ".oxlintrc.jsonc"];
export const OXLINT_PROGRAMS = ["oxlint.config.ts", "oxlint.config.mts"];

/** Whether a list of patterns ignores a relative path, which ends in `/` for a folder. Unknown where none speaks of it. */
export type IgnoreList = (path: string) => boolean | undefined;

/** One line of an ignore list. */
interface IgnoreRule {
  readonly matches: (path: string) => boolean;
  /** As in `!keep.js`. */
  readonly isNegated: boolean;
  /** As in `build/`. */
  readonly needsFolder: boolean;
}

/** In JSON without spaces, an option that is given to a rule whose options the commands follow. */
const RULE_WITH_OPTIONS = /\/no-(?:untracked|overdue)[\w-]*":\[/;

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
  const rules = patterns.flatMap((line) => ignoreRuleOf(line) ?? []);
  return (path) => {
    // "a/b/c.js", then "a/b/", then "a/"
    for (let rest = path; rest !== ""; rest = rest.replace(/[^/]+\/?$/, "")) {
      const isFolder = rest.endsWith("/");
      const name = isFolder ? rest.slice(0, -1) : rest;
      const applies = ({ matches, needsFolder }: IgnoreRule) => (isFolder || !needsFolder) && matches(name);
      const rule = rules.findLast(applies);
      if (rule) return !rule.isNegated;
    }
    // No pattern mentions the path or a folder of it.
    return undefined;
  };
}

/**
 * The rule on one line of an ignore list. Gives nothing for an empty line, a comment, or a pattern that starts with
 * `./`, which oxlint never matches.
 */
function ignoreRuleOf(line: string): IgnoreRule | undefined {
  // `!build/` has all three parts.
  const [, negation, glob = "", slash] = /^(!?)(.*?)(\/?)\s*$/.exec(line) ?? [];
  if (glob === "" || glob.startsWith("#") || glob.startsWith("./")) return undefined;
  const picomatch = load("picomatch") as typeof Picomatch;
  const matches = picomatch(forPicomatch(glob), { dot: true, nonegate: true, noextglob: true });
  return { matches, isNegated: negation === "!", needsFolder: slash === "/" };
}

/** Rewrites an ignore pattern so that picomatch reads it as oxlint does. */
function forPicomatch(glob: string): string {
  // A pattern without a slash matches at any depth.
  const rooted = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  // `build/**` matches what is in the folder, and not the folder itself.
  const ofContents = rooted.replace(/\/\*\*$/, "/**/*");
  // picomatch would read these as a regular expression does.
  const escaped = ofContents.replace(/(?<!\\)[()|+]/g, "\\$&");
  // `[!a]` is `[^a]`.
  return escaped.replace(/(?<!\\)\[!/g, "[^");
}

/** The settings, rules and ignore patterns of an oxlint config file. */
export function readOxlint(file: string): OxlintConfig {
  try {
    const json = readJsonc(file);
    const { ignorePatterns = [], settings } = json;
    if (!Array.isArray(ignorePatterns) || !ignorePatterns.every((each) => typeof each === "string")) {
      throw new Failure("ignorePatterns is not a list of strings");
    }
    const unread: string[] = [];
    const chainOfExtends = [file];
    const config = { settings, rules: rulesIn(json, chainOfExtends, unread) } as Linter.Config;
    return { config, ignores: oxlintIgnores(ignorePatterns), unread };
  } catch (error) {
    throw new UsageError(`${relativePath(".", file)}: ${causeOf(error)}.`);
  }
}

/**
 * A config's rules, with those of the files that it extends. oxlint takes neither settings nor ignores from those.
 * `chain` has the files that led here, this one last. What cannot be followed is added to `unread`.
 */
function rulesIn(json: Record<string, unknown>, chain: readonly string[], unread: string[]): object {
  const file = chain.at(-1) ?? "";
  const name = relativePath(".", file);
  if (RULE_WITH_OPTIONS.test(JSON.stringify(json.overrides ?? []))) {
    unread.push(`The overrides in ${name} are not read, nor the options that they give Stagean's rules.`);
  }
  const rules = {};
  for (const extended of [json.extends].flat()) {
    // "eslint:recommended" is no file.
    if (typeof extended !== "string" || extended.includes(":")) continue;
    const base = resolve(dirname(file), extended);
    try {
      if (chain.includes(base)) throw new Failure("it extends itself");
      Object.assign(rules, rulesIn(readJsonc(base), [...chain, base], unread));
    } catch (error) {
      unread.push(`${relativePath(".", base)}, which ${name} extends, is not read: ${causeOf(error)}.`);
    }
  }
  return Object.assign(rules, json.rules);
}

export function readJsonc(file: string): Record<string, unknown> {
  return parseJsonc(decode(readBytes(file)));
}

/** The object in a text of JSON that may have comments and trailing commas. */
export function parseJsonc(content: string): Record<string, unknown> {
  const errors: Jsonc.ParseError[] = [];
  const text = withoutBom(content);
  const json: unknown = (load("jsonc-parser") as typeof Jsonc).parse(text, errors, { allowTrailingComma: true });
  const [fault] = errors;
  if (fault) throw new Failure(`not valid JSON (line ${text.slice(0, fault.offset).split("\n").length})`);
  if (!isObject(json)) throw new Failure("not a JSON object");
  return json;
}
