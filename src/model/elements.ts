import type { TSESTree } from "@typescript-eslint/utils";
import type { Comment, Range } from "../comments/lines.js";
import { TARGETS, type Target } from "../vocabulary/names.js";
import { declarationAt, isExport, type Declaration, type Kind, type Place } from "./declarations.js";
import { lastStartingBy, type Node, type Parsed, type Source } from "./source.js";
import { isFunction, type FunctionNode } from "./syntax.js";

/** A part of a file that can have stages. */
export interface Element {
  readonly kind: Kind;
  readonly name: string;
  readonly bindings: readonly string[];
  readonly node: Node;
  readonly value: Node | undefined;
  readonly parent: Element | undefined;
  readonly children: Element[];
  /** The element's code, with `export` and decorators. */
  readonly code: Range;
  /** The code and the doc comments before it. */
  range: Range;
  readonly docs: Comment[];
  /** The functions and static blocks in the element that no nested element holds. */
  readonly bodies: (FunctionNode | TSESTree.StaticBlock)[];
  /** Whether the element lies in a function or a call statement, out of other files' sight. */
  readonly isLocal: boolean;
  /** Whether it is a call or a literal's member in such a place: a piece of its parent's code more than a thing of its own. */
  readonly isIncidental: boolean;
  /** All signatures of an overloaded function, the implementation last; otherwise just the element. */
  signatures: Element[];
}

export interface Outline {
  readonly file: Element;
  /** Every element in source order, the file first. */
  readonly elements: readonly Element[];
  /** The element that code starting at an offset begins, or continues after `export` or a decorator. */
  readonly anchors: ReadonlyMap<number, Element>;
  /** The outermost element that ends at an offset. */
  readonly ends: ReadonlyMap<number, Element>;
  readonly decorators: readonly { readonly node: TSESTree.Decorator; readonly element: Element | undefined }[];
  /** Template and string literals, whose white space is part of their value. */
  readonly literals: readonly Range[];
}

interface Frame extends Place {
  readonly element: Element;
  readonly inFunction: boolean;
}

const LITERAL_MEMBER_HOLDERS = new Set(["ObjectExpression", "TSTypeLiteral"]);

/** The one walk over a file's syntax tree. It keeps its own stack, so depth is no limit. */
export function outlineOf({ ast, text, visitorKeys }: Parsed, source: Source): Outline {
  const whole = { ast, source };
  const file = createElement({ kind: "file", name: "(file)", bindings: [], range: [0, text.length] }, { node: ast });
  const elements = [file];
  const anchors = new Map<number, Element>();
  const ends = new Map<number, Element>();
  const decorators: Outline["decorators"][number][] = [];
  const literals: Range[] = [];

  const pending: Frame[] = [{ node: ast, element: file, inFunction: false }];
  for (let frame = pending.pop(); frame; frame = pending.pop()) {
    const { node } = frame;
    let { element, inFunction } = frame;
    const declaration = node === element.value ? undefined : declarationAt(frame, whole);
    if (declaration) {
      element = createElement(declaration, frame, element, inFunction);
      elements.push(element);
      for (const offset of anchorsOf(element, frame, source)) if (!anchors.has(offset)) anchors.set(offset, element);
      if (!ends.has(element.code[1])) ends.set(element.code[1], element);
      inFunction ||= element.kind === "call";
    }

    if (isFunction(node) || node.type === "StaticBlock") {
      element.bodies.push(node);
      inFunction = true;
    } else if (node.type === "Decorator") {
      const decorated = frame.up?.node;
      decorators.push({ node, element: isDecoratedBy(element, decorated) ? element : undefined });
    } else if (node.type === "TemplateElement" || (node.type === "Literal" && typeof node.value === "string")) {
      literals.push(node.range);
    }

    for (const key of visitorKeys[node.type] ?? []) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
      if (Array.isArray(child)) {
        for (const each of child) if (each) pending.push({ node: each, up: frame, element, inFunction });
      } else if (child) {
        pending.push({ node: child, up: frame, element, inFunction });
      }
    }
  }

  // The sort is stable, which keeps a parent before a child that starts with it.
  elements.sort((a, b) => a.code[0] - b.code[0]);
  for (const element of elements) adopt(element);
  decorators.sort((a, b) => a.node.range[0] - b.node.range[0]);
  return { file, elements, anchors, ends, decorators, literals };
}

