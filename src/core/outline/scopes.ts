import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../collections.js";
import type { Node } from "./source.js";
import { boundNames, isFunction, topLevelStatements, unwrap } from "./syntax.js";

/** What a name stands for among some ancestors: a function, or the first value of a constant. The commands have no scopes. */
export function constantNamed(name: string, ancestors: readonly Node[]): Node | undefined {
  for (const node of ancestors) {
    if (isFunction(node) && node.params.some((each) => boundNames(each).includes(name))) return undefined;
    const declared = node.type === "BlockStatement" || node.type === "Program" ? declaredIn(node) : undefined;
    if (declared?.has(name)) return declared.get(name);
  }
  return undefined;
}

const declaredIn = memoize((block: TSESTree.Program | TSESTree.BlockStatement) => {
  const values = new Map<string, Node | undefined>();
  const statements = block.type === "Program" ? topLevelStatements(block) : block.body;
  for (const statement of statements) {
    const node = ("declaration" in statement && statement.declaration) || statement;
    if (node.type === "FunctionDeclaration" && node.id) values.set(node.id.name, node);
    for (const { id, init } of node.type === "VariableDeclaration" ? node.declarations : []) {
      const isConstant = id.type === "Identifier" && "kind" in node && node.kind === "const";
      for (const name of boundNames(id)) values.set(name, isConstant && init ? unwrap(init) : undefined);
    }
  }
  return values;
});
