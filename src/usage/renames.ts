import type ts from "typescript";
import { memoize } from "../collections.js";
import { WHOLE } from "../core/outline/declarations.js";

/** Nodes are told by shape, since the program's TypeScript may not be the one that this package would load. */
interface Shape {
  readonly text?: string;
  readonly name?: Shape;
  readonly propertyName?: Shape;
  readonly elements?: readonly Shape[];
  readonly namedBindings?: Shape;
  readonly importClause?: Shape;
  readonly exportClause?: Shape;
  readonly moduleReference?: Shape;
  readonly expression?: Shape;
  readonly left?: Shape;
  readonly right?: Shape;
  readonly declarationList?: { readonly declarations: readonly Shape[] };
  readonly body?: Shape;
  readonly statements?: readonly Shape[];
  readonly modifiers?: readonly ts.Node[];
}

type Rename = readonly [from: string, to: string];

/** The last name of `a` or `b.a`. */
const lastName = (node: Shape | undefined) => (node?.name ?? node?.right ?? node)?.text;

/**
 * Each old and new name in a file's imports and exports, `default` and `export=` being names like any other. These are
 * all the aliases that TypeScript's syntax can make, but only the usual ones of CommonJS.
 */
export const renamesIn = memoize((file: ts.SourceFile): readonly Rename[] => {
  const renames: Rename[] = [];
  const add = (from: string | undefined, to: string | undefined) => {
    if (from !== undefined && to !== undefined) renames.push([from, to]);
  };
  const addList = (list: Shape | undefined) => {
    for (const each of list?.elements ?? []) add(each.propertyName?.text, each.name?.text);
  };
  const visit = (node: Shape) => {
    const { importClause, exportClause, moduleReference, name, expression, modifiers, body } = node;
    const bindings = importClause?.namedBindings ?? exportClause;
    addList(bindings);
    add(WHOLE, bindings?.name?.text);
    add("default", importClause?.name?.text);
    if (moduleReference) add(moduleReference.expression ? WHOLE : lastName(moduleReference), name?.text);
    if (modifiers?.slice(1).some((each) => each.getText(file) === "default")) add(name?.text, "default");
    if (name && !modifiers && /^export\s+as\b/.test((node as ts.Node).getText(file))) add(WHOLE, name.text);
    if ("isExportEquals" in node) add(lastName(expression), node.isExportEquals ? WHOLE : "default");
    const assigned = expression?.left?.name?.text;
    if (assigned !== undefined) add(lastName(expression?.right), assigned === "exports" ? WHOLE : assigned);
    for (const declaration of node.declarationList?.declarations ?? []) addList(declaration.name);
    if (body && !("parameters" in node)) for (const each of body.statements ?? [body]) visit(each);
  };
  for (const statement of file.statements as readonly Shape[]) visit(statement);
  return renames;
});
