import { isObject, memoize } from "../../collections.js";
import {
  CONTENTS,
  ALL_RELEASE_TAGS,
  builtInDefinitionOf,
  meaningsOf,
  isIssue,
  isProper,
  nameOf,
  RELEASE_TAGS,
  STAMPS,
  TARGETS,
  type Definition,
  type Meaning,
  type Target,
  type Vocabulary,
} from "./names.js";
import { STAGES, VERSIONS, type Stage } from "./stages.js";

/** A mistake in the user's ESLint config. */
export class ConfigError extends Error {
  constructor(message: string) {
    super(message);
    this.name = "ConfigError";
    // ESLint prints the stack, and our frames would only bury the message.
    this.stack = `eslint-plugin-stagean: ${message}`;
  }
}

const ROOT = "settings.stagean";
const KEYS = ["version", "defaults", "contents", "annotations", "releaseTags", "stamps", "todoTerms", "fakesOnPurpose"];
const ANNOTATION_KEYS = ["as", "text", "targets", "marksUsed", "attributes"];
const DEFAULT_SETTINGS = {
  version: "1.3",
  defaults: {},
  contents: [],
  annotations: {},
  releaseTags: false,
  stamps: [],
  todoTerms: ["TODO", "FIXME", "XXX", "HACK"],
};
const NAME = /^[A-Za-z][A-Za-z0-9_]*$/;
const NAME_RULE = "a name of ASCII letters, digits and underscores that starts with a letter, without the @";

const NO_SETTINGS = {};
const compiled = memoize(compile);

/** Validates and compiles `settings.stagean`, once for each settings object. */
export function vocabularyFrom(settings: unknown = NO_SETTINGS): Vocabulary {
  return compiled(asObject(settings, ROOT));
}

type Definitions = Map<string, Definition>;

/**
 * Builds the vocabulary from `settings.stagean`. Each `as…` call checks one setting, and throws a ConfigError with its
 * path if it is wrong.
 */
function compile(settings: Record<string, unknown>): Vocabulary {
  checkKeys(settings, ROOT, KEYS);
  const given = withDefaults(settings);
  const version = asOneOf(given.version, `${ROOT}.version`, VERSIONS);
  const extraContents = asList(given.contents, `${ROOT}.contents`, asContent);
  const contents = [...new Set([...CONTENTS, ...extraContents])];

  const definitions: Definitions = new Map();
  for (const meaning of contents.flatMap(meaningsOf)) {
    define(builtInDefinitionOf(meaning, version), definitions, `${ROOT}.contents`);
  }
  // The project's own names and its defaults may refer only to these.
  const builtIns = new Map([...definitions].filter(([, definition]) => isProper(definition)));
  for (const [name, value] of Object.entries(asObject(given.annotations, `${ROOT}.annotations`))) {
    define(asDefinition(name, value, builtIns), definitions, `${ROOT}.annotations`);
  }
  const stamps = asStamps(given.stamps, definitions);
  const isTaken = (name: string) => definitions.has(name) || stamps.has(name);

  return {
    version,
    releaseTags: asReleaseTags(given.releaseTags, isTaken),
    countsUnstableNames: given.releaseTags === "all",
    contents,
    definitions,
    stamps,
    defaults: asDefaults(given.defaults, contents, builtIns),
    fakesOnPurpose: ifGiven(given.fakesOnPurpose, `${ROOT}.fakesOnPurpose`, asBoolean),
    todoTerms: asList(given.todoTerms, `${ROOT}.todoTerms`, asTerm),
  };
}

/** The settings, with the default for each that is missing or `undefined`. */
function withDefaults(settings: Record<string, unknown>): Record<string, unknown> {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(given) };
}

/** Adds a definition that comes from the setting at `path`. */
function define(definition: Definition, definitions: Definitions, path: string): void {
  const { name } = definition;
  if (definitions.has(name)) {
    throw new ConfigError(`${path} defines ${name}, which is already a tag. Choose another name.`);
  }
  definitions.set(name, definition);
}

/** The built-in stamps and those of the setting `stamps`. None may have the name of a tag. */
function asStamps(value: unknown, definitions: Definitions): Set<string> {
  const stamps = [...STAMPS, ...asList(value, `${ROOT}.stamps`, asName)];
  const clash = stamps.find((stamp) => definitions.has(stamp));
  if (clash !== undefined) {
    throw new ConfigError(`${ROOT} makes ${clash} both a tag and a stamp. Choose another name.`);
  }
  return new Set(stamps);
}

/**
 * Reads the setting `releaseTags`, and gives the tags such as `@beta` that count. It leaves out a name that the project
 * has taken for a meaning of its own.
 */
function asReleaseTags(value: unknown, isTaken: (name: string) => boolean): Definitions {
  const choice = asOneOf(value, `${ROOT}.releaseTags`, [false, true, "all"]);
  if (choice === false) return new Map();
  const tags = choice === "all" ? ALL_RELEASE_TAGS : RELEASE_TAGS;
  const free = tags.filter(({ name }) => !isTaken(name));
  return new Map(free.map((definition) => [definition.name, definition]));
}

/** Reads the setting `defaults`, which gives a stage by content. A stage is allowed only if a built-in name says it. */
function asDefaults(value: unknown, contents: string[], builtIns: Definitions): Map<string, Stage> {
  const path = `${ROOT}.defaults`;
  const given = asObject(value, path);
  checkKeys(given, path, contents);
  const defaults = new Map<string, Stage>();
  for (const [content, givenStage] of Object.entries(given)) {
    const allowed = STAGES.filter((stage) => builtIns.has(nameOf({ content, stage })));
    defaults.set(content, asOneOf(givenStage, `${path}.${content}`, allowed));
  }
  return defaults;
}

