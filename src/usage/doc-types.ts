import type ts from "typescript";
import { isJavaScriptFile, lastNameIn, type TsNode } from "./ts-nodes.js";

/** The names in the JSDoc types of a JavaScript file, such as `Order` in `@type {Order[]}`. ESLint's tree has none. */
export function namesInDocTypes(file: ts.SourceFile): ts.Node[] {
  if (!isJavaScriptFile(file) || !file.text.includes("/**")) return [];
  const names: ts.Node[] = [];
  const pending: TsNode[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const name = typeNameIn(node);
    if (name) names.push(name);
    pending.push(...(node.jsDoc ?? []));
    node.forEachChild((child) => void pending.push(child));
  }
  return names;
}

/** The last name in `lib.Order`, `import("lib").Order`, `typeof order` or `@implements {Order}`. */
function typeNameIn(node: TsNode): TsNode | undefined {
  const name = node.typeName ?? node.qualifier ?? node.exprName ?? node.class?.expression;
  return name && lastNameIn(name);
}
