import { UsageError } from "../project/files/errors.js";
import type { Model } from "../core/model/model.js";
import { isFile, isFirstSignature, pathOf, type Element } from "../core/outline/elements.js";
import { memberPath, spelledName } from "../core/outline/syntax.js";

const MOST_CANDIDATES = 30;

/** The name that an element only passes on, as `{ drop }`, `export { drop }` and `const remove = cart.drop` do. */
export function mentionIn({ node, value }: Element): string | undefined {
  if (node.type === "ExportSpecifier") return spelledName(node.local);
  const reference = node.type === "TSImportEqualsDeclaration" ? node.moduleReference : undefined;
  if (reference) return spelledName(reference.type === "TSQualifiedName" ? reference.right : reference);
  const path = value ? memberPath(value) : [""];
  return path.includes("") || path.join() === "undefined" ? undefined : path.at(-1);
}

/**
 * The element that a name picks, or the file for none. `Mailer.send:12` adds the line, where a name is not enough.
 * It is never a mere mention of code, whose stamp would outlive any change to that code.
 */
export function findElement(name: string | undefined, { outline, lines }: Model): Element {
  if (name === undefined) return outline.file;
  const all = outline.elements.filter((element) => !isFile(element) && isFirstSignature(element));
  const withLine = (element: Element, path = pathOf(element)) => `${path}:${lines.lineOf(element.node.range[0])}`;
  const exact = all.filter((element) => pathOf(element) === name || withLine(element) === name);
  // A path may leave out the wrapped locals on the way.
  const short = (element: Element) => pathOf(element, ({ isWrapped }) => !isWrapped);
  const near = all.filter(
    (element) =>
      [pathOf(element), short(element)].some((path) => `.${path}`.endsWith(`.${name}`)) ||
      withLine(element, short(element)) === name,
  );
  // A wrapped local gives way to a declaration of its name, but not to a key or a type's member, which may describe it.
  const declares = ({ isWrapped, isIncidental, node }: Element) =>
    !isWrapped && !isIncidental && !node.type.endsWith("Signature");
  const tiers = [exact, near].map((found) =>
    found.some(declares) ? found.filter(({ isWrapped }) => !isWrapped) : found,
  );

  const declarationsOf = (mention: Element) => {
    const target = mentionIn(mention);
    return all.filter((each) => each !== mention && each.name === target && mentionIn(each) === undefined);
  };
  // `timeout: DEFAULT`, with `DEFAULT` from elsewhere, is all that this file has of it.
  const isMention = (each: Element) => {
    const target = mentionIn(each);
    return target !== undefined && (target === each.name || each.kind === "export" || declarationsOf(each).length > 0);
  };
  const found = tiers.find((each) => each.length > 0) ?? [];
  const meant = (mention: Element) =>
    declarationsOf(mention).filter((each) => near.includes(each) && isVisible(each, mention));
  const matches = [...new Set(found.flatMap((each) => (isMention(each) ? meant(each) : [each])))];
  if (matches[0] && matches.length === 1) return matches[0];

  const refuse = (what: string, candidates: readonly string[]) => {
    const more = candidates.length > MOST_CANDIDATES ? `, and ${candidates.length - MOST_CANDIDATES} more` : "";
    return new UsageError(
      `"${name}" ${what}. Candidates: ${candidates.slice(0, MOST_CANDIDATES).join(", ") || "none"}${more}`,
    );
  };
  if (matches.length > 0) {
    throw refuse(
      "matches several elements",
      matches.map((each) => withLine(each)),
    );
  }
  const declarations = [...new Set(found.flatMap(declarationsOf))].map((each) => withLine(each));
  if (found.length > 0) {
    const around = found.map(({ parent }) =>
      parent && !isFile(parent) && parent.kind !== "export" ? pathOf(parent) : "the whole file",
    );
    throw refuse("only mentions code that is declared elsewhere", declarations.length > 0 ? declarations : around);
  }
  throw refuse(
    "matches no element",
    all.filter(({ isIncidental }) => !isIncidental).map((each) => pathOf(each)),
  );
}

/** Whether a declaration is a variable or function in scope at a mention. */
function isVisible({ parent, kind }: Element, { code }: Element): boolean {
  return kind !== "member" && parent !== undefined && parent.code[0] <= code[0] && code[1] <= parent.code[1];
}