/** Reads one entry of the setting `annotations`, which defines a name of the project's own. */
function asDefinition(name: string, value: unknown, builtIns: Definitions): Definition {
  // Each `as…` call throws a ConfigError if its value is wrong.
  asName(name, `A key of ${ROOT}.annotations`);
  const path = `${ROOT}.annotations.${name}`;
  const given = asObject(value, path);
  checkKeys(given, path, ANNOTATION_KEYS);
  const { as = [], text, targets, marksUsed = false, attributes } = given;
  return {
    name,
    meanings: asMeanings(as, `${path}.as`, builtIns),
    custom: true,
    text: ifGiven(text, `${path}.text`, asString),
    marksUsed: asBoolean(marksUsed, `${path}.marksUsed`),
    targets: ifGiven(targets, `${path}.targets`, asTargets),
    attributes: ifGiven(attributes, `${path}.attributes`, asAttributes),
  };
}

/** Reads the `as` of a project's own annotation: the built-in name, or list of them, that it stands for. */
function asMeanings(value: unknown, path: string, builtIns: Definitions): Meaning[] {
  const asBuiltInName = (each: unknown, at: string) => asOneOf(each, at, [...builtIns.keys()]);
  const names = Array.isArray(value) ? asList(value, path, asBuiltInName) : [asBuiltInName(value, path)];
  const meanings = [...new Set(names)].flatMap((name) => builtIns.get(name)?.meanings ?? []);
  const stagedContents = meanings.filter((meaning) => !isIssue(meaning)).map(({ content }) => content);
  const repeatsContent = new Set(stagedContents).size < stagedContents.length;
  if (repeatsContent) reject(value, path, "a list with at most one stage for each content");
  return meanings;
}

/** Reads the `targets` of a project's own annotation: the kinds of declaration that it may stand on. */
function asTargets(value: unknown, path: string): Target[] {
  const targets = asList(value, path, (each, at) => asOneOf(each, at, TARGETS));
  if (targets.length === 0) reject(value, path, `one or more of ${listed(TARGETS)}`);
  return targets;
}

/** Reads the `attributes` of a project's own annotation: each one's default, or `null` where it is required. */
function asAttributes(value: unknown, path: string): Map<string, string | null> {
  const attributes = new Map<string, string | null>();
  for (const [name, defaultValue] of Object.entries(asObject(value, path))) {
    asName(name, `A key of ${path}`);
    if (defaultValue !== null && typeof defaultValue !== "string") {
      reject(defaultValue, `${path}.${name}`, "null (required) or a string (the default)");
    }
    attributes.set(name, defaultValue);
  }
  return attributes;
}

/** Reads a setting that has no default. */
function ifGiven<T>(value: unknown, path: string, asType: (value: unknown, path: string) => T): T | undefined {
  if (value === undefined) return undefined;
  return asType(value, path);
}

/** Reads an entry of the setting `contents`, which must be a name that starts with a capital. */
function asContent(value: unknown, path: string): string {
  const isName = typeof value === "string" && NAME.test(value);
  if (isName && /^[A-Z]/.test(value)) return value;
  return reject(value, path, 'a capitalised word such as "Security"');
}

function asBoolean(value: unknown, path: string): boolean {
  if (typeof value === "boolean") return value;
  return reject(value, path, "true or false");
}

function asString(value: unknown, path: string): string {
  if (typeof value === "string") return value;
  return reject(value, path, "a string");
}

function asName(value: unknown, path: string): string {
  if (typeof value === "string" && NAME.test(value)) return value;
  return reject(value, path, NAME_RULE);
}

/** Reads an entry of the setting `todoTerms`, which must not be empty or have white space around it. */
function asTerm(value: unknown, path: string): string {
  if (typeof value === "string" && value !== "" && value === value.trim()) return value;
  return reject(value, path, 'a term such as "TODO"');
}

function asObject(value: unknown, path: string): Record<string, unknown> {
  if (isObject(value)) return value;
  return reject(value, path, "an object");
}

function asList<T>(value: unknown, path: string, asItem: (item: unknown, path: string) => T): T[] {
  if (!Array.isArray(value)) reject(value, path, "an array");
  return value.map((item, index) => asItem(item, `${path}[${index}]`));
}

/** Returns `value` if it is among `allowed`, and otherwise stops the run with a message about `path`. */
export function asOneOf<T>(value: unknown, path: string, allowed: readonly T[]): T {
  return allowed.find((each) => each === value) ?? reject(value, path, `one of ${listed(allowed)}`);
}

/** Compiles a regular expression from the config, or stops the run with a message about `path`. */
export function asPattern(source: string, path: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new ConfigError(`${path} is not usable. ${(error as Error).message}`);
  }
}

function checkKeys(object: object, path: string, allowed: readonly string[]): void {
  const wrong = Object.keys(object).find((key) => !allowed.includes(key));
  if (wrong !== undefined) {
    throw new ConfigError(`${path} has the unknown key ${shown(wrong)}. Allowed keys: ${listed(allowed)}.`);
  }
}

function reject(value: unknown, path: string, expected: string): never {
  throw new ConfigError(`${path} is ${shown(value)}, but must be ${expected}.`);
}

/** Values from the config, as a message lists them. */
function listed(values: readonly unknown[]): string {
  return values.map(shown).join(", ");
}

/** A value from the config, as a message quotes it. */
function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${listed(value)}]`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (isObject(value)) return "an object";
  return String(value);
}
