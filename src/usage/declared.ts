import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type * as Estree from "@typescript-eslint/typescript-estree";
import type ts from "typescript";
import { memoize, once } from "../collections.js";
import type { Annotation } from "../core/model/annotations.js";
import { Model } from "../core/model/model.js";
import { isFile, type Element } from "../core/outline/elements.js";
import type { Parsed } from "../core/outline/source.js";
import type { Vocabulary } from "../core/vocabulary/names.js";
import { scan, searchFor } from "../core/vocabulary/scan.js";
import { reachOf } from "./bundles.js";
import { skeletonOf, type Skeleton } from "./skeleton.js";
import { isStableInNode } from "./stable-in-node.js";
import type { TsNode } from "./ts-nodes.js";
import { concernsUsers, possiblyUnfinishedIn, warningsOn } from "./unfinished.js";

/** What the model says of an annotated file of the type program. */
export interface DeclaringFile {
  /** The unfinished elements, by each offset at which TypeScript may start their declaration. */
  readonly starts: ReadonlyMap<number, Element>;
  /** What is unfinished about each element, the gravest first. Finished elements are absent. */
  readonly warnings: ReadonlyMap<Element, readonly Annotation[]>;
}

/** A file of the program that names an annotation. Parsing it is put off until something in it is used. */
export interface CandidateFile {
  readonly sourceFile: ts.SourceFile;
  readonly skeleton: Skeleton;
  readonly read: () => DeclaringFile | undefined;
}

export type CandidateReader = (sourceFile: ts.SourceFile) => CandidateFile | undefined;

const mayConcernUsers = searchFor(({ meanings }) => meanings.some(concernsUsers));

/**
 * Makes the function that gives a file of a type program as a candidate: a file that may declare something unfinished,
 * and is parsed only on demand. Its answers are kept. An edit makes a new SourceFile, so they never go stale.
 */
export function candidateReaderFor(vocabulary: Vocabulary, visitorKeys: Parsed["visitorKeys"]): CandidateReader {
  return memoize((sourceFile: ts.SourceFile) => {
    if (!mayConcernUsers(sourceFile.text, vocabulary)) return undefined;
    // The skeleton is the file's text with the unmarked parts blanked, which parses faster.
    const skeleton = skeletonOf(sourceFile, (text) => mayHoldMark(text, sourceFile, vocabulary));
    const read = once(() => {
      const { text } = skeleton;
      const ast = parse(text, sourceFile.fileName);
      if (!ast) return undefined;
      const model = new Model({ ast, text, visitorKeys, filename: sourceFile.fileName }, vocabulary);
      return declaringFileOf(model, sourceFile);
    });
    return { sourceFile, skeleton, read };
  });
}

/** Whether a piece of a file's text may hold a mark. */
function mayHoldMark(text: string, { isDeclarationFile }: ts.SourceFile, vocabulary: Vocabulary): boolean {
  const found = scan(text, vocabulary);
  // An unknown decorator may be one of ours under another name, but a declaration file has no decorators.
  if (found === "decorators") return !isDeclarationFile;
  return found === "marks";
}

/** The unfinished elements of a file, with the annotations that make each so and the offsets at which it starts. */
function declaringFileOf(model: Model, sourceFile: ts.SourceFile): DeclaringFile {
  const appliesTo = sourceFile.isDeclarationFile ? testForDeclarationFile(model, sourceFile) : () => true;
  const starts = new Map<number, Element>();
  const warnings = new Map<Element, Annotation[]>();
  for (const element of possiblyUnfinishedIn(model)) {
    const annotations = warningsOn(element, model).filter((annotation) => appliesTo(element, annotation));
    if (annotations.length === 0) continue;
    warnings.set(element, annotations);
    // TypeScript may start a declaration before or after its `export` and decorators, so each offset is listed.
    for (const anchor of element.anchors) starts.set(anchor, element);
  }
  return { starts, warnings };
}

/** Makes the test of whether an annotation in a `.d.ts` file really applies to an element that it stands on or around. */
function testForDeclarationFile(model: Model, sourceFile: ts.SourceFile) {
  const rangeOfFileTag = memoize((annotation: Annotation) => reachOf(annotation, model));
  return (element: Element, annotation: Annotation): boolean => {
    // @types/node tags whole modules, and Node's docs call parts of some stable.
    if (!isFile(annotation.element)) return !isStableInNode(element, annotation, sourceFile);
    // A bundler joins several modules into one file, and a file's tag is then about only one of them.
    const [start, end] = rangeOfFileTag(annotation);
    const elementStart = element.code[0];
    return start <= elementStart && elementStart < end;
  };
}

// Loading the parser loads TypeScript, which only those who lint with types should pay for.
const estree = once(() => createRequire(import.meta.url)("@typescript-eslint/typescript-estree") as typeof Estree);

/** The ESTree syntax tree of a text, or nothing if it has a syntax error. */
function parse(text: string, fileName: string): Parsed["ast"] | undefined {
  const filePath = resolve(fileName);
  try {
    return estree().parse(text, {
      filePath,
      tsconfigRootDir: dirname(filePath),
      range: true,
      // Leaving locations out takes the parser an extra pass.
      loc: true,
      comment: true,
      allowInvalidAST: true,
      jsDocParsingMode: "none",
      loggerFn: false,
    });
  } catch {
    // A file with a syntax error gets its own report from ESLint.
    return undefined;
  }
}

/** The unfinished element that a TypeScript declaration is, if it is one. */
export function unfinishedElementFor(declaration: ts.Node, file: DeclaringFile): Element | undefined {
  const isSourceFile = declaration === declaration.getSourceFile();
  return isSourceFile ? undefined : file.starts.get(elementStartOf(declaration));
}

/** The offset at which the model starts the element of a declaration. */
function elementStartOf(declaration: TsNode): number {
  // A `@typedef` is a JSDoc tag, and the signature of an `@overload` is inside one. Each starts with its comment.
  const isDocTag = (node: TsNode) => "tagName" in node;
  const comment = [declaration, declaration.parent].find(isDocTag)?.parent;
  if (comment) return comment.pos;
  let node = declaration;
  while (isNestedInElement(node)) node = node.parent;
  return node.getStart();
}

/** Whether a node declares a name in the middle of its element, rather than at the element's start. */
function isNestedInElement(node: TsNode): boolean {
  // const { a } = b;
  if (isBindingPattern(node) || isBindingPattern(node.parent)) return true;
  // The clause in `export * as a from "m"`. That of `export { a }` has `elements`.
  const isExportClause = node.parent.exportClause === node;
  return isExportClause && !node.elements;
}

/** Whether a node is the `{ a }` or `[a]` that a declaration has in place of a name. */
function isBindingPattern(node: TsNode): boolean {
  return node.elements !== undefined && node.parent.name === node;
}
