import type ts from "typescript";
import { append, cached, memoize } from "../collections.js";
import type { Annotation } from "../core/model/annotations.js";
import { WHOLE } from "../core/outline/declarations.js";
import type { Element } from "../core/outline/elements.js";
import type { Parsed } from "../core/outline/source.js";
import type { Vocabulary } from "../core/vocabulary/names.js";
import { readerFor, type Candidate, type Reader } from "./declared.js";
import { namesOfKey } from "./keys.js";
import { renamesIn } from "./renames.js";

/** An element that a name may refer to, with what makes it unfinished. */
export interface Suspect {
  readonly element: Element;
  readonly flaws: readonly Annotation[];
  /** Where the element is part of a variable's type, what makes that variable unfinished. */
  readonly flawsOfVariable: readonly Annotation[];
  /** The TypeScript node of the element or one of its overloads, where that is a function. */
  readonly functionOf: (signature: Element) => ts.SignatureDeclaration | undefined;
}

/** What is worth asking the type checker about. Asking is what costs, and most names in a program have no suspects. */
export interface ProgramIndex {
  readonly read: Reader;
  /** The unfinished elements that have a name, or are given it by some import or export. */
  readonly suspectsNamed: (name: string) => readonly Suspect[];
  /** False only where no import of this name can lead into an annotated file. It parses nothing. */
  readonly mayImport: (name: string) => boolean;
}

const caches = new WeakMap<Vocabulary, (program: ts.Program) => ProgramIndex | undefined>();

/** Gives nothing where no file of the program names an annotation. */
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
  const candidates = sourceFiles.flatMap((file) => read(file) ?? []);
  if (candidates.length === 0) return undefined;

  const declaring = new Map<string, Candidate[]>();
  for (const candidate of candidates) for (const name of candidate.skeleton.names) append(declaring, name, candidate);
  const originals = new Map([["default", [WHOLE]]]);
  for (const [from, to] of sourceFiles.flatMap(renamesIn)) append(originals, to, from);
  for (const [written, key] of candidates.flatMap(({ skeleton }) => skeleton.computed)) {
    for (const name of namesOfKey(program.getTypeChecker().getTypeAtLocation(key))) append(originals, name, written);
  }

  const declaredAs = cached((name: string) => {
    const names = new Set([name]);
    // A set's loop also visits what is added during it, which follows chains of aliases.
    for (const each of names) for (const original of originals.get(each) ?? []) names.add(original);
    return [...names].filter((each) => declaring.has(each));
  });
  const suspectsNamed = cached((name: string) =>
    declaredAs(name).flatMap((each) =>
      (declaring.get(each) ?? []).flatMap((candidate) => suspectsOf(candidate).get(each) ?? []),
    ),
  );
  const knowsAllRenames = sourceFiles.every(({ fileName }) => /\.(?:[cm]?ts|tsx|json)$/.test(fileName));
  return { read, suspectsNamed, mayImport: (name) => !knowsAllRenames || declaredAs(name).length > 0 };
}

const suspectsOf = memoize(({ read, skeleton }: Candidate) => {
  const suspects = new Map<string, Suspect[]>();
  const functionOf = ({ code }: Element) => skeleton.functions.get(code[0]);
  const all = read()?.flaws;
  for (const [element, flaws] of all ?? []) {
    const flawsOfVariable = (element.parent?.kind === "variable" && all?.get(element.parent)) || [];
    for (const name of element.bindings) append(suspects, name, { element, flaws, flawsOfVariable, functionOf });
  }
  return suspects;
});
