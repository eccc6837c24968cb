import type ts from "typescript";
import { memoize } from "../collections.js";
import { WHOLE_MODULE } from "../core/outline/declarations.js";
import { aliasedNameIn, possibleAliasesIn } from "./aliases.js";
import { isUmdGlobal, lastNameIn, statementsWithin, type TsNode } from "./ts-nodes.js";

export interface Rename {
  readonly from: string;
  readonly to: string;
}

/**
 * Each old and new name in a file's imports, exports and aliases, `default` and `export=` being names like any other.
 * These are all the renames that TypeScript's syntax can make, but only the usual ones of CommonJS.
 */
export const renamesIn = memoize((file: ts.SourceFile): readonly Rename[] => {
  const renames: Rename[] = [];
  const add: AddRename = (from, to) => {
    if (from !== undefined && to !== undefined) renames.push({ from, to });
  };
  for (const statement of statementsWithin(file)) {
    addImportRenames(statement, add);
    addExportRenames(statement, file, add);
    addCommonJsRenames(statement, add);
    for (const alias of possibleAliasesIn(statement)) add(lastNameOf(aliasedNameIn(alias)), alias.name?.text);
  }
  return renames;
});

/** Notes a rename, unless one of its names is missing. */
type AddRename = (from: string | undefined, to: string | undefined) => void;

/**
 * Calls `add(oldName, newName)` for each form of import. It ignores a missing name, so only the statement's own form
 * has an effect. `WHOLE_MODULE` is the name for a whole module.
 */
function addImportRenames({ importClause, moduleReference, name }: TsNode, add: AddRename): void {
  // import a from "m";
  add("default", importClause?.name?.text);
  // import * as a from "m";
  add(WHOLE_MODULE, importClause?.namedBindings?.name?.text);
  // import { a as b } from "m";
  addListRenames(importClause?.namedBindings, add);
  // import a = require("m");
  if (moduleReference?.expression) add(WHOLE_MODULE, name?.text);
  // import a = N.b;
  else if (moduleReference) add(lastNameOf(moduleReference), name?.text);
}

/**
 * Calls `add(oldName, newName)` for each form of export. It ignores a missing name, so only the statement's own form
 * has an effect. `WHOLE_MODULE` is the name for a whole module.
 */
function addExportRenames(statement: TsNode, file: ts.SourceFile, add: AddRename): void {
  const { exportClause, expression, modifiers, name } = statement;
  // export { a as b };
  addListRenames(exportClause, add);
  // export * as a from "m";
  add(WHOLE_MODULE, exportClause?.name?.text);
  // export default class A {}
  const modifiersAfterExport = modifiers?.slice(1);
  if (modifiersAfterExport?.some((each) => each.getText(file) === "default")) add(name?.text, "default");
  // export as namespace A;
  if (isUmdGlobal(statement)) add(WHOLE_MODULE, name?.text);
  // export = a;
  if (statement.isExportEquals) add(lastNameOf(expression), WHOLE_MODULE);
  // export default a; (the same kind of node, with `isExportEquals` present but not true)
  else if ("isExportEquals" in statement) add(lastNameOf(expression), "default");
}

/**
 * Calls `add(oldName, newName)` for the usual CommonJS imports and exports. It ignores a missing name, so other
 * statements have no effect. `WHOLE_MODULE` is the name for a whole module.
 */
function addCommonJsRenames({ expression, declarationList }: TsNode, add: AddRename): void {
  const assignedProperty = expression?.left?.name?.text;
  const assignedValue = lastNameOf(expression?.right);
  // module.exports = a;
  if (assignedProperty === "exports") add(assignedValue, WHOLE_MODULE);
  // exports.b = a;
  else add(assignedValue, assignedProperty);
  // const { a: b } = require("m");
  for (const { name } of declarationList?.declarations ?? []) addListRenames(name, add);
}

/** Adds the renames in `{ a as b }` or `{ a: b }`. */
function addListRenames(list: TsNode | undefined, add: AddRename): void {
  for (const { propertyName, name } of list?.elements ?? []) add(propertyName?.text, name?.text);
}

/** The text `a` of `a` or `b.a`. */
function lastNameOf(node: TsNode | undefined): string | undefined {
  return node && lastNameIn(node).text;
}
