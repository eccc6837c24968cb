import type ts from "typescript";
import { append, cached, memoize } from "../collections.js";
import type { Annotation } from "../core/model/annotations.js";
import { WHOLE_MODULE } from "../core/outline/declarations.js";
import type { Element } from "../core/outline/elements.js";
import type { Parsed } from "../core/outline/source.js";
import { isUnstableName, type Vocabulary } from "../core/vocabulary/names.js";
import { candidateReaderFor, type CandidateFile, type CandidateReader } from "./declared.js";
import { ImportGraph } from "./import-graph.js";
import { namesOfKey } from "./keys.js";
import { renamesIn } from "./renames.js";

/** An element that a name may refer to, with what makes it unfinished. */
export interface SuspectElement {
  readonly element: Element;
  readonly warnings: readonly Annotation[];
  /** Where the element is part of a variable's type, what makes that variable unfinished. */
  readonly warningsOfVariable: readonly Annotation[];
  /** The TypeScript node of the element or one of its overloads, where that is a function. */
  readonly tsFunctionOf: (signature: Element) => ts.SignatureDeclaration | undefined;
}

/** What is worth asking the type checker about. Asking is what costs, and most names in a program have no suspects. */
export interface ProgramIndex {
  readonly vocabulary: Vocabulary;
  readonly candidateFor: CandidateReader;
  /** Makes the look-up of the unfinished elements that one file may mean by a name, as it is or after renaming. */
  readonly suspectsFor: (user: ts.SourceFile) => (name: string) => readonly SuspectElement[];
  /** Whether a name is like `unstable_cache`, or is given to such a name by some import or export. */
  readonly mayHaveUnstableName: (name: string) => boolean;
  /** False only where no import of this name can lead to something unfinished. It parses nothing. */
  readonly mayImport: (name: string) => boolean;
}

const TYPESCRIPT_OR_JSON = /\.(?:[cm]?ts|tsx|json)$/;

const indexers = new WeakMap<Vocabulary, (program: ts.Program) => ProgramIndex | undefined>();

/**
 * The index of the names in a program that may lead to something unfinished, or nothing if there can be none. It is
 * built once for each vocabulary and program.
 */
export function indexOf(
  program: ts.Program,
  vocabulary: Vocabulary,
  visitorKeys: Parsed["visitorKeys"],
): ProgramIndex | undefined {
  let indexer = indexers.get(vocabulary);
  if (!indexer) {
    const candidateFor = candidateReaderFor(vocabulary, visitorKeys);
    indexer = memoize((each: ts.Program) => buildIndex(each, vocabulary, candidateFor));
    indexers.set(vocabulary, indexer);
  }
  return indexer(program);
}

/**
 * Builds the index of the names in a program that may lead to something unfinished, or nothing if there can be none. A
 * candidate is a file that names an annotation.
 */
function buildIndex(
  program: ts.Program,
  vocabulary: Vocabulary,
  candidateFor: CandidateReader,
): ProgramIndex | undefined {
  const sourceFiles = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const candidates = sourceFiles.flatMap((file) => candidateFor(file) ?? []);
  if (candidates.length === 0 && !vocabulary.countsUnstableNames) return undefined;

  const filesDeclaring = candidatesByName(candidates);
  const oldNames = oldNamesIn(sourceFiles, candidates, program);
  // After `import { pay as charge }`, "charge" may have been declared as "pay". Only names that candidates have count.
  const declaredNamesOf = cached((name: string) =>
    withOldNames(name, oldNames).filter((each) => filesDeclaring.has(each)),
  );

  const graph = new ImportGraph(sourceFiles, program.getTypeChecker());
  // A file's suspects for a name are the unfinished elements that it may mean by that name.
  const suspectsFor = (user: ts.SourceFile) => {
    const isVisible = graph.visibleFrom(user);
    return cached((name: string) =>
      declaredNamesOf(name).flatMap((declared) => visibleSuspects(declared, filesDeclaring, isVisible)),
    );
  };
  const mayHaveUnstableName = cached(
    (name: string) => vocabulary.countsUnstableNames && withOldNames(name, oldNames).some(isUnstableName),
  );

  // A JavaScript file may be CommonJS, which can rename in ways that `renamesIn` does not know.
  const knowsAllRenames = sourceFiles.every(({ fileName }) => TYPESCRIPT_OR_JSON.test(fileName));
  // Whether a named import may lead to something unfinished.
  const mayImport = (name: string) => {
    if (!knowsAllRenames) return true;
    return declaredNamesOf(name).length > 0 || mayHaveUnstableName(name);
  };

  return { vocabulary, candidateFor, mayHaveUnstableName, suspectsFor, mayImport };
}

/** The unfinished elements that are declared under a name in the files which `isVisible` accepts. */
function visibleSuspects(
  name: string,
  filesDeclaring: ReadonlyMap<string, readonly CandidateFile[]>,
  isVisible: (file: ts.SourceFile) => boolean,
): SuspectElement[] {
  const files = filesDeclaring.get(name) ?? [];
  const visibleFiles = files.filter(({ sourceFile }) => isVisible(sourceFile));
  return visibleFiles.flatMap((file) => suspectsByName(file).get(name) ?? []);
}

/** The files in which each name may be that of a marked element. */
function candidatesByName(candidates: readonly CandidateFile[]): Map<string, CandidateFile[]> {
  const byName = new Map<string, CandidateFile[]>();
  for (const candidate of candidates) {
    for (const name of candidate.skeleton.names) append(byName, name, candidate);
  }
  return byName;
}

/** For each name that an import, export, alias or computed key gives to something, the names that it had before. */
function oldNamesIn(
  sourceFiles: readonly ts.SourceFile[],
  candidates: readonly CandidateFile[],
  program: ts.Program,
): Map<string, string[]> {
  // A default import may stand for a module's `export =`, which the model calls `WHOLE_MODULE`.
  const oldNames = new Map([["default", [WHOLE_MODULE]]]);
  for (const { from, to } of sourceFiles.flatMap(renamesIn)) append(oldNames, to, from);
  // A member declared as `[key]` is used under the name that the type of `key` gives, such as `pay`.
  for (const key of candidates.flatMap(({ skeleton }) => skeleton.computedKeys)) {
    const type = program.getTypeChecker().getTypeAtLocation(key.expression);
    for (const name of namesOfKey(type)) append(oldNames, name, key.name);
  }
  return oldNames;
}

/** A name, and all that it may stand for through any number of renames. */
function withOldNames(name: string, oldNames: ReadonlyMap<string, readonly string[]>): string[] {
  const names = new Set([name]);
  // A set's loop also visits what is added during it.
  for (const each of names) {
    for (const oldName of oldNames.get(each) ?? []) names.add(oldName);
  }
  return [...names];
}

/** The unfinished elements of a file, under each name that they declare. The first call parses the file. */
const suspectsByName = memoize(({ read, skeleton }: CandidateFile) => {
  const suspects = new Map<string, SuspectElement[]>();
  const file = read();
  if (!file) return suspects;
  // The skeleton lists TypeScript's function nodes by the offset at which they start.
  const tsFunctionOf = ({ code }: Element) => skeleton.functions.get(code[0]);
  for (const [element, warnings] of file.warnings) {
    const { parent } = element;
    // A signature in a variable's type is compared with the variable, whose tags it may only repeat.
    const ofVariable = parent?.kind === "variable" ? file.warnings.get(parent) : undefined;
    const suspect = { element, warnings, warningsOfVariable: ofVariable ?? [], tsFunctionOf };
    for (const name of element.bindings) append(suspects, name, suspect);
  }
  return suspects;
});
