import type { TSESTree } from "@typescript-eslint/utils";
import type { Range } from "../comments/lines.js";
import { docsBefore } from "./attachment.js";
import type { Kind } from "./elements.js";
import { hasDocBeforeDot, isLink, linkOf } from "./links.js";
import { commonJsName, functionNamesOf } from "./module.js";
import type { Node, Source } from "./source.js";
import {
  boundNames,
  calledName,
  isFunction,
  isHookCall,
  isLogger,
  isScriptBlock,
  keyName,
  memberPath,
  spelledName,
  unwrap,
} from "./syntax.js";

/** The name of the element that `export =` is, for which an import of the whole module stands. */
export const WHOLE_MODULE = "export=";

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
  readonly isTagOnly?: boolean;
}

interface File {
  readonly ast: TSESTree.Program;
  readonly source: Source;
  readonly isTypeScript: boolean;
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
      return up && declaredVariable(node, up, file);
    case "ExpressionStatement":
      if (node.expression.type === "AssignmentExpression") return declaredByAssignment(node.expression, place, file);
      return declaredByCall(node, file);
    case "CallExpression":
      return isLink(node) ? declaredLink(node) : undefined;

    case "Property":
      return up?.node.type === "ObjectExpression" ? declaredMember(node, file, node.value) : undefined;
    case "MethodDefinition":
    case "PropertyDefinition":
    case "AccessorProperty":
    case "TSAbstractMethodDefinition":
    case "TSAbstractPropertyDefinition":
    case "TSAbstractAccessorProperty":
      return declaredMember(node, file, node.value);
    case "TSPropertySignature":
    case "TSMethodSignature":
      return declaredMember(node, file);
    case "TSEnumMember":
      return declaredMember({ key: node.id, computed: false }, file);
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
      // export default function () {} is the element of that function.
      if (/Declaration$|^TSDeclareFunction$/.test(node.declaration.type)) return undefined;
      return declaredValue("default", node.declaration);
    case "TSExportAssignment":
      // `export = value` has no name of its own, and stands for the whole module.
      return declaredValue(WHOLE_MODULE, node.expression);
    case "TSImportEqualsDeclaration":
      return isExport(up?.node) ? { kind: "export", name: node.id.name } : undefined;
    case "ExportAllDeclaration": {
      const alias = node.exported && spelledName(node.exported);
      return { kind: "export", name: alias ?? `export * from ${node.source.raw}` };
    }
    case "ExportNamedDeclaration": {
      if (node.declaration) return undefined;
      const from = node.source ? ` from ${node.source.raw}` : "";
      return { kind: "export", name: `export {…}${from}`, bindings: [] };
    }
    case "ExportSpecifier":
      return { kind: "export", name: spelledName(node.exported) ?? "" };
    default:
      return undefined;
  }
}

/** A name that is given a value, which makes it a function, a class or a variable. */
function declaredValue(name: string, expression: Node | null): Declaration {
  const value = expression && unwrap(expression);
  if (isFunction(value)) return { kind: "function", name, value };
  if (value?.type === "ClassExpression") return { kind: "class", name, value };
  return { kind: "variable", name, value };
}

/** A member of a class, object, interface or enum. A computed key is named by its source, as in `[Symbol.iterator]`. */
function declaredMember(
  { key, computed }: { key: Node; computed: boolean },
  file: File,
  value?: Node | null,
): Declaration {
  const name = keyName(key, computed) ?? `[${file.source.slice(key.range)}]`;
  return { kind: "member", name, value: value && unwrap(value) };
}

/** Any variable of a module is an element. A local one is if it holds a function, a class, or certain calls. */
function declaredVariable(node: TSESTree.VariableDeclarator, list: Place, file: File): Declaration | undefined {
  // `list` is the `const a = 1, b = 2` that holds the variable. Its statement takes in an `export` before it.
  const statement = list.up && isExport(list.up.node) ? list.up : list;
  const block = statement.up?.node;
  if (!block || list.node.type !== "VariableDeclaration") return undefined;
  // for (const row of rows)
  if (block.type.startsWith("For")) return undefined;

  // The first variable takes in the start of the statement, and the last its end. So, as in TypeScript, a comment
  // before `const a = 1, b = 2` is the first variable's.
  const { declarations } = list.node;
  const start = node === declarations[0] ? statement.node.range[0] : node.range[0];
  const end = node === declarations.at(-1) ? statement.node.range[1] : node.range[1];
  const bindings = boundNames(node.id);
  const declared: Declaration = { ...declaredValue(bindings.join(", "), node.init), bindings, range: [start, end] };

  const isModuleLevel = block.type === "Program" || block.type === "TSModuleBlock" || isScriptBlock(block);
  const holdsFunctionOrClass = declared.kind !== "variable";
  if (isModuleLevel || holdsFunctionOrClass) return declared;
  return declaredWrappedLocal(declared, start, file);
}

