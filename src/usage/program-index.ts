import type ts from "typescript";
import { append, memoize } from "../collections.js";
import type { Element } from "../model/elements.js";
import type { Parsed } from "../model/source.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { readerFor, type Reader } from "./declared.js";

/** What is worth asking the type checker about. Asking is what costs, and most names in a program are not in here. */
export interface ProgramIndex {
  readonly read: Reader;
  /** The names of unfinished elements, and those that imports and exports give them. */
  readonly names: ReadonlySet<string>;
  /** Whether some constructor, or some call signature of a type, is annotated. These are used without being named. */
  readonly hasConstructor: boolean;
  readonly hasCallSignature: boolean;
}

const caches = new WeakMap<Vocabulary, (program: ts.Program) => ProgramIndex | undefined>();

/** Gives nothing where the program has no unfinished element. */
export function indexOf(
  program: ts.Program,
  vocabulary: Vocabulary,
  visitorKeys: Parsed["visitorKeys"],
): ProgramIndex | undefined {
  let cache = caches.get(vocabulary);
  if (!cache) {
    const read = readerFor(vocabulary, visitorKeys);
    caches.set(vocabulary, (cache = memoize((each: ts.Program) => buildIndex(each, read))));
  }
  return cache(program);
}

function buildIndex(program: ts.Program, read: Reader): ProgramIndex | undefined {
  const sourceFiles = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const flawed = sourceFiles.flatMap((file) => [...(read(file)?.flaws ?? [])]);
  if (flawed.length === 0) return undefined;

  const names = new Set(["default", ...flawed.flatMap(([element]) => element.bindings)]);
  const aliases = new Map<string, string[]>();
  for (const [from, to] of sourceFiles.flatMap(renamesIn)) append(aliases, from, to);
  // A set's loop also visits what is added during it, which follows chains of aliases.
  for (const name of names) for (const alias of aliases.get(name) ?? []) names.add(alias);

  const isAnnotated = (...kinds: Element["name"][]) =>
    flawed.some(
      ([{ name, signatures }, flaws]) =>
        kinds.includes(name) && flaws.some(({ element }) => element.signatures === signatures),
    );
  return { read, names, hasConstructor: isAnnotated("constructor", "(new)"), hasCallSignature: isAnnotated("(call)") };
}

interface Renaming {
  readonly name?: { readonly text: string };
  readonly propertyName?: { readonly text: string };
  readonly elements?: readonly Renaming[];
  readonly namedBindings?: Renaming;
  readonly importClause?: Renaming;
  readonly exportClause?: Renaming;
  readonly moduleReference?: unknown;
}

/** Each `a as b` of a file's imports and exports. A default import and `import b =` count as renaming `default`. */
const renamesIn = memoize((file: ts.SourceFile) =>
  (file.statements as readonly Renaming[]).flatMap(
    ({ importClause, exportClause, moduleReference, name }): [string, string][] => {
      const whole = moduleReference ? name : importClause?.name;
      const specifiers = (importClause?.namedBindings ?? exportClause)?.elements ?? [];
      const renamed = specifiers.flatMap((each): [string, string][] =>
        each.propertyName && each.name ? [[each.propertyName.text, each.name.text]] : [],
      );
      return whole ? [["default", whole.text], ...renamed] : renamed;
    },
  ),
);
