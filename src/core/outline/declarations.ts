import type { TSESTree } from "@typescript-eslint/utils";
import type { Range } from "../comments/lines.js";
import { docsBefore } from "./attachment.js";
import type { Kind } from "./elements.js";
import { commonJsName, functionNamesOf } from "./module.js";
import type { Node, Source } from "./source.js";
import {
  boundNames,
  calledName,
  isFunction,
  isLogger,
  isScriptBlock,
  keyName,
  memberPath,
  spelledName,
  unwrap,
} from "./syntax.js";

/** The name of the element that `export =` is, for which an import of the whole module stands. */
export const WHOLE = "export=";

/** A node, and the way down to it. */
export interface Place {
  readonly node: Node;
  readonly up?: Place;
}

/** What makes a node an element. */
export interface Declaration {
  readonly kind: Kind;
  readonly name: string;
  /** The expression that the name stands for. */
  readonly value?: Node | null;
  /** The names by which code refers to the element, where they are not just `name`. */
  readonly bindings?: readonly string[];
  /** The element's code, where that is not just the node with its `export`. */
  readonly range?: Range;
  readonly isWrapped?: boolean;
}

interface File {
  readonly ast: TSESTree.Program;
  readonly source: Source;
}

/** Calls that take a function even where it is only named. */
const WRAPPERS = /^(?:useCallback|useMemo|debounce|throttle|memoize)$/;

export function isExport(node: Node | undefined): boolean {
  return node?.type === "ExportNamedDeclaration" || node?.type === "ExportDefaultDeclaration";
}

/** Decides whether a node is an element. This is the one list of element kinds. */
export function declarationAt(place: Place, file: File): Declaration | undefined {
  const { node, up } = place;
  switch (node.type) {
    case "TSModuleDeclaration":
      return { kind: "namespace", name: spelledName(node.id) ?? file.source.slice(node.id.range) };
    case "ClassDeclaration":
      return { kind: "class", name: node.id?.name ?? "default" };
    case "ClassExpression":
      return { kind: "class", name: node.id?.name ?? "(class)" };
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSEnumDeclaration":
      return { kind: "type", name: node.id.name };
    case "FunctionDeclaration":
    case "TSDeclareFunction":
      return { kind: "function", name: node.id?.name ?? "default", value: node };
    case "VariableDeclarator":
      return up && variable(node, up, file);
    case "ExpressionStatement":
      return assignment(node.expression) ?? call(node, file);

    case "Property":
      return up?.node.type === "ObjectExpression" ? member(node, file, node.value) : undefined;
    case "MethodDefinition":
    case "PropertyDefinition":
    case "AccessorProperty":
    case "TSAbstractMethodDefinition":
    case "TSAbstractPropertyDefinition":
    case "TSAbstractAccessorProperty":
      return member(node, file, node.value);
    case "TSPropertySignature":
    case "TSMethodSignature":
      return member(node, file);
    case "TSEnumMember":
      return member({ key: node.id, computed: false }, file);
    case "TSParameterProperty":
      return { kind: "member", name: boundNames(node).join() };
    case "TSCallSignatureDeclaration":
      return { kind: "member", name: "(call)" };
    case "TSConstructSignatureDeclaration":
      return { kind: "member", name: "(new)" };
    case "TSIndexSignature":
      return { kind: "member", name: "(index)" };
    case "StaticBlock":
      return { kind: "member", name: "(static)" };

    case "ExportDefaultDeclaration":
      return /Declaration$|^TSDeclareFunction$/.test(node.declaration.type)
        ? undefined
        : named("default", node.declaration);
    case "TSExportAssignment":
      return named(WHOLE, node.expression);
    case "TSImportEqualsDeclaration":
      return isExport(up?.node) ? { kind: "export", name: node.id.name } : undefined;
    case "ExportAllDeclaration":
      return {
        kind: "export",
        name: (node.exported && spelledName(node.exported)) ?? `export * from ${node.source.raw}`,
      };
    case "ExportNamedDeclaration":
      return node.declaration
        ? undefined
        : { kind: "export", name: `export {…}${node.source ? ` from ${node.source.raw}` : ""}`, bindings: [] };
    case "ExportSpecifier":
      return { kind: "export", name: spelledName(node.exported) ?? "" };
    default:
      return undefined;
  }
}