function createElement(declaration: Declaration, { node, up }: Place, parent?: Element, isLocal = false): Element {
  const { kind, name, bindings = [name], value } = declaration;
  const outer = up && isExport(up.node) && node.type !== "ExportSpecifier" ? up.node : node;
  const [start, end] = declaration.range ?? outer.range;
  // Parsers leave decorators that precede `export` out of the node's range.
  const code: Range = [Math.min(start, decoratorsOf(node)[0]?.range[0] ?? start), end];
  const isIncidental = isLocal && (kind === "call" || LITERAL_MEMBER_HOLDERS.has(up?.node.type ?? ""));
  return {
    kind,
    name,
    bindings,
    node,
    value: value ?? undefined,
    parent,
    children: [],
    code,
    range: code,
    docs: [],
    bodies: [],
    isLocal,
    isIncidental,
    signatures: [],
  };
}

function decoratorsOf(node: Node | undefined): readonly TSESTree.Decorator[] {
  // Only some parsers set the property where there is no decorator.
  return (node as { decorators?: TSESTree.Decorator[] } | undefined)?.decorators ?? [];
}

function isDecoratedBy({ node, value }: Element, decorated: Node | undefined): boolean {
  return (
    decorated === node || decorated === value || (node.type === "TSParameterProperty" && decorated === node.parameter)
  );
}

function anchorsOf({ code, node, value }: Element, { up }: Place, source: Source): number[] {
  const anchors = [code[0], node.range[0]];
  if (node.type === "VariableDeclarator" && up && code[0] < node.range[0]) anchors.push(up.node.range[0]);
  const definition = isFunction(value) || value?.type === "ClassExpression" ? value : undefined;
  // A method's function starts at its parameters, which is no place for a doc comment.
  if (definition && node.type !== "MethodDefinition") anchors.push(definition.range[0]);
  for (const { range } of [...decoratorsOf(node), ...decoratorsOf(definition)])
    anchors.push(range[0], source.nextCode(range[1]));
  return anchors;
}

/** Adds an element to its parent's children, and to the overloads of the sibling before it. */
function adopt(element: Element): void {
  const previous = element.parent?.children.at(-1);
  const continues =
    previous && isSignature(previous) && previous.name === element.name && isStatic(previous) === isStatic(element);
  element.signatures = continues && (isSignature(element) || isFunction(element.value)) ? previous.signatures : [];
  element.signatures.push(element);
  element.parent?.children.push(element);
}

function isStatic({ node }: Element): boolean {
  return "static" in node && node.static;
}

/** Whether an element declares a way to call a function, without a body. */
export function isSignature({ node, value }: Element): boolean {
  switch (node.type) {
    case "TSDeclareFunction":
    case "TSCallSignatureDeclaration":
    case "TSConstructSignatureDeclaration":
      return true;
    case "TSMethodSignature":
    case "MethodDefinition":
    case "TSAbstractMethodDefinition":
      return node.kind !== "get" && node.kind !== "set" && !(isFunction(value) && "body" in value);
    default:
      return false;
  }
}

/** Whether an element is the body behind overload signatures. */
export function isImplementation(element: Element): boolean {
  return element.signatures.length > 1 && !isSignature(element);
}

/** The innermost element whose code or doc comments hold an offset. */
export function elementAt({ file, elements }: Outline, offset: number): Element {
  let element = elements[lastStartingBy(elements, offset)];
  while (element && element.range[1] <= offset) element = element.parent;
  return element ?? file;
}

/** The name that people know an element by, such as `Mailer.send`. */
export function pathOf(element: Element): string {
  const names = [element.name];
  let parent = element.node.type === "TSParameterProperty" ? element.parent?.parent : element.parent;
  for (; parent?.parent; parent = parent.parent) if (parent.kind !== "export") names.push(parent.name);
  return names.reverse().join(".");
}

/** The values of a custom annotation's `targets` that an element answers to. */
export function targetsOf({ kind, node }: Element): readonly Target[] {
  // What a re-export stands for is declared in another file.
  if (kind === "export") return TARGETS.filter((target) => target !== "file" && target !== "member");
  if (kind === "call") return ["function"];
  return node.type === "VariableDeclarator" && kind !== "variable" ? [kind, "variable"] : [kind];
}

/** Whether standard and legacy decorators are both allowed on an element. */
export function isDecoratable(element: Element): boolean {
  const { node, parent, name } = element;
  const isRealClass = (each: Node | undefined) => each?.type === "ClassDeclaration" && !each.declare;
  if (node.type === "MethodDefinition")
    return isRealClass(parent?.node) && node.kind !== "constructor" && !isSignature(element) && !name.startsWith("#");
  if (node.type === "PropertyDefinition" || node.type === "AccessorProperty")
    return isRealClass(parent?.node) && !node.declare && !name.startsWith("#");
  return isRealClass(node);
}
