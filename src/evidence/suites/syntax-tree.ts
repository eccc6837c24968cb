import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";
import { once } from "../../collections.js";
import { mayBeDeep } from "../../core/outline/depth.js";
import type { Node } from "../../core/outline/source.js";

type Children = Record<string, Node | (Node | null)[] | null | undefined>;

const WANTED_TYPES = new Set([
  ...["CallExpression", "NewExpression", "JSXElement"],
  ...["ImportDeclaration", "VariableDeclarator", "AssignmentExpression", "ClassDeclaration"],
  ...["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"],
]);

// oxlint lends a rule no parser, and ESLint's for a JavaScript file cannot read a test in TypeScript.
// oxc is loaded only once there is a test to read.
const oxc = once(() => {
  try {
    return createRequire(import.meta.url)("oxc-parser") as typeof Oxc;
  } catch (error) {
    const [cause] = (error as Error).message.split("\n");
    process.emitWarning(`stagean/accurate-tests-stage reads no tests, as oxc-parser cannot be loaded: ${cause}`);
    return undefined;
  }
});

/**
 * The nodes of a test file that run something or give a name a value, in source order. There are none if it has a syntax
 * error, as it may while it is being written.
 */
export function nodesOfTestFile(path: string, text: string): Node[] {
  // Very deep nesting would crash oxc, and the editor's ESLint server with it.
  if (mayBeDeep(text)) return [];
  const parser = oxc();
  if (!parser) return [];
  const { program, errors } = parser.parseSync(path, text, {
    preserveParens: false,
    astType: "js",
    sourceType: "unambiguous",
    // Any JavaScript file may hold JSX. For the others, oxc goes by the extension.
    lang: path.endsWith("js") ? "jsx" : undefined,
  });
  if (errors.length > 0) return [];

  const nodes: Node[] = [];
  const collect = (node: Node | null | undefined) => {
    if (!node) return;
    if (WANTED_TYPES.has(node.type)) nodes.push(withRange(node));
    for (const key of parser.visitorKeys[node.type] ?? []) {
      const child = (node as unknown as Children)[key];
      if (Array.isArray(child)) child.forEach(collect);
      else collect(child);
    }
  };
  collect(program as unknown as Node);
  return nodes;
}

/** Gives a node the `range` that ESLint's nodes have. Asking oxc for it on every node would slow the parsing. */
function withRange(node: Node): Node {
  const { start, end } = node as unknown as Oxc.Span;
  node.range = [start, end];
  return node;
}
