import type { TSESLint } from "@typescript-eslint/utils";
import type { DecoratorMark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import { importsOf, type Import } from "../core/outline/module.js";
import type { Node } from "../core/outline/source.js";
import { CONTENTS } from "../core/vocabulary/names.js";
import { insertion, type Change, type Edit, type Editable } from "./edit.js";
import { removeImport } from "./imports.js";

const OUR_MODULES = new Set(["eslint-plugin-stagean/annotations", "stagean-annotations"]);

/** How to write a decorator, with the edits that its import needs. */
interface Spelling extends Change {
  /** What follows the `@`, such as `StubCode` or `stagean.StubCode`. */
  readonly callee: string;
}

/** Where a new decorator goes, with regard to one that is there. */
type Position = "instead of" | "beside";

/** The import that a decorator's name refers to, unless a local hides it. */
export function importOfDecorator(mark: DecoratorMark, file: Editable): Import | undefined {
  const root = rootOf(mark);
  if (root.type !== "Identifier") return undefined;
  const imported = importsOf(file.model.ast).get(root.name);
  const isHidden = declarationOf(root.name, mark, file) !== imported?.specifier;
  return isHidden ? undefined : imported;
}

export function isOurImport(imported: Import | undefined): boolean {
  return imported !== undefined && OUR_MODULES.has(imported.declaration.source.value);
}

/** How to write the decorator `name` at the place of `mark`. Gives nothing where that name would not refer to it. */
export function spellDecorator(
  name: string,
  position: Position,
  mark: DecoratorMark,
  file: Editable,
): Spelling | undefined {
  const imported = importOfDecorator(mark, file);
  const isOurs = isOurImport(imported);
  if (isOurs && !isOfBuiltInContent(name, file.model)) return undefined;
  // Only our own modules are known to export the new name.
  const isSafe = isOurs;

  // A decorator from a namespace, as in `@stagean.NoCode`, needs no new import.
  if (mark.callee.type === "MemberExpression") {
    const namespace = file.model.source.slice(mark.callee.object.range);
    return { callee: `${namespace}.${name}`, edits: [], isSafe };
  }
  if (imported) return spellImported(name, position, imported, mark, file);

  // The old decorator is declared in this file, or is a global. If it is declared here, the new one has to be too.
  const isOldDeclared = declarationOf(mark.name, mark, file) !== undefined;
  if (isOldDeclared && !declarationOf(name, mark, file)) return undefined;
  return { callee: name, edits: [], isSafe };
}

/** Whether our modules can export a decorator. They have none for a project's own contents. */
function isOfBuiltInContent(name: string, { vocabulary }: Model): boolean {
  const builtIn: readonly string[] = CONTENTS;
  const definition = vocabulary.definitions.get(name);
  return definition !== undefined && definition.meanings.every(({ content }) => builtIn.includes(content));
}

/** How to write the decorator `name` where `mark` comes from `oldImport`. It is imported too, unless it already is. */
function spellImported(
  name: string,
  position: Position,
  oldImport: Import,
  mark: DecoratorMark,
  file: Editable,
): Spelling | undefined {
  // A default import, as in `import NoCode from "./no-code.js"`, has no list that a name could join.
  const isNamedImport = oldImport.imported !== undefined;
  if (!isNamedImport) return undefined;
  const isOurs = isOurImport(oldImport);
  // An import of the new name serves only if both come from our modules, or neither does.
  const existing = [...importsOf(file.model.ast).values()].find(
    (each) => each.imported === name && isValueImport(each) && isOurImport(each) === isOurs,
  );
  const callee = existing?.specifier.local.name ?? name;
  // At the decorator, the name must refer to the existing import, or to nothing if it has yet to be imported.
  const isNameTaken = declarationOf(callee, mark, file) !== existing?.specifier;
  if (isNameTaken) return undefined;

  // Both decorators are imported, and both will be in use.
  if (existing && position === "beside") return { callee, edits: [], isSafe: isOurs };
  const edits = existing ? editsToDropImportUse(oldImport, mark, file) : importBeside(name, position, oldImport, file);
  if (!edits) return undefined;
  return { callee, edits, isSafe: isOurs };
}

/** Imports `name` beside `other`, or in its place if the decorator that is being replaced is its only use. */
function importBeside(name: string, position: Position, other: Import, file: Editable): Edit[] | undefined {
  const { source } = file.model;
  const { range } = other.specifier;
  const isOnlyUse = referencesTo(other, file).length === 1 && !hasUnseenScript(file);
  if (position === "instead of" && isOnlyUse) {
    // A comment would be lost, as in: import { NoCode /* Why. */ as Missing } from "…";
    if (source.commentsIn(range).length > 0) return undefined;
    return [{ range, text: name }];
  }
  const gap = source.startsLine(range[0]) ? source.eol + source.indentBefore(range[0]) : " ";
  return [insertion(range[1], `,${gap}${name}`)];
}

/** The edits that go with dropping one use of an import. Gives nothing where the import should go, but cannot. */
export function editsToDropImportUse(imported: Import, mark: DecoratorMark, file: Editable): Edit[] | undefined {
  // Another script of the component may still use the import.
  if (hasUnseenScript(file)) return [];
  const uses = referencesTo(imported, file);
  const lastUse = uses.at(-1)?.identifier;
  const useBeforeLast = uses.at(-2)?.identifier;
  const isOnlyUse = useBeforeLast === undefined;
  if (isOnlyUse) return removeImport(imported, file.model);
  const isLastUse = lastUse === rootOf(mark);
  if (!isLastUse) return [];
  // If all uses were fixed in one pass, none would take the import along. An empty edit makes the fix for the last use
  // overlap the one before it, so ESLint puts it off until it is the only one left.
  return [insertion(useBeforeLast.range[0], "")];
}

/** Whether a component has another script, which may use an import too. */
function hasUnseenScript({ model }: Editable): boolean {
  return model.parsed.unseen?.hasScript === true;
}

/** The first name of a decorator: `stagean` in `@stagean.NoCode`, and `NoCode` in `@NoCode`. */
function rootOf({ callee }: DecoratorMark): Node {
  return callee.type === "MemberExpression" ? callee.object : callee;
}

/** The node that declares a name, as seen from a decorator. A global has none. */
function declarationOf(name: string, mark: DecoratorMark, { sourceCode }: Editable): Node | undefined {
  for (let scope: TSESLint.Scope.Scope | null = sourceCode.getScope(mark.node); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable.defs[0]?.node;
  }
  return undefined;
}

function isValueImport({ declaration, specifier }: Import): boolean {
  if (declaration.importKind === "type") return false;
  return specifier.type !== "ImportSpecifier" || specifier.importKind !== "type";
}

function referencesTo({ specifier }: Import, { sourceCode }: Editable): readonly TSESLint.Scope.Reference[] {
  const [variable] = sourceCode.getDeclaredVariables(specifier);
  return variable?.references ?? [];
}
