// This file ships alone as `stagean-annotations`, so it imports nothing.

export type Stage = "No" | "Stub" | "Draft" | "Complete";

/** One thing that a decorator said about a class or member. */
export interface Annotation {
  /** The decorator's name, such as `DraftCode`. */
  readonly name: string;
  readonly content: string;
  /** `null` for an issue. */
  readonly stage: Stage | null;
  readonly text: string | undefined;
  /** `undefined` for the class itself. A constructor's parameter properties are listed under `"constructor"`. */
  readonly member: string | symbol | undefined;
  readonly static: boolean;
}

export interface LookupOptions {
  /** Whether to add the annotations of base classes, nearest first. */
  readonly inherited?: boolean;
}

/** A decorator in both of TypeScript's protocols. */
export interface Decorator {
  (value: unknown, context: { readonly kind: string }): void;
  (target: object, member?: string | symbol, descriptorOrIndex?: unknown): void;
}

/** A decorator that may also be called first, with or without text. */
export interface AnnotationDecorator extends Decorator {
  // This comes first, as a standard decorator on a field is passed `undefined`, which would do for the text.
  (value: unknown, context: { readonly kind: string }): void;
  (text?: string): Decorator;
}

type Class = abstract new (...args: never) => unknown;
type Meaning = Pick<Annotation, "content" | "stage">;

interface StandardContext {
  readonly kind: string;
  readonly name?: string | symbol;
  readonly static?: boolean;
  readonly metadata?: object;
}

/** Where a decorator stands. */
interface Place extends Pick<Annotation, "member" | "static"> {
  /** The class, or its metadata object, under which its annotations are kept. */
  readonly holder: object | undefined;
}

type Table = WeakMap<object, Annotation[]>;

const METADATA = metadataSymbol();
const table = sharedTable();

/**
 * Gives `Symbol.metadata`, and defines it where it is missing, as in Node 20. Compilers pass standard decorators a
 * place for metadata only if it exists.
 */
function metadataSymbol(): symbol {
  const symbols = Symbol as { metadata?: symbol };
  symbols.metadata ??= Symbol.for("Symbol.metadata");
  return symbols.metadata;
}

/**
 * The annotations of all classes. They are kept beside the classes, which leaves those exactly as they were, and under
 * a global key, so that two copies of this file in one program see each other's.
 */
function sharedTable(): Table {
  const globals = globalThis as Record<symbol, Table | undefined>;
  const key = Symbol.for("stagean.annotations.v1");
  const shared = globals[key] ?? new WeakMap();
  globals[key] = shared;
  return shared;
}

/** Makes a decorator for a project's own name. `as` names the annotations that it stands for, as in the settings. */
export function defineAnnotation(name: string, as: string | readonly string[] = []): AnnotationDecorator {
  const meanings = [as].flat().map(meaningOf);
  const annotate = (decoratorArguments: unknown[], text?: string) => {
    const { holder, ...place } = placeOf(decoratorArguments);
    const annotations = meanings.map((meaning) => Object.freeze({ name, ...meaning, text, ...place }));
    if (holder) record(holder, annotations);
  };

  const decoratorOrFactory = (...args: unknown[]) => {
    const [first] = args;
    // Written as `@NoDocs`.
    const isAppliedDirectly = args.length > 1 || typeof first === "function";
    if (isAppliedDirectly) return annotate(args);
    // Written as `@NoDocs()` or `@NoDocs("text")`.
    const text = typeof first === "string" ? first : undefined;
    return (...decoratorArguments: unknown[]) => annotate(decoratorArguments, text);
  };
  return decoratorOrFactory as AnnotationDecorator;
}

/** Reads a built-in name, such as `StubCode` or `TestIssue`. */
function meaningOf(name: string): Meaning {
  // An issue has no stage. `TestIssue` and `DocIssue` are about the contents `Tests` and `Docs`.
  const subject = /^([A-Z]\w*)Issue$/.exec(name)?.[1];
  if (subject === "Test" || subject === "Doc") return { content: `${subject}s`, stage: null };
  if (subject !== undefined) return { content: subject, stage: null };
  // Any other name is a stage and a content. The convention has no `NoCode`.
  const [, stage, content] = /^(No|Stub|Draft|Complete)([A-Z]\w*)$/.exec(name) ?? [];
  if (content !== undefined && name !== "NoCode") return { content, stage: stage as Stage };
  throw new TypeError(
    `"${name}" is not a tag. Use a stage and a content, such as "StubCode", or an issue, such as "CodeIssue".`,
  );
}

/** Where a decorator stands, from the arguments that it is called with, as a standard or as a legacy decorator. */
function placeOf([target, contextOrKey, descriptorOrIndex]: unknown[]): Place {
  const isStandard = typeof contextOrKey === "object" && contextOrKey !== null;
  if (isStandard) return standardPlaceOf(target as object, contextOrKey as StandardContext);
  return legacyPlaceOf(target as object, contextOrKey as PropertyKey | undefined, descriptorOrIndex);
}

/** Where a standard decorator stands. One on a member is not given the class, so its metadata object stands in. */
function standardPlaceOf(target: object, { kind, name, metadata, static: isStatic = false }: StandardContext): Place {
  if (kind === "class") return { holder: metadata ?? target, member: undefined, static: false };
  return { holder: metadata, member: name, static: isStatic };
}

/**
 * Where a decorator stands under `experimentalDecorators`. The target is the class, or for an instance member its
 * prototype.
 */