/** The element for a local variable that starts at an offset, if its value is a call that wraps a function. */
function declaredWrappedLocal(declared: Declaration, start: number, file: File): Declaration | undefined {
  const { value } = declared;
  if (value?.type !== "CallExpression") return undefined;
  // const save = useCallback(() => {});
  if (takesFunction(value) || WRAPPERS.test(calledName(value))) return { ...declared, isWrapped: true };
  // The result of any other call needs a doc comment to be an element.
  if (!isDocumentedAt(start, file)) return undefined;
  // const save = guarded(store);
  if (namesFunction(value, file)) return { ...declared, isWrapped: true };
  // const save = useMutation({ mutationFn });
  if (isHookCall(value)) return { ...declared, isWrapped: true, isTagOnly: true };
  return undefined;
}

/**
 * The element that an assignment declares: a CommonJS export, a member of a prototype, or a field that a constructor
 * sets.
 */
function declaredByAssignment(
  { left, operator, right }: TSESTree.AssignmentExpression,
  statement: Place,
  file: File,
): Declaration | undefined {
  if (operator !== "=") return undefined;
  const path = memberPath(left);
  const bindings = path.slice(-1);
  // exports.pay = …
  const exported = commonJsName(left);
  if (exported !== undefined) return { ...declaredValue(exported, right), bindings };
  // Till.prototype.pay = …
  const value = unwrap(right);
  if (path.at(-2) === "prototype") {
    const withoutPrototype = path.toSpliced(-2, 1);
    return { kind: "member", name: withoutPrototype.join("."), value, bindings };
  }
  // `this.total = 0` declares a field only in JavaScript, in a constructor, and under a doc comment.
  const [holder, name] = path;
  const isFieldOfThis = path.length === 2 && holder === "this";
  if (file.isTypeScript || !isFieldOfThis || !name) return undefined;
  if (!isDocumentedAt(statement.node.range[0], file) || !isInConstructor(statement)) return undefined;
  return { kind: "member", name, value, isTagOnly: true };
}

/** Whether `this` at a place is the object that a class's constructor, or a function such as `function Cart`, makes. */
function isInConstructor(start: Place): boolean {
  for (let place = start.up; place; place = place.up) {
    const { node, up } = place;
    if (node.type === "FunctionDeclaration") return /^[A-Z]/.test(node.id?.name ?? "");
    if (node.type === "FunctionExpression") {
      return up?.node.type === "MethodDefinition" && up.node.kind === "constructor";
    }
    if (node.type === "ClassBody") return false;
  }
  return false;
}

/** The element for a statement such as `it("pays", () => {})`, which is there to register a function. */
function declaredByCall(statement: TSESTree.ExpressionStatement, file: File): Declaration | undefined {
  const { expression } = statement;
  const isVoided = expression.type === "UnaryExpression" && expression.operator === "void";
  const value = unwrap(isVoided ? expression.argument : expression);
  if (value.type !== "CallExpression") return undefined;
  // A name passed to a call may or may not be a function, so such a call is an element only with a doc comment.
  const registersFunction =
    takesFunction(value) || (isDocumentedAt(statement.range[0], file) && takesFunctionByName(value, file));
  return registersFunction ? { kind: "call", name: nameOfCall(value), value, bindings: [] } : undefined;
}

/** One link of a chain, such as `.post("/orders", create)`. */
export function declaredLink(link: TSESTree.CallExpression): Declaration {
  return { kind: "call", name: nameOfCall(link), value: link, bindings: [], isTagOnly: true };
}

/** The last link of a chain of calls, if that is an element: it has a doc comment, and takes a function. */
export function documentedLinkOf(call: TSESTree.CallExpression, file: File): Node | undefined {
  const link = hasDocBeforeDot(call, file.source) ? linkOf(call, file.source) : undefined;
  if (link && (takesFunction(link) || takesFunctionByName(link, file))) return link;
  return undefined;
}

/** A call's name with its first argument, if that is written out: `app.get("/orders")`, or else `load(…)`. */
function nameOfCall(call: TSESTree.CallExpression): string {
  // test.each(rows)("pays", () => {});
  const callee = call.callee.type === "CallExpression" ? call.callee.callee : call.callee;
  const name = memberPath(callee).filter(Boolean).join(".");
  const [first] = call.arguments;
  // `spelledName` would give a variable's name, which is not the value that is passed.
  const label = first && first.type !== "Identifier" ? spelledName(first) : undefined;
  return label === undefined ? `${name}(…)` : `${name}(${JSON.stringify(label)})`;
}

function isDocumentedAt(offset: number, { source }: File): boolean {
  return docsBefore(offset, source).length > 0;
}

/** Whether a function is written in a chain of calls, or in a wrapper there, as in `get("/", guarded(() => {}))`. */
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

/** Whether a call is handed the name of what looks like a function. */
function takesFunctionByName(call: TSESTree.CallExpression, file: File): boolean {
  // A logging call has the shape of the route below, as in `console.log("total", sum)`, but only prints its arguments.
  if (isLogger(call.callee)) return false;
  // app.get("/orders", orders.list);
  const [first] = call.arguments;
  const last = call.arguments.at(-1);
  const opensWithText = first?.type === "Literal" && typeof first.value === "string";
  const endsWithName = last?.type === "Identifier" || last?.type === "MemberExpression";
  return (opensWithText && endsWithName) || namesFunction(call, file);
}

/** Whether one of a call's arguments is a function of the module, or an import. */
function namesFunction({ arguments: given }: TSESTree.CallExpression, { ast }: File): boolean {
  return given.some((each) => each.type === "Identifier" && functionNamesOf(ast).has(each.name));
}
