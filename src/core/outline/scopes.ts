import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../collections.js";
import type { Node } from "./source.js";
import { boundNames, isFunction, topLevelStatements, unwrap, withoutExport } from "./syntax.js";

/**
 * The function or constant value that a name stands for inside some `ancestors`, which are given innermost first. The
 * commands have no scope analysis to ask.
 */
export function constantNamed(name: string, ancestors: readonly Node[]): Node | undefined {
  for (const node of ancestors) {
    // A parameter hides what is declared further out.
    if (isFunction(node) && node.params.flatMap(boundNames).includes(name)) return undefined;
    if (node.type !== "BlockStatement" && node.type !== "Program") continue;
    const declared = declaredIn(node);
    if (declared.has(name)) return declared.get(name);
  }
  return undefined;
}

/** The names that a block declares, each with its function or constant value. Any other variable has none. */
const declaredIn = memoize((block: TSESTree.Program | TSESTree.BlockStatement) => {
  const values = new Map<string, Node | undefined>();
  const statements = block.type === "Program" ? topLevelStatements(block) : block.body;
  for (const node of statements.map(withoutExport)) {
    if (node.type === "FunctionDeclaration" && node.id) values.set(node.id.name, node);
    if (node.type !== "VariableDeclaration") continue;
    for (const { id, init } of node.declarations) {
      const isConstant = node.kind === "const" && id.type === "Identifier";
      const value = isConstant && init ? unwrap(init) : undefined;
      for (const name of boundNames(id)) values.set(name, value);
    }
  }
  return values;
});
