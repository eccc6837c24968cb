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

const bundlerFor = memoize(({ parsed }: Model) => declarationBundlerOf(parsed.filename ?? ""));

/** Why a tag on an element would not reach all who use the element, if it would not. */
export function lossOf(mark: Mark, element: Element, model: Model): Loss | undefined {
  const forUsers = mark.definition.meanings.filter(concernsUsers);
  if (forUsers.length === 0) return undefined;
  if (isFile(element)) return lossOnFile(mark, model);
  if (onlyExports(element)) return lossOnExport(element, model);
  // Overloads share their Code, wherever its tag stands.
  const isAboutApi = forUsers.some(({ content }) => content === "Api");
  return isAboutApi ? lossOnOverload(mark, element, model) : undefined;
}

function lossOnFile(mark: Mark, model: Model): Loss | undefined {
  if (isAboutPackage(mark)) return undefined;
  const bundler = bundlerFor(model);
  if (bundler) return { place: "bundledFile", bundler };
  return hasShapeOfBundle(model) ? { place: "exportList" } : undefined;
}

/** Whether an element exports something that is declared elsewhere. */
function onlyExports({ kind, node }: Element): boolean {
  // export default pay;
  if (node.type === "ExportDefaultDeclaration") return node.declaration.type === "Identifier";
  return kind === "export";
}

function lossOnExport({ node }: Element, model: Model): Loss | undefined {
  // export * from "./pay.js";
  if (node.type === "ExportAllDeclaration" && !node.exported) return { place: "exportAll" };
  const bundler = bundlerFor(model);
  return bundler ? { place: "bundledExport", bundler } : undefined;
}

function lossOnOverload(mark: Mark, element: Element, { cascade }: Model): Loss | undefined {
  const signatures = element.overloadSet.signatures.filter(isSignature);
  if (isImplementation(element)) {
    // no-misplaced-annotation reports our own tags here. A release tag is often repeated from the signatures.
    const isOnlyHere = signatures.every((signature) => !cascade.resolve(signature, "Api").origin);
    return mark.definition.isReleaseTag && isOnlyHere ? { place: "implementation" } : undefined;
  }
  const [first, ...others] = signatures;
  if (element !== first || others.length === 0) return undefined;
  const areOthersBare = others.every(({ docs }) => docs.length === 0);
  return areOthersBare ? { place: "firstSignature", others } : undefined;
}
