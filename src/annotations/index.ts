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

// Compilers pass standard decorators a place for metadata only if this symbol exists, which it does not in Node 20.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata"));

// The table is shared, so that two copies of this file in one program see each other's annotations. It is kept beside
// the classes rather than on them, which leaves them exactly as they were.
const table = ((globalThis as Record<symbol, WeakMap<object, Annotation[]> | undefined>)[
  Symbol.for("stagean.annotations.v1")
] ??= new WeakMap());

/** Makes a decorator for a project's own name. `as` names the annotations that it stands for, as in the settings. */
export function defineAnnotation(name: string, as: string | readonly string[] = []): AnnotationDecorator {
  const meanings = (typeof as === "string" ? [as] : as).map(meaningOf);
  const decoratorWith = (text: string | undefined) => (target: unknown, context?: unknown, index?: unknown) => {
    const { holder, ...place } = placeOf(target, context, index);
    if (holder) {
      record(
        holder,
        meanings.map((meaning) => Object.freeze({ name, ...meaning, text, ...place })),
      );
    }
  };
  return ((...args: unknown[]) => {
    const [first, second, third] = args;
    // Applied directly, it gets a class or at least two arguments. Anything else is its text.
    if (args.length > 1 || typeof first === "function") return decoratorWith(undefined)(first, second, third);
    return decoratorWith(typeof first === "string" ? first : undefined);
  }) as AnnotationDecorator;
}

function meaningOf(name: string): Meaning {
  const [, stage, content] = /^(No|Stub|Draft|Complete)([A-Z]\w*)$/.exec(name) ?? [];
  const subject = /^([A-Z]\w*)Issue$/.exec(name)?.[1];
  if (subject !== undefined) {
    return { content: subject === "Test" || subject === "Doc" ? `${subject}s` : subject, stage: null };
  }
  if (content !== undefined && name !== "NoCode") return { content, stage: stage as Stage };
  throw new TypeError(
    `"${name}" is not an annotation. Use a stage and a content, such as "StubCode", or an issue, such as "CodeIssue".`,
  );
}

function placeOf(
  target: unknown,
  context: unknown,
  index: unknown,
): Pick<Annotation, "member" | "static"> & { holder: object | undefined } {
  if (typeof context === "object" && context !== null) {
    const { kind, name, metadata, static: isStatic = false } = context as StandardContext;
    return {
      holder: metadata ?? (kind === "class" ? (target as object) : undefined),
      member: kind === "class" ? undefined : name,
      static: isStatic,
    };
  }
  const key = typeof context === "number" ? String(context) : (context as string | symbol | undefined);
  const isStatic = typeof target === "function";
  return {
    holder: isStatic ? target : (target as object).constructor,
    member: key ?? (typeof index === "number" ? "constructor" : undefined),
    static: isStatic && key !== undefined,
  };
}

/** Decorators run from the innermost out, so each goes before those already recorded for its member. */
function record(holder: object, annotations: Annotation[]): void {
  const list = table.get(holder) ?? [];
  const [first] = annotations;
  let at = list.length;
  while (at > 0 && list[at - 1]?.member === first?.member && list[at - 1]?.static === first?.static) at -= 1;
  list.splice(at, 0, ...annotations);
  table.set(holder, list);
}

function allOn(target: Class, { inherited = false }: LookupOptions = {}): Annotation[] {
  if (typeof target !== "function") {
    throw new TypeError(
      `Expected a class, but got ${target === null ? "null" : typeof target}. For an instance, pass its constructor.`,
    );
  }
  const metadata = Object.getOwnPropertyDescriptor(target, METADATA)?.value as object | undefined;
  const own = [...((metadata && table.get(metadata)) ?? []), ...(table.get(target) ?? [])];
  const base: unknown = Object.getPrototypeOf(target);
  return inherited && typeof base === "function" ? [...own, ...allOn(base as Class, { inherited })] : own;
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
  const [member, lookup] =
    typeof memberOrOptions === "object" ? [undefined, memberOrOptions] : [memberOrOptions, options];
  return allOn(target, lookup).filter((annotation) => annotation.member === member);
}

/** Throws, listing them, if a class or one of its members has a No, Stub or Draft annotation. */
export function assertFinished(target: Class, options?: LookupOptions): void {
  const unfinished = allOn(target, options).filter(({ stage }) => stage !== null && stage !== "Complete");
  if (unfinished.length === 0) return;
  const lines = unfinished.map(
    ({ name, member, text }) =>
      `  ${target.name}${member === undefined ? "" : `.${String(member)}`}: @${name}${text ? ` ${text}` : ""}`,
  );
  throw new Error([`${target.name} is not finished:`, ...new Set(lines)].join("\n"));
}

function standard(name: string): AnnotationDecorator {
  return defineAnnotation(name, name);
}

/** Used internally and not exposed. */
export const NoApi = standard("NoApi");
/** The API is a placeholder. */
export const StubApi = standard("StubApi");
/** The API is partial, or may still change. */
export const DraftApi = standard("DraftApi");
/** The API is whole and stable. */
export const CompleteApi = standard("CompleteApi");
/** Something to do about the API. */
export const ApiIssue = standard("ApiIssue");

/** The implementation is a placeholder. */
export const StubCode = standard("StubCode");
/** The implementation is started but not finished. */
export const DraftCode = standard("DraftCode");
/** The implementation is finished. */
export const CompleteCode = standard("CompleteCode");
/** Something to do about the implementation. */
export const CodeIssue = standard("CodeIssue");

/** There are no tests. */
export const NoTests = standard("NoTests");
/** The tests are placeholders. */
export const StubTests = standard("StubTests");
/** The tests are started but not finished. */
export const DraftTests = standard("DraftTests");
/** The tests are finished. */
export const CompleteTests = standard("CompleteTests");
/** Something to do about the tests. */
export const TestIssue = standard("TestIssue");

/** There are no docs. */
export const NoDocs = standard("NoDocs");
/** The docs are placeholders. */
export const StubDocs = standard("StubDocs");
/** The docs are started but not finished. */
export const DraftDocs = standard("DraftDocs");
/** The docs are finished. */
export const CompleteDocs = standard("CompleteDocs");
/** Something to do about the docs. */
export const DocIssue = standard("DocIssue");
