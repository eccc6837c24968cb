import type { TSESTree } from "@typescript-eslint/utils";
import type { Comment, Range } from "../comments/lines.js";
import { TARGETS, type Target } from "../vocabulary/names.js";
import type { Node } from "./source.js";
import { isFunction, type FunctionNode } from "./syntax.js";

export type Kind = Target | "export" | "call";

/** A part of a file that can have stages. */
export interface Element {
  readonly kind: Kind;
  readonly name: string;
  readonly bindings: readonly string[];
  readonly node: Node;
  readonly value: Node | undefined;
  readonly parent: Element | undefined;
  /** In source order. Reading this, `bodies`, `decorators` or `literals` is what walks the element's syntax. */
  readonly children: readonly Element[];
  /** The child whose code or doc comments hold an offset. For a few offsets this walks only the syntax near them. */
  readonly childAt: (offset: number) => Element | undefined;
  /** The element's code, with `export` and decorators. */
  readonly code: Range;
  /** The code and the doc comments before it. */
  readonly range: Range;
  /** The offsets before which a doc comment is the element's: its start, and after `export` or a decorator. */
  readonly anchors: readonly number[];
  readonly docs: readonly Comment[];
  /** The functions and static blocks in the element that no nested element holds. */
  readonly bodies: readonly (FunctionNode | TSESTree.StaticBlock)[];
  /** The decorators that no nested element holds. One that is not `isOwn` stands on something that is no element, such as a parameter. */
  readonly decorators: readonly { readonly node: TSESTree.Decorator; readonly isOwn: boolean }[];
  /** The strings and pieces of templates that no nested element holds. Their white space is part of their value. */
  readonly literals: readonly Range[];
  /** Whether the element lies in a function or a call statement, out of other files' sight. */
  readonly isLocal: boolean;
  /**
   * Whether it is a call or a literal's member in such a place: a piece of its parent's code more than a thing of its
   * own.
   */
  readonly isIncidental: boolean;
  /** Whether it is a local that is an element because its value is a call that takes a function. */
  readonly isWrapped: boolean;
  /**
   * Whether it takes tags but no stamps: a link of a chain, a hook's result, or a field that a constructor assigns.
   * Stamp format 1 does not know these. Each is an element only where it has a doc comment.
   */
  readonly isTagOnly: boolean;
  readonly overloadSet: OverloadSet;
}

/** One function with all its signatures, which share this object. Any other element has a set of its own. */
export interface OverloadSet {
  /** In source order, so an implementation is last. */
  readonly signatures: readonly Element[];
}

/** Whether two elements are one, or are signatures of one overloaded function. */
export function isSameFunction(a: Element, b: Element): boolean {
  return a.overloadSet === b.overloadSet;
}

/** Whether an element is the whole file, which is the only one without a parent. */
export function isFile({ kind }: Element): boolean {
  return kind === "file";
}

/** Whether an element declares a way to call a function, without a body. */
export function isSignature({ node, value }: Pick<Element, "node" | "value">): boolean {
  if ((node.type as string) === "JSDocSignature") return true;
  switch (node.type) {
    case "TSDeclareFunction":
    case "TSCallSignatureDeclaration":
    case "TSConstructSignatureDeclaration":
      return true;
    case "TSMethodSignature":
    case "MethodDefinition":
    case "TSAbstractMethodDefinition":
      if (node.kind === "get" || node.kind === "set") return false;
      // A method is a signature unless its value is a function with a body. In Babel, a signature's function has none.
      return !(isFunction(value) && "body" in value);
    default:
      return false;
  }
}

/** Whether an element is a type or a signature that only a JSDoc comment declares. It is no child of its parent. */
export function isInComment({ node }: Element): boolean {
  return node.type.startsWith("JSDoc");
}

/** Whether an element stands for all the signatures of its function, being the first that is written as code. */
export function isFirstSignature(element: Element): boolean {
  return element === element.overloadSet.signatures.find((each) => !isInComment(each));
}

/** The text of an element with all its signatures, and the doc comments before them. */
export function spanOf({ signatures }: OverloadSet): Range {
  const first = signatures[0]?.range;
  const last = signatures.at(-1)?.range;
  if (!first || !last) return [0, 0];
  // In JavaScript, the first signature is an `@overload` comment of the last, which may have other comments above it.
  return [Math.min(first[0], last[0]), last[1]];
}

/** Whether an element is the body behind overload signatures. */
export function isImplementation(element: Element): boolean {
  return element.overloadSet.signatures.length > 1 && !isSignature(element);
}

/**
 * The name that people know an element by, such as `Mailer.send`. An element around it for which `isNamed` is false is
 * left out.
 */
export function pathOf(element: Element, isNamed: (holder: Element) => boolean = () => true): string {
  const names = [element.name];
  for (let holder = namedAfter(element); holder && !isFile(holder); holder = holder.parent) {
    // A tag-only holder is an element only while it has a doc comment, and adding one must not rename what is inside.
    const lendsName = holder.kind !== "export" && !holder.isTagOnly;
    if (lendsName && isNamed(holder)) names.push(holder.name);
  }
  return names.reverse().join(".");
}

/** The element whose name comes before another's in its path. That is mostly its parent. */
function namedAfter({ node, kind, parent, isTagOnly }: Element): Element | undefined {
  // A field is its class's, even where the constructor declares it.
  const isField = node.type === "TSParameterProperty" || (isTagOnly && kind === "member");
  if (isField && parent?.name === "constructor") return parent.parent;
  // The statement `app.get("/a", list).post("/b", add);` is named for its `post`, so its `get` is not named after it.
  const isLinkOfChain = isTagOnly && kind === "call";
  if (isLinkOfChain && parent?.kind === "call") return parent.parent;
  return parent;
}

/** The values of a custom annotation's `targets` that an element answers to. */
export function targetsOf({ kind, node }: Element): readonly Target[] {
  // An export without a declaration of its own may stand for any kind of top-level declaration.
  if (kind === "export") return TARGETS.filter((target) => target !== "file" && target !== "member");
  if (kind === "call") return ["function"];
  // const pay = () => {} is a function and a variable.
  if (node.type === "VariableDeclarator" && kind !== "variable") return [kind, "variable"];
  return [kind];
}

/** Whether standard and legacy decorators are both allowed on an element. */
export function isDecoratable(element: Element): boolean {
  const { node, parent, name } = element;
  if (isEmittedClass(node)) return true;
  const isClassMember = parent !== undefined && isEmittedClass(parent.node);
  if (!isClassMember || name.startsWith("#")) return false;
  if (node.type === "MethodDefinition") return node.kind !== "constructor" && !isSignature(element);
  if (node.type === "PropertyDefinition" || node.type === "AccessorProperty") return !node.declare;
  return false;
}

/** Whether a node declares a class that exists at run time, unlike `declare class`. */
function isEmittedClass(node: Node): boolean {
  return node.type === "ClassDeclaration" && !node.declare;
}

/** An element and those within it, in source order, leaving out the nested ones for which `enters` is false. */
export function* within(root: Element, enters: (element: Element) => boolean = () => true): Generator<Element> {
  const pending = [root];
  for (let element = pending.pop(); element; element = pending.pop()) {
    yield element;
    for (const child of element.children.toReversed()) if (enters(child)) pending.push(child);
  }
}