function named(name: string, expression: Node | null): Declaration {
  const value = expression && unwrap(expression);
  if (isFunction(value)) return { kind: "function", name, value };
  return { kind: value?.type === "ClassExpression" ? "class" : "variable", name, value };
}

function member(
  { key, computed }: { key: Node; computed: boolean },
  { source }: File,
  value?: Node | null,
): Declaration {
  return {
    kind: "member",
    name: keyName(key, computed) ?? `[${source.slice(key.range)}]`,
    value: value && unwrap(value),
  };
}

function variable(node: TSESTree.VariableDeclarator, list: Place, file: File): Declaration | undefined {
  const statement = list.up && isExport(list.up.node) ? list.up : list;
  const holder = statement.up?.node;
  if (!holder || list.node.type !== "VariableDeclaration") return undefined;
  const bindings = boundNames(node.id);
  const { kind, name, value } = named(bindings.join(", "), node.init);
  const isModuleLevel = holder.type === "Program" || holder.type === "TSModuleBlock" || isScriptBlock(holder);
  // As in TypeScript, a comment before `const a = 1, b = 2` is the first variable's.
  const { declarations } = list.node;
  const start = (node === declarations[0] ? statement.node : node).range[0];
  const end = (node === declarations.at(-1) ? statement.node : node).range[1];
  const isWrapped = !isModuleLevel && kind === "variable";
  if (holder.type.startsWith("For") || (isWrapped && !wrapsFunction(value, start, file))) return undefined;
  return { kind, name, value, bindings, range: [start, end], isWrapped };
}

function wrapsFunction(value: Node | null | undefined, start: number, file: File): boolean {
  if (value?.type !== "CallExpression") return false;
  return (
    takesFunction(value) ||
    WRAPPERS.test(calledName(value)) ||
    (docsBefore(start, undefined, file.source).length > 0 && namesFunction(value, file))
  );
}

function assignment(expression: Node): Declaration | undefined {
  if (expression.type !== "AssignmentExpression" || expression.operator !== "=") return undefined;
  const exported = commonJsName(expression.left);
  const path = memberPath(expression.left);
  const bindings = path.slice(-1);
  if (exported !== undefined) return { ...named(exported, expression.right), bindings };
  if (path.at(-2) !== "prototype") return undefined;
  return { kind: "member", name: path.toSpliced(-2, 1).join("."), value: unwrap(expression.right), bindings };
}

function call(statement: TSESTree.ExpressionStatement, file: File): Declaration | undefined {
  const { expression } = statement;
  const value = unwrap(
    expression.type === "UnaryExpression" && expression.operator === "void" ? expression.argument : expression,
  );
  if (value.type !== "CallExpression") return undefined;
  // A name passed to a call may or may not be a function, so that takes a doc comment to say it is meant as an element.

  const isDocumented = () => docsBefore(statement.range[0], undefined, file.source).length > 0;
  if (!takesFunction(value) && !(isDocumented() && takesFunctionByName(value, file))) return undefined;

  const callee = memberPath(value.callee.type === "CallExpression" ? value.callee.callee : value.callee)
    .filter(Boolean)
    .join(".");
  const [first] = value.arguments;
  const label = first && first.type !== "Identifier" ? spelledName(first) : undefined;
  return { kind: "call", name: `${callee}(${label === undefined ? "…" : JSON.stringify(label)})`, value, bindings: [] };
}

/** Looks along a chain of calls, and into wrappers such as `get("/", guarded(() => {}))`. */
function takesFunction(outermost: Node): boolean {
  const pending = [outermost];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (isFunction(node)) return true;
    if (node.type === "MemberExpression") pending.push(node.object);
    if (node.type === "CallExpression") for (const part of [node.callee, ...node.arguments]) pending.push(part);
  }
  return false;
}

function takesFunctionByName(call: TSESTree.CallExpression, file: File): boolean {
  const { callee, arguments: args } = call;
  if (isLogger(callee)) return false;
  const [first] = args;
  const last = args.at(-1);
  const isRegistration =
    first?.type === "Literal" &&
    typeof first.value === "string" &&
    (last?.type === "Identifier" || last?.type === "MemberExpression");
  return isRegistration || namesFunction(call, file);
}

function namesFunction({ arguments: args }: TSESTree.CallExpression, { ast }: File): boolean {
  return args.some((each) => each.type === "Identifier" && functionNamesOf(ast).has(each.name));
}
