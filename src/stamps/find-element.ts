import { UsageError } from "../project/files/errors.js";
import type { Model } from "../core/model/model.js";
import { isFile, isFirstSignature, pathOf, type Element } from "../core/outline/elements.js";
import { memberPath, spelledName } from "../core/outline/syntax.js";

const MOST_CANDIDATES = 30;

/** The name that an element only passes on, as `{ drop }`, `export { drop }` and `const remove = cart.drop` do. */
export function mentionIn({ node, value }: Element): string | undefined {
  if (node.type === "ExportSpecifier") return spelledName(node.local);
  // TypeScript's alias, as in `import Drop = Cart.Drop;`
  if (node.type === "TSImportEqualsDeclaration") {
    const reference = node.moduleReference;
    return spelledName(reference.type === "TSQualifiedName" ? reference.right : reference);
  }
  if (!value) return undefined;
  const path = memberPath(value);
  // In `load().drop`, the call is no name, and so is an empty part of the path.
  if (path.includes("")) return undefined;
  // In `const drop = undefined`, the value names no code.
  if (path.join() === "undefined") return undefined;
  return path.at(-1);
}

/**
 * The element that a name such as `Mailer.send` picks, or the file if there is no name. `Mailer.send:12` adds the line.
 * It never picks a mere mention, such as `export { send }`, whose stamp would outlive any change to the code.
 */
export function findElement(name: string | undefined, model: Model): Element {
  if (name === undefined) return model.outline.file;
  const all = model.outline.elements.filter(canBeNamed);
  const exact = all.filter((element) => isNamedExactly(element, name, model));
  const loose = all.filter((element) => isNamedLoosely(element, name, model));
  const named = preferDeclarations(exact.length > 0 ? exact : loose);
  if (named.length === 0) {
    const paths = all.filter(({ isIncidental }) => !isIncidental).map((element) => pathOf(element));
    throw errorWithCandidates(`"${name}" matches no element`, paths);
  }

  const matches = withoutMentions(named, loose, all);
  const [first, second] = matches;
  if (!first) {
    const alternatives = alternativesTo(named, all, model);
    throw errorWithCandidates(`"${name}" only mentions code that is declared elsewhere`, alternatives);
  }
  if (!second) return first;
  const candidates = matches.map((element) => withLine(pathOf(element), element, model));
  throw errorWithCandidates(`"${name}" matches several elements`, candidates);
}

/**
 * Replaces each mention among the elements that a name picks with the declarations that it refers to. For
 * `export { drop }`, that is the function `drop`. A declaration must be in scope there, and among `fitting`, the
 * elements that the name fits at least loosely.
 */
function withoutMentions(picked: readonly Element[], fitting: readonly Element[], all: readonly Element[]): Element[] {
  const meant = picked.flatMap((element) => {
    if (!isMention(element, all)) return element;
    return declarationsOf(element, all).filter((each) => fitting.includes(each) && isVisible(each, element));
  });
  return [...new Set(meant)];
}

/** Whether a name can pick an element for a stamp. Overloads count once, and a tag-only element cannot hold a stamp. */
function canBeNamed(element: Element): boolean {
  return !isFile(element) && !element.isTagOnly && isFirstSignature(element);
}

/** Whether a name is an element's whole path, as in `Mailer.send`, or that and its line, as in `Mailer.send:12`. */
function isNamedExactly(element: Element, name: string, model: Model): boolean {
  const path = pathOf(element);
  return name === path || name === withLine(path, element, model);
}

/**
 * Whether a name is the end of an element's path, as `send` is of `Mailer.send`. It may leave out the wrapped locals on
 * the way, such as `save` in `const save = useCallback(() => {})`.
 */
function isNamedLoosely(element: Element, name: string, model: Model): boolean {
  const shortPath = pathOf(element, ({ isWrapped }) => !isWrapped);
  if (name === withLine(shortPath, element, model)) return true;
  return [pathOf(element), shortPath].some((path) => path === name || path.endsWith(`.${name}`));
}

/** An element's path with its line, as in `Mailer.send:12`. */
function withLine(path: string, { node }: Element, { lines }: Model): string {
  return `${path}:${lines.lineOf(node.range[0])}`;
}

/**
 * Of elements with one name, drops the wrapped locals, such as `const save = useCallback(…)`, if a real declaration is
 * among them.
 */
function preferDeclarations(elements: readonly Element[]): readonly Element[] {
  if (!elements.some(outranksWrappedLocal)) return elements;
  return elements.filter(({ isWrapped }) => !isWrapped);
}

/** Whether an element is a declaration in its own right, which a name picks before a wrapped local of that name. */
function outranksWrappedLocal({ isWrapped, isIncidental, node }: Element): boolean {
  if (isWrapped) return false;
  // The key in `return { save }` may only pass that local on.
  if (isIncidental) return false;
  // The member in `interface Cart { save(): void }` may only describe that local.
  const isMemberOfType = node.type.endsWith("Signature");
  return !isMemberOfType;
}

/** Whether an element only passes on code that is declared elsewhere, as `{ drop }` and `export { drop }` do. */
function isMention(element: Element, all: readonly Element[]): boolean {
  const mentioned = mentionIn(element);
  if (mentioned === undefined) return false;
  const isUnderSameName = mentioned === element.name;
  if (isUnderSameName || element.kind === "export") return true;
  // `timeout: DEFAULT` is a mention only if this file declares `DEFAULT`. Otherwise it is all there is to stamp.
  return declarationsOf(element, all).length > 0;
}

/** The elements that declare the name that another only mentions. */
function declarationsOf(mention: Element, all: readonly Element[]): Element[] {
  const name = mentionIn(mention);
  return all.filter((each) => each !== mention && each.name === name && mentionIn(each) === undefined);
}

/** Whether a declaration is a variable or function in scope at a mention. */
function isVisible(declaration: Element, mention: Element): boolean {
  // A member is reached through its object, as in `cart.drop`, and never by its name alone.
  if (declaration.kind === "member") return false;
  const scope = stampableParentOf(declaration);
  if (!scope) return false;
  const [scopeStart, scopeEnd] = scope.code;
  const [mentionStart, mentionEnd] = mention.code;
  return scopeStart <= mentionStart && mentionEnd <= scopeEnd;
}

/** What to stamp instead of some mentions: what they refer to, or else what is around them. */
function alternativesTo(mentions: readonly Element[], all: readonly Element[], model: Model): string[] {
  const declarations = new Set(mentions.flatMap((mention) => declarationsOf(mention, all)));
  if (declarations.size > 0) return [...declarations].map((each) => withLine(pathOf(each), each, model));
  return mentions.map(stampableParentOf).map((parent) => {
    if (!parent || isFile(parent) || parent.kind === "export") return "the whole file";
    return pathOf(parent);
  });
}

/** The nearest element around an element that can hold a stamp, which a tag-only one cannot. */
function stampableParentOf({ parent }: Element): Element | undefined {
  return parent?.isTagOnly ? stampableParentOf(parent) : parent;
}

function errorWithCandidates(problem: string, candidates: readonly string[]): UsageError {
  const shown = candidates.slice(0, MOST_CANDIDATES).join(", ") || "none";
  const more = candidates.length > MOST_CANDIDATES ? `, and ${candidates.length - MOST_CANDIDATES} more` : "";
  return new UsageError(`${problem}. Candidates: ${shown}${more}`);
}
