import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";
import { once } from "../../collections.js";
import { mayBeDeep } from "../../core/outline/depth.js";
import type { Node } from "../../core/outline/source.js";

type Children = Record<string, Node | (Node | null)[] | null | undefined>;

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

/** All the nodes of a test file, in source order. There are none if it has a syntax error, as it may while it is written. */
export function nodesOfTestFile(path: string, text: string): Node[] {
  // Very deep nesting would crash oxc, and the editor's ESLint server with it.
  if (mayBeDeep(text)) return [];
  const parser = oxc();
  if (!parser) return [];
  const { program, errors } = parser.parseSync(path, text, {
    range: true,
    preserveParens: false,
    astType: "js",
    sourceType: "unambiguous",
    lang: path.endsWith("js") ? "jsx" : undefined,
  });
  if (errors.length > 0) return [];

  const nodes: Node[] = [];
  const collect = (node: Node | null | undefined) => {
    if (!node) return;
    nodes.push(node);
    for (const key of parser.visitorKeys[node.type] ?? []) {
      const child = (node as unknown as Children)[key];
      if (Array.isArray(child)) child.forEach(collect);
      else collect(child);
    }
  };
  collect(program as unknown as Node);
  return nodes;
}