function legacyPlaceOf(target: object, key: PropertyKey | undefined, descriptorOrIndex: unknown): Place {
  const isClass = typeof target === "function";
  const holder = isClass ? target : target.constructor;
  // Without a key, the decorator is on the class itself or on a parameter of its constructor.
  if (key === undefined) {
    const isParameter = typeof descriptorOrIndex === "number";
    return { holder, member: isParameter ? "constructor" : undefined, static: false };
  }
  const member = typeof key === "number" ? String(key) : key;
  return { holder, member, static: isClass };
}

/**
 * Stores one decorator's annotations under a class or its metadata object. Decorators run from the innermost out, so to
 * keep the written order they go before those already stored for the same member.
 */
function record(holder: object, annotations: Annotation[]): void {
  const list = table.get(holder) ?? [];
  let at = list.length;
  while (at > 0 && isOnSameMember(list[at - 1], annotations[0])) at -= 1;
  list.splice(at, 0, ...annotations);
  table.set(holder, list);
}

function isOnSameMember(a: Annotation | undefined, b: Annotation | undefined): boolean {
  return a?.member === b?.member && a?.static === b?.static;
}

/** The annotations on a class and on all its members. */
function allOn(target: Class, { inherited = false }: LookupOptions = {}): Annotation[] {
  if (typeof target !== "function") {
    const given = target === null ? "null" : typeof target;
    throw new TypeError(`Expected a class, but got ${given}. For an instance, pass its constructor.`);
  }
  // Standard decorators record under the class's metadata object, and legacy ones under the class.
  // Only the class's own metadata is read, as a plain lookup would give that of its base class.
  const metadata = Object.getOwnPropertyDescriptor(target, METADATA)?.value as object | undefined;
  const holders = metadata ? [metadata, target] : [target];
  const own = holders.flatMap((holder) => table.get(holder) ?? []);
  const base: unknown = Object.getPrototypeOf(target);
  if (!inherited || typeof base !== "function") return own;
  return [...own, ...allOn(base as Class, { inherited })];
}

/** The annotations on a class itself, or on one of its members, in the order they are written. */
export function getAnnotations(target: Class, options?: LookupOptions): Annotation[];
export function getAnnotations(
  target: Class,
  member: string | symbol | undefined,
  options?: LookupOptions,
): Annotation[];
export function getAnnotations(
  target: Class,
  memberOrOptions?: string | symbol | LookupOptions,
  options?: LookupOptions,
): Annotation[] {
  // The member can be left out, which asks for the annotations on the class itself.
  if (typeof memberOrOptions === "object") return getAnnotations(target, undefined, memberOrOptions);
  return allOn(target, options).filter(({ member }) => member === memberOrOptions);
}

/** Throws, listing them, if a class or one of its members has a No, Stub or Draft annotation. */
export function assertFinished(target: Class, options?: LookupOptions): void {
  // An issue has the stage `null`, and does not count.
  const unfinished = allOn(target, options).filter(({ stage }) => stage !== null && stage !== "Complete");
  if (unfinished.length === 0) return;
  const lines = unfinished.map((annotation) => `  ${described(annotation, target)}`);
  throw new Error([`${target.name} is not finished:`, ...new Set(lines)].join("\n"));
}

/** An annotation as an error lists it: `Till.pay: @DraftCode Round to cents.` */
function described({ name, member, text }: Annotation, target: Class): string {
  const path = member === undefined ? target.name : `${target.name}.${String(member)}`;
  const tag = text ? `@${name} ${text}` : `@${name}`;
  return `${path}: ${tag}`;
}

/** The decorator for a built-in name, which stands for the annotation of that same name. */
function builtInDecorator(name: string): AnnotationDecorator {
  return defineAnnotation(name, name);
}

/** Used internally and not exposed. */
export const NoApi = builtInDecorator("NoApi");
/** The API is a placeholder. */
export const StubApi = builtInDecorator("StubApi");
/** The API is partial, or may still change. */
export const DraftApi = builtInDecorator("DraftApi");
/** The API is whole and stable. */
export const CompleteApi = builtInDecorator("CompleteApi");
/** Something to do about the API. */
export const ApiIssue = builtInDecorator("ApiIssue");

/** The implementation is a placeholder. */
export const StubCode = builtInDecorator("StubCode");
/** The implementation is started but not finished. */
export const DraftCode = builtInDecorator("DraftCode");
/** The implementation is finished. */
export const CompleteCode = builtInDecorator("CompleteCode");
/** Something to do about the implementation. */
export const CodeIssue = builtInDecorator("CodeIssue");

/** There are no tests. */
export const NoTests = builtInDecorator("NoTests");
/** The tests are placeholders. */
export const StubTests = builtInDecorator("StubTests");
/** The tests are started but not finished. */
export const DraftTests = builtInDecorator("DraftTests");
/** The tests are finished. */
export const CompleteTests = builtInDecorator("CompleteTests");
/** Something to do about the tests. */
export const TestIssue = builtInDecorator("TestIssue");

/** There are no docs. */
export const NoDocs = builtInDecorator("NoDocs");
/** The docs are placeholders. */
export const StubDocs = builtInDecorator("StubDocs");
/** The docs are started but not finished. */
export const DraftDocs = builtInDecorator("DraftDocs");
/** The docs are finished. */
export const CompleteDocs = builtInDecorator("CompleteDocs");
/** Something to do about the docs. */
export const DocIssue = builtInDecorator("DocIssue");
