import { isObject, memoize } from "../../collections.js";
import {
  CONTENTS,
  definitionsFor,
  isIssue,
  isProper,
  nameOf,
  RELEASE_TAGS,
  STAMPS,
  TARGETS,
  type Definition,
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
const DEFAULT_TERMS = ["TODO", "FIXME", "XXX", "HACK"];
const NAME = /^[A-Za-z][A-Za-z0-9_]*$/;
const NAME_RULE = "a name of ASCII letters, digits and underscores that starts with a letter, without the @";

const UNSET = {};
const compiled = memoize(compile);

/** Validates and compiles `settings.stagean`, once for each settings object. */
export function vocabularyFrom(settings: unknown = UNSET): Vocabulary {
  return compiled(asObject(settings, ROOT));
}

function compile(settings: Record<string, unknown>): Vocabulary {
  checkKeys(settings, ROOT, KEYS);
  const { version: givenVersion = "1.3", contents: extra = [], annotations = {}, defaults = {} } = settings;
  const { stamps: qualities = [], todoTerms = DEFAULT_TERMS, releaseTags = false, fakesOnPurpose } = settings;
  const version = asOneOf(givenVersion, `${ROOT}.version`, VERSIONS);

  const contents = [...new Set([...CONTENTS, ...asList(extra, `${ROOT}.contents`, asContent)])];
  const definitions = new Map<string, Definition>();
  const claim = (name: string, path: string) => {
    if (definitions.has(name)) {
      throw new ConfigError(`${path} defines ${name}, which is already an annotation. Choose another name.`);
    }
    return name;
  };
  for (const definition of contents.flatMap((content) => definitionsFor(content, version))) {
    definitions.set(claim(definition.name, `${ROOT}.contents`), definition);
  }
  const standard = new Map([...definitions].filter(([, definition]) => isProper(definition)));

  for (const [name, value] of Object.entries(asObject(annotations, `${ROOT}.annotations`))) {
    asName(name, `A key of ${ROOT}.annotations`);
    definitions.set(claim(name, `${ROOT}.annotations`), asDefinition(name, value, standard));
  }
  const stamps = new Set([...STAMPS, ...asList(qualities, `${ROOT}.stamps`, asName)]);
  for (const stamp of stamps) {
    if (definitions.has(stamp)) {
      throw new ConfigError(`${ROOT} makes ${stamp} both an annotation and a stamp. Choose another name.`);
    }
  }

  const borrowed = asBoolean(releaseTags, `${ROOT}.releaseTags`) ? RELEASE_TAGS : [];
  const unclaimed = borrowed.filter(({ name }) => !definitions.has(name) && !stamps.has(name));

  return {
    version,
    releaseTags: new Map(unclaimed.map((definition) => [definition.name, definition])),
    contents,
    definitions,
    stamps,
    defaults: asDefaults(defaults, contents, standard),
    fakesOnPurpose: fakesOnPurpose === undefined ? undefined : asBoolean(fakesOnPurpose, `${ROOT}.fakesOnPurpose`),
    todoTerms: asList(todoTerms, `${ROOT}.todoTerms`, asTerm),
  };
}

function asDefaults(value: unknown, contents: string[], standard: Map<string, Definition>): Map<string, Stage> {
  const path = `${ROOT}.defaults`;
  const given = asObject(value, path);
  checkKeys(given, path, contents);
  return new Map(
    Object.entries(given).map(([content, stage]) => {
      const allowed = STAGES.filter((each) => standard.has(nameOf({ content, stage: each })));
      return [content, asOneOf(stage, `${path}.${content}`, allowed)];
    }),
  );
}

function asDefinition(name: string, value: unknown, standard: Map<string, Definition>): Definition {
  const path = `${ROOT}.annotations.${name}`;
  const given = asObject(value, path);
  checkKeys(given, path, ANNOTATION_KEYS);
  const { as = [], text, targets, marksUsed = false, attributes } = given;

  const asStandard = (each: unknown, at: string) => asOneOf(each, at, [...standard.keys()]);
  const names = Array.isArray(as) ? asList(as, `${path}.as`, asStandard) : [asStandard(as, `${path}.as`)];
  const meanings = [...new Set(names)].flatMap((each) => standard.get(each)?.meanings ?? []);
  const staged = meanings.filter((meaning) => !isIssue(meaning)).map(({ content }) => content);
  if (new Set(staged).size < staged.length) reject(as, `${path}.as`, "a list with at most one stage for each content");
  if (text !== undefined && typeof text !== "string") reject(text, `${path}.text`, "a string");
  if (Array.isArray(targets) && targets.length === 0) {
    reject(targets, `${path}.targets`, `one or more of ${listed(TARGETS)}`);
  }

  return {
    name,
    meanings,
    custom: true,
    text,
    marksUsed: asBoolean(marksUsed, `${path}.marksUsed`),
    targets:
      targets === undefined ? undefined : asList(targets, `${path}.targets`, (each, at) => asOneOf(each, at, TARGETS)),
    attributes: attributes === undefined ? undefined : asAttributes(attributes, `${path}.attributes`),
  };
}

function asAttributes(value: unknown, path: string): Map<string, string | null> {
  return new Map(
    Object.entries(asObject(value, path)).map(([name, fallback]) => {
      asName(name, `A key of ${path}`);
      if (fallback !== null && typeof fallback !== "string") {
        reject(fallback, `${path}.${name}`, "null (required) or a string (the default)");
      }
      return [name, fallback];
    }),
  );
}

function asContent(value: unknown, path: string): string {
  if (typeof value === "string" && NAME.test(value) && /^[A-Z]/.test(value)) return value;
  return reject(value, path, 'a capitalised word such as "Security"');
}

function asBoolean(value: unknown, path: string): boolean {
  return typeof value === "boolean" ? value : reject(value, path, "true or false");
}

function asName(value: unknown, path: string): string {
  return typeof value === "string" && NAME.test(value) ? value : reject(value, path, NAME_RULE);
}

function asTerm(value: unknown, path: string): string {
  return typeof value === "string" && value !== "" && value === value.trim()
    ? value
    : reject(value, path, 'a term such as "TODO"');
}

function asObject(value: unknown, path: string): Record<string, unknown> {
  return isObject(value) ? value : reject(value, path, "an object");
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

function listed(values: readonly unknown[]): string {
  return values.map(shown).join(", ");
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${listed(value)}]`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
