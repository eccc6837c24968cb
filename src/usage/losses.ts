// The places where a tag is true, but never reaches the users of its package.
import type { Mark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import { isFile, isImplementation, isSignature, type Element } from "../core/outline/elements.js";
import { declarationBundlerOf } from "./bundlers.js";
import { hasShapeOfBundle, isAboutPackage } from "./bundles.js";
import { concernsUsers } from "./unfinished.js";
import { memoize } from "../collections.js";

export type Loss =
  | { readonly place: "exportList" | "exportAll" | "implementation" }
  | { readonly place: "bundledFile" | "bundledExport"; readonly bundler: string }
  | { readonly place: "firstSignature"; readonly others: Element[] };

/** The name of the tool that bundles the declaration files of a model's package, if one does. */
const bundlerFor = memoize(({ parsed }: Model) => declarationBundlerOf(parsed.filename ?? ""));

/** Why a tag on an element would not reach all who use the element, if it would not. */
export function lossOf(mark: Mark, element: Element, model: Model): Loss | undefined {
  const forUsers = mark.definition.meanings.filter(concernsUsers);
  if (forUsers.length === 0) return undefined;
  if (isFile(element)) return lossOnFile(mark, model);
  if (onlyExports(element)) return lossOnExport(element, model);
  // Only an Api tag can be lost on an overload. Overloads share their Code stage, whichever of them has its tag.
  const isAboutApi = forUsers.some(({ content }) => content === "Api");
  if (!isAboutApi) return undefined;
  return isImplementation(element) ? lossOnImplementation(mark, element, model) : lossOnFirstSignature(element);
}

/**
 * Why a tag on a whole file would not reach the users of its package, if it would not. A bundler drops or moves a
 * file's comment, and so it is also distrusted in a file that only looks like a bundle.
 */
function lossOnFile(mark: Mark, model: Model): Loss | undefined {
  if (isAboutPackage(mark)) return undefined;
  const bundler = bundlerFor(model);
  if (bundler) return { place: "bundledFile", bundler };
  return hasShapeOfBundle(model) ? { place: "exportList" } : undefined;
}

/** Whether an element exports something that is declared elsewhere. */
function onlyExports({ kind, node }: Element): boolean {
  // `export default pay` exports a name, where `export default class {}` declares something.
  if (node.type === "ExportDefaultDeclaration") return node.declaration.type === "Identifier";
  return kind === "export";
}

/** Why a tag on an export statement would not reach the users of its package, if it would not. */
function lossOnExport({ node }: Element, model: Model): Loss | undefined {
  // `export * from "./pay.js"` has no name that could carry a tag, unlike `export * as pay`.
  if (node.type === "ExportAllDeclaration" && !node.exported) return { place: "exportAll" };
  const bundler = bundlerFor(model);
  return bundler ? { place: "bundledExport", bundler } : undefined;
}

/** The loss of an Api tag on the implementation of an overloaded function, which callers never see. */
function lossOnImplementation(mark: Mark, { overloadSet }: Element, { cascade }: Model): Loss | undefined {
  // Only a release tag such as `@beta` counts, as no-misplaced-annotation reports our own tags here.
  if (!mark.definition.isReleaseTag) return undefined;
  // Nothing is lost if an annotation gives one of the signatures an Api stage too.
  const signatures = overloadSet.signatures.filter(isSignature);
  const isSignatureTagged = signatures.some((signature) => cascade.resolve(signature, "Api").origin);
  return isSignatureTagged ? undefined : { place: "implementation" };
}

/** The loss of an Api tag on an element, if that is the first of several signatures, and the others have no comment. */
function lossOnFirstSignature(element: Element): Loss | undefined {
  const [first, ...others] = element.overloadSet.signatures.filter(isSignature);
  if (element !== first || others.length === 0) return undefined;
  // Editors show the first signature's comment for the others that have none, but its tag does not apply to them.
  const areOthersUndocumented = others.every(({ docs }) => docs.length === 0);
  return areOthersUndocumented ? { place: "firstSignature", others } : undefined;
}
