import { UsageError } from "../project/files/errors.js";
import type { Model } from "../core/model/model.js";
import { isFile, isFirstSignature, pathOf, type Element } from "../core/outline/elements.js";
import { memberPath, spelledName } from "../core/outline/syntax.js";

const MOST_CANDIDATES = 30;

/** The name that an element only passes on, as `{ drop }`, `export { drop }` and `const remove = cart.drop` do. */
export function mentionIn({ node, value }: Element): string | undefined {
  if (node.type === "ExportSpecifier") return spelledName(node.local);
  // import Drop = Cart.Drop;
  if (node.type === "TSImportEqualsDeclaration") {
    const reference = node.moduleReference;
    return spelledName(reference.type === "TSQualifiedName" ? reference.right : reference);
  }
  if (!value) return undefined;
  // An empty part of the path is something other than a name, such as a call.
  const path = memberPath(value);
  if (path.includes("") || path.join() === "undefined") return undefined;
  return path.at(-1);
}

/**
 * The element that a name picks, or the file for none. `Mailer.send:12` adds the line, where a name is not enough.
 * It is never a mere mention of code, whose stamp would outlive any change to that code.
 */
export function findElement(name: string | undefined, model: Model): Element {
  if (name === undefined) return model.outline.file;
  const all = model.outline.elements.filter(canBeNamed);
  const exact = all.filter((element) => isNamedExactly(element, name, model));
  const loose = all.filter((element) => isNamedLoosely(element, name, model));
  const named = preferDeclarations(exact.length > 0 ? exact : loose);
  if (named.length === 0) {
    const paths = all.filter(({ isIncidental }) => !isIncidental).map((element) => pathOf(element));
    throw refusal(`"${name}" matches no element`, paths);
  }

  // For `export { drop }`, the name means the function `drop`.
  const meant = named.flatMap((element) => {
    if (!isMention(element, all)) return element;
    return declarationsOf(element, all).filter((each) => loose.includes(each) && isVisible(each, element));
  });
  const matches = [...new Set(meant)];
  const [first, second] = matches;
  if (!first) throw refusal(`"${name}" only mentions code that is declared elsewhere`, insteadOf(named, all, model));
  if (!second) return first;
  const candidates = matches.map((element) => withLine(pathOf(element), element, model));
  throw refusal(`"${name}" matches several elements`, candidates);
}

/** Whether a name can pick an element. Overloads count once. */
function canBeNamed(element: Element): boolean {
  return !isFile(element) && !element.isTagOnly && isFirstSignature(element);
}

/** `Mailer.send`, or `Mailer.send:12`. */
function isNamedExactly(element: Element, name: string, model: Model): boolean {
  const path = pathOf(element);
  return name === path || name === withLine(path, element, model);
}

/** A name may be only the end of a path, and may leave out the wrapped locals on the way. */
function isNamedLoosely(element: Element, name: string, model: Model): boolean {
  const shortPath = pathOf(element, ({ isWrapped }) => !isWrapped);
  if (name === withLine(shortPath, element, model)) return true;
  return [pathOf(element), shortPath].some((path) => path === name || path.endsWith(`.${name}`));
}

function withLine(path: string, { node }: Element, { lines }: Model): string {
  return `${path}:${lines.lineOf(node.range[0])}`;
}

/** A wrapped local gives way to a declaration of its name, but not to a key or a type's member, which may describe it. */
function preferDeclarations(elements: readonly Element[]): readonly Element[] {
  const isDeclaration = ({ isWrapped, isIncidental, node }: Element) =>
    !isWrapped && !isIncidental && !node.type.endsWith("Signature");
  return elements.some(isDeclaration) ? elements.filter(({ isWrapped }) => !isWrapped) : elements;
}

function isMention(element: Element, all: readonly Element[]): boolean {
  const mentioned = mentionIn(element);
  if (mentioned === undefined) return false;
  if (mentioned === element.name || element.kind === "export") return true;
  // `timeout: DEFAULT`, with `DEFAULT` from elsewhere, is all that this file has of it, and so counts as code.
  return declarationsOf(element, all).length > 0;
}

/** The elements that declare the name that another only mentions. */
function declarationsOf(mention: Element, all: readonly Element[]): Element[] {
  const name = mentionIn(mention);
  return all.filter((each) => each !== mention && each.name === name && mentionIn(each) === undefined);
}

/** Whether a declaration is a variable or function in scope at a mention. */
function isVisible(declaration: Element, { code }: Element): boolean {
  const parent = stampableParentOf(declaration);
  if (declaration.kind === "member" || !parent) return false;
  return parent.code[0] <= code[0] && code[1] <= parent.code[1];
}

/** What to stamp instead of some mentions: what they refer to, or else what is around them. */
function insteadOf(mentions: readonly Element[], all: readonly Element[], model: Model): string[] {
  const declarations = new Set(mentions.flatMap((mention) => declarationsOf(mention, all)));
  if (declarations.size > 0) return [...declarations].map((each) => withLine(pathOf(each), each, model));
  return mentions.map(stampableParentOf).map((parent) => {
    if (!parent || isFile(parent) || parent.kind === "export") return "the whole file";
    return pathOf(parent);
  });
}

function stampableParentOf({ parent }: Element): Element | undefined {
  return parent?.isTagOnly ? stampableParentOf(parent) : parent;
}

function refusal(problem: string, candidates: readonly string[]): UsageError {
  const shown = candidates.slice(0, MOST_CANDIDATES).join(", ") || "none";
  const more = candidates.length > MOST_CANDIDATES ? `, and ${candidates.length - MOST_CANDIDATES} more` : "";
  return new UsageError(`${problem}. Candidates: ${shown}${more}`);
}
