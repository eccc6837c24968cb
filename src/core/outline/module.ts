import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../collections.js";
import type { Node } from "./source.js";
import {
  isFunction,
  memberPath,
  spelledName,
  staticText,
  topLevelStatements,
  unwrap,
  withoutExport,
} from "./syntax.js";

export interface Import {
  readonly declaration: TSESTree.ImportDeclaration;
  readonly specifier: TSESTree.ImportClause;
  /** The name in the other module, for a named import. */
  readonly imported: string | undefined;
}

/** A file's imports by local name. */
export const importsOf = memoize((ast: TSESTree.Program): ReadonlyMap<string, Import> => {
  const imports = new Map<string, Import>();
  for (const declaration of topLevelStatements(ast)) {
    if (declaration.type !== "ImportDeclaration") continue;
    for (const specifier of declaration.specifiers) {
      const name = specifier.type === "ImportSpecifier" ? spelledName(specifier.imported) : undefined;
      imports.set(specifier.local.name, { declaration, specifier, imported: name === "default" ? undefined : name });
    }
  }
  return imports;
});

/** Whether a file imports one of `names` under another name. */
export function importsAlias(ast: TSESTree.Program, names: ReadonlyMap<string, unknown>): boolean {
  const isAlias = (specifier: Node) => {
    if (specifier.type !== "ImportSpecifier") return false;
    const { imported, local } = specifier;
    // In `import { a }`, both names are the same piece of text.
    const isRenamed = imported.range[0] !== local.range[0];
    return isRenamed && names.has(spelledName(imported) ?? "");
  };
  return topLevelStatements(ast).some((node) => node.type === "ImportDeclaration" && node.specifiers.some(isAlias));
}

/** A file's statements, with what `export` declares in place of each such statement. `export default` stays as it is. */
function topLevelDeclarations(ast: TSESTree.Program): Node[] {
  return topLevelStatements(ast).map((node) => (node.type === "ExportNamedDeclaration" ? withoutExport(node) : node));
}

/** The module-level constants that hold a string known before the program runs. */
export const constantsOf = memoize((ast: TSESTree.Program): ReadonlyMap<string, string> => {
  const constants = new Map<string, string>();
  // Constants built from constants can double in length with each line, so none may be longer than the file.
  const longest = ast.range[1];
  for (const node of topLevelDeclarations(ast)) {
    if (node.type !== "VariableDeclaration" || node.kind !== "const") continue;
    for (const { id, init } of node.declarations) {
      if (id.type !== "Identifier" || !init) continue;
      const text = staticText(init, constants);
      if (text !== undefined && text.length <= longest) constants.set(id.name, text);
    }
  }
  return constants;
});

/** The module-level names that are functions or, being imported, may be. */
export const functionNamesOf = memoize((ast: TSESTree.Program): ReadonlySet<string> => {
  const names = new Set(importsOf(ast).keys());
  for (const node of topLevelDeclarations(ast)) {
    if ((node.type === "FunctionDeclaration" || node.type === "TSDeclareFunction") && node.id) names.add(node.id.name);
    if (node.type !== "VariableDeclaration") continue;
    for (const { id, init } of node.declarations) {
      if (id.type === "Identifier" && init && isFunction(unwrap(init))) names.add(id.name);
    }
  }
  return names;
});

/** The exported name that an assignment's target stands for in CommonJS. */
export function commonJsName(target: Node): string | undefined {
  const path = memberPath(target);
  // module.exports = …, module.exports.pay = …
  if (path[0] === "module" && path[1] === "exports") return path.slice(2).join(".") || "module.exports";
  // exports.pay = …
  if (path[0] === "exports" && path.length > 1) return path.slice(1).join(".");
  return undefined;
}
