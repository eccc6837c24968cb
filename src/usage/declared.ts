import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type * as Estree from "@typescript-eslint/typescript-estree";
import type ts from "typescript";
import { memoize, once } from "../collections.js";
import { isReleaseTag, type Annotation } from "../core/model/annotations.js";
import { isFile, type Element } from "../core/outline/elements.js";
import { Model } from "../core/model/model.js";
import { packageOf } from "../core/packages/package-json.js";
import type { Parsed } from "../core/outline/source.js";
import type { Meaning, Vocabulary } from "../core/vocabulary/names.js";
import { scan, searchFor } from "../core/vocabulary/scan.js";
import { reachOf } from "./bundles.js";
import { skeletonOf, type Skeleton } from "./skeleton.js";

/** An annotated file of the type program. */
export interface DeclaringFile {
  readonly sourceFile: ts.SourceFile;
  readonly package: () => ReturnType<typeof packageOf>;
  /** The unfinished elements, by each offset at which TypeScript may start their declaration. */
  readonly starts: ReadonlyMap<number, Element>;
  /** What is unfinished about each element, the gravest first. Finished elements are absent. */
  readonly flaws: ReadonlyMap<Element, readonly Annotation[]>;
}

const CONTENTS = ["Code", "Api"];

/** Whether a meaning is one that the users of a declaration are told of. */
export function concernsUsers({ content, stage }: Meaning): boolean {
  return content === "Code" ? stage === "Stub" : content === "Api" && stage !== null && stage !== "Complete";
}

const mayConcernUsers = searchFor(({ meanings }) => meanings.some(concernsUsers));

/** A file of the program that names an annotation. Parsing it is put off until something in it is used. */
export interface Candidate {
  readonly skeleton: Skeleton;
  readonly read: () => DeclaringFile | undefined;
}

export type Reader = (sourceFile: ts.SourceFile) => Candidate | undefined;

/**
 * Reads the files of a type program with the shared model. An edit makes a new SourceFile, so nothing here goes stale.
 */
export function readerFor(vocabulary: Vocabulary, visitorKeys: Parsed["visitorKeys"]): Reader {
  return memoize((sourceFile: ts.SourceFile) => {
    if (!mayConcernUsers(sourceFile.text, vocabulary)) return undefined;
    const skeleton = skeletonOf(sourceFile, (text) => scan(text, vocabulary) !== "nothing");
    const read = once(() => {
      const ast = parse(skeleton.text, sourceFile.fileName);
      const model =
        ast && new Model({ ast, text: skeleton.text, visitorKeys, filename: sourceFile.fileName }, vocabulary);
      if (!model) return undefined;
      const reach = memoize((annotation: Annotation) => reachOf(annotation, model));
      const reaches = (annotation: Annotation, { code: [start] }: Element) =>
        !sourceFile.isDeclarationFile ||
        !isFile(annotation.element) ||
        (reach(annotation)[0] <= start && start < reach(annotation)[1]);
      const flaws = new Map(
        suspectsIn(model)
          .map((element) => [element, flawsOf(element, model).filter((flaw) => reaches(flaw, element))] as const)
          .filter(([, found]) => found.length > 0),
      );
      const starts = new Map(
        [...flaws.keys()].flatMap((element) => element.anchors.map((anchor) => [anchor, element] as const)),
      );
      return flaws.size > 0
        ? { sourceFile, package: once(() => packageOf(sourceFile.fileName)), starts, flaws }
        : undefined;
    });
    return { skeleton, read };
  });
}

// Loading the parser loads TypeScript, which only those who lint with types should pay for.
const estree = once(() => createRequire(import.meta.url)("@typescript-eslint/typescript-estree") as typeof Estree);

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

/** The elements that an unfinished Code or Api stage can reach. Finding only these leaves most of a file unwalked. */
function suspectsIn({ annotations, cascade, vocabulary }: Model): Element[] {
  const reached = annotations.filter(concernsUsers).flatMap(({ element, content, stage }) => {
    const reachesInside = stage === "No" || vocabulary.version === "1.0" || hasNoUse(element);
    return reachesInside ? cascade.governed(element, content) : [element];
  });
  return [...new Set(reached.map(({ overloadSet }) => overloadSet))].flatMap(({ signatures }) => signatures);
}

function flawsOf(element: Element, { cascade }: Model): Annotation[] {
  if (hasNoUse(element)) return [];
  return CONTENTS.flatMap((content) => {
    const { stage, origin } = cascade.resolve(element, content);
    // What a file, namespace or export list leaves unknown is reported in its place, as it has no use of its own.
    const counts = stage === "unknown" ? origin && hasNoUse(origin.element) : stage !== "Complete";
    if (origin && onlyHidesName(origin, element)) return [];
    // A stage without an origin comes from `defaults`, and this folder's may not be the declaring file's.
    return origin && counts && (content === "Api" || origin.stage === "Stub") ? [origin] : [];
  });
}

/** Libraries write `@internal` on a base type to hide its name, and offer its members through public types. */
function onlyHidesName(annotation: Annotation, element: Element): boolean {
  const isInherited = annotation.element !== element;
  const isMember = element.parent !== undefined && !hasNoUse(element.parent);
  return isReleaseTag(annotation) && annotation.stage === "No" && isInherited && isMember;
}

function hasNoUse({ kind, node }: Element): boolean {
  return kind === "file" || kind === "namespace" || node.type === "ExportNamedDeclaration";
}

/** The unfinished element that a TypeScript declaration is, if it is one. */
export function unfinishedElementFor(declaration: ts.Node, file: DeclaringFile): Element | undefined {
  if (declaration === file.sourceFile) return undefined;
  // The element of a `@typedef` or an `@overload` starts with its comment.
  const tag = [declaration, declaration.parent].find((each) => "tagName" in each);
  if (tag) return file.starts.get(tag.parent.pos);
  // `const { a } = b` and `export * as a` declare a name inside their element rather than at its start.
  let node = declaration;
  while (isInsideName(node)) node = node.parent;
  return file.starts.get(node.getStart(file.sourceFile));
}

function isInsideName(node: ts.Node): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; exportClause?: ts.Node };
  const isPattern = (each: ts.Node) => "elements" in each && (each.parent as typeof parent).name === each;
  return isPattern(node) || isPattern(parent) || (parent.exportClause === node && !("elements" in node));
}
