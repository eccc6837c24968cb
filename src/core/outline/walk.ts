import type { Doc } from "../comments/doc-tags.js";
import type { Comment, Range } from "../comments/lines.js";
import { docsBefore, fileDocsOf } from "./attachment.js";
import { declarationAt, documentedLinkOf, isExport, type Declaration, type Place } from "./declarations.js";
import { declaresOverload, overloadElementOf } from "./doc-declarations.js";
import { isSignature, type Element, type OverloadSet } from "./elements.js";
import { isLink } from "./links.js";
import { isLeaf, itemsNear, mayBeOverloaded } from "./shortcuts.js";
import { lastStartingBy, type Node, type Parsed, type Source } from "./source.js";
import { decoratorsOf, isFunction } from "./syntax.js";

interface File extends Parsed {
  readonly source: Source;
  /** The doc comments that are the file's own, and so no declaration's. */
  readonly docs: ReadonlySet<Comment>;
  readonly docOf: (comment: Comment) => Doc;
  readonly isTypeScript: boolean;
  /** False in TypeScript, which has real signatures and ignores `@overload`. */
  readonly mayHaveDocOverloads: boolean;
}

/** A node that the walk has reached. */
interface Frame extends Place {
  /** Whether it is inside a function or a call statement. */
  readonly isLocal: boolean;
}

/** What a walk finds in an element, outside its nested elements. */
interface Parts {
  readonly children: LazyElement[];
  readonly bodies: Element["bodies"][number][];
  readonly decorators: Element["decorators"][number][];
  readonly literals: Range[];
}

/** An overload set while the walk still adds signatures to it. */
interface GrowingSet extends OverloadSet {
  readonly signatures: Element[];
}

// After this many walks near an offset, one walk of everything is cheaper.
const MOST_PARTIAL_WALKS = 12;

const LITERAL_MEMBER_HOLDERS = new Set(["ObjectExpression", "TSTypeLiteral"]);

/** The root of a file's elements. */
export function fileElementOf(parsed: Parsed, source: Source, docOf: (comment: Comment) => Doc): Element {
  // .ts, .tsx, .mts or .cts
  const isTypeScript = /\.[cm]?tsx?$/.test(parsed.filename ?? "");
  const file: File = {
    ...parsed,
    source,
    docs: new Set(fileDocsOf(parsed.ast, source, docOf)),
    docOf,
    isTypeScript,
    mayHaveDocOverloads: !isTypeScript && parsed.text.includes("@overload"),
  };
  const declaration: Declaration = { kind: "file", name: "(file)", bindings: [], range: [0, parsed.text.length] };
  // The file is the one element without a parent.
  return new LazyElement(declaration, { node: parsed.ast, isLocal: false }, undefined, file);
}

/** An element whose comments and inside are looked at only when asked about. Most annotations never need the body below them. */
class LazyElement implements Element {
  readonly kind;
  readonly name;
  readonly bindings;
  readonly node;
  readonly value;
  readonly parent;
  readonly code: Range;
  readonly isLocal;
  readonly isIncidental;
  readonly isWrapped;
  readonly isTagOnly;
  readonly #frame: Frame;
  readonly #file: File;
  #parts: Parts | undefined;
  /** The children that partial walks have found, so that a later walk gives the same objects. */
  #foundByPartialWalks: Map<Node, LazyElement> | undefined;
  #partialWalks = 0;
  #overloadSet: GrowingSet | undefined;
  #hasSoughtDocOverloads = false;
  #previous: Element | undefined;
  #anchors: number[] | undefined;
  #docs: readonly Comment[] | undefined;
  #range: Range | undefined;

  constructor(declaration: Declaration, frame: Frame, parent: LazyElement | undefined, file: File) {
    this.kind = declaration.kind;
    this.name = declaration.name;
    this.bindings = declaration.bindings ?? [declaration.name];
    this.node = frame.node;
    this.value = declaration.value ?? undefined;
    this.parent = parent;
    this.code = codeOf(declaration, frame);
    this.isLocal = frame.isLocal;
    this.isIncidental = isIncidental(declaration, frame);
    this.isWrapped = declaration.isWrapped ?? false;
    this.isTagOnly = declaration.isTagOnly ?? false;
    this.#frame = frame;
    this.#file = file;
  }

  get anchors(): readonly number[] {
    if (!this.parent) return [];
    return (this.#anchors ??= anchorsOf(this, this.#frame, this.#file.source));
  }

  get docs(): readonly Comment[] {
    return (this.#docs ??= this.#findDocs());
  }

  /** The doc comments that are about this element. */
  #findDocs(): Comment[] {
    const { source, docs: filesOwn } = this.#file;
    const { parent } = this;
    if (!parent) return [...filesOwn];
    // An element that starts with its parent, as the class in `class {}.run(f)` does, leaves the comments to it.
    const anchors = this.anchors.filter((anchor) => !parent.anchors.includes(anchor));
    const docs = anchors.flatMap((anchor) => docsBefore(anchor, source, () => this.#trailedSibling()));
    return docs.filter((comment) => !filesOwn.has(comment));
  }

  /** The previous sibling, if a doc comment at the end of its line would be its own, and not this element's. */
  #trailedSibling(): Element | undefined {
    // Walking the parent tells each of its children which sibling comes before it.
    if (this.parent) this.parent.#walked();
    // Stamp format 1 gives the comment after a wrapped or tag-only element to the next element, as in:
    // const save = useCallback(() => {}); /** … */
    if (this.#previous?.isWrapped || this.#previous?.isTagOnly) return undefined;
    return this.#previous;
  }

  /** The code and the doc comments before it. */
  get range(): Range {
    if (this.#range) return this.#range;
    const [codeStart, codeEnd] = this.code;
    // The first doc comment may also lie inside the code, as after `export`.
    const docsStart = this.docs[0]?.range[0] ?? codeStart;
    this.#range = [Math.min(codeStart, docsStart), codeEnd];
    return this.#range;
  }

  get overloadSet(): GrowingSet {
    // Walking the parent joins each of its children to the overloads before it.
    const mayJoinSiblings = !this.#overloadSet && mayBeOverloaded(this.#frame);
    if (mayJoinSiblings && this.parent) this.parent.#walked();
    this.#overloadSet ??= { signatures: [this] };
    if (this.#file.mayHaveDocOverloads && !this.#hasSoughtDocOverloads) this.#addDocOverloads(this.#overloadSet);
    return this.#overloadSet;
  }

  /** Adds the signatures that a JavaScript function's `@overload` comments declare. */
  #addDocOverloads(overloadSet: GrowingSet): void {
    const { signatures } = overloadSet;
    this.#hasSoughtDocOverloads = true;
    const hasOverloadsInCode = signatures.length > 1;
    if (hasOverloadsInCode) return;
    const isFunctionWithBody = isFunction(this.value) && !isSignature(this);
    if (!isFunctionWithBody) return;
    const docs = this.docs.map(this.#file.docOf).filter(declaresOverload);
    signatures.unshift(...docs.map((doc) => overloadElementOf(doc, this, overloadSet)));
  }

  /** The child whose code or doc comments hold an offset. */
  childAt(offset: number): Element | undefined {
    const holds = ({ range }: Element) => range[0] <= offset && offset < range[1];
    // For the first few questions, walking only near the offset is cheaper than walking the whole element.
    if (!this.#parts && this.#partialWalks < MOST_PARTIAL_WALKS) {
      this.#partialWalks += 1;
      return this.#walk(offset).children.findLast(holds);
    }
    const child = this.children[lastStartingBy(this.children, offset)];
    return child && holds(child) ? child : undefined;
  }

  get children() {
    return this.#walked().children;
  }

  get bodies() {
    return this.#walked().bodies;
  }

  get decorators() {
    return this.#walked().decorators;
  }

  get literals() {
    return this.#walked().literals;
  }

  /** The result of walking all of this element, which is done once. */
  #walked(): Parts {
    if (this.#parts) return this.#parts;
    const parts = this.#walk();
    parts.children.forEach((child, index) => child.#follow(parts.children[index - 1]));
    // No walk follows this one, so nothing will look these up again.
    this.#foundByPartialWalks = undefined;
    this.#parts = parts;
    return parts;
  }

  /**
   * Walks down to the nested elements and no further: everywhere, or only `near` an offset. It keeps its own stack, so
   * depth is no limit.
   */
  #walk(near?: number): Parts {
    const parts: Parts = { children: [], bodies: [], decorators: [], literals: [] };
    const isPartialWalk = near !== undefined;
    const pending = [this.#frame];
    for (let frame = pending.pop(); frame; frame = pending.pop()) {
      const child = this.#childDeclaredAt(frame, isPartialWalk);
      if (child) {
        parts.children.push(child);
        continue;
      }
      this.#notePart(frame, parts);
      // What is inside a function or a call statement is local.
      const isLocal = frame.isLocal || isBody(frame.node) || this.kind === "call";
      for (const node of nodesToWalkIn(frame.node, near, this.#file)) pending.push({ node, up: frame, isLocal });
    }
    parts.children.sort((a, b) => a.code[0] - b.code[0]);
    return parts;
  }

  /** The nested element that the node of a frame declares, if it declares one. */
  #childDeclaredAt(frame: Frame, isPartialWalk: boolean): LazyElement | undefined {
    const { node } = frame;
    // These two nodes are this element itself.
    if (node === this.node || node === this.value) return undefined;
    const declaration = declarationAt(frame, this.#file);
    if (!declaration) return undefined;
    // A child that a partial walk has found is kept, so that a later walk gives the same object.
    const child = this.#foundByPartialWalks?.get(node) ?? new LazyElement(declaration, frame, this, this.#file);
    if (isPartialWalk) (this.#foundByPartialWalks ??= new Map()).set(node, child);
    return child;
  }

  /** Adds a node to the parts, if it is a function, a decorator or a string. */
  #notePart({ node, up }: Frame, parts: Parts): void {
    if (isBody(node)) {
      parts.bodies.push(node);
    } else if (node.type === "Decorator") {
      parts.decorators.push({ node, isOwn: isDecoratedBy(this, up?.node) });
    } else if (node.type === "TemplateElement" || (node.type === "Literal" && typeof node.value === "string")) {
      parts.literals.push(node.range);
    }
  }

  /** Notes the previous sibling. If this is a further overload of that, they share a set. Otherwise it starts one. */
  #follow(previous: LazyElement | undefined): void {
    this.#previous = previous;
    // An element that cannot be overloaded may have been asked for its set before its parent was walked. It keeps that.
    if (this.#overloadSet) return;
    const isFurtherOverload = previous !== undefined && continuesOverloads(this, previous);
    this.#overloadSet = isFurtherOverload ? previous.overloadSet : { signatures: [] };
    this.#overloadSet.signatures.push(this);
  }
}

/** The children of a node that the walk has to visit. With an offset in `near`, a list gives only those near it. */
function nodesToWalkIn(node: Node, near: number | undefined, file: File): Node[] {
  if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    // A documented call in a chain is an element of its own, so it is walked apart from the calls before it.
    const link = documentedLinkOf(node, file);
    if (link) return [node.callee.object, link];
  }
  const nodes: Node[] = [];
  for (const key of file.visitorKeys[node.type] ?? []) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (!Array.isArray(child)) {
      if (child && !isLeaf(child)) nodes.push(child);
      continue;
    }
    const items = near === undefined ? child : itemsNear(near, child);
    for (const item of items) if (item && !isLeaf(item)) nodes.push(item);
  }
  return nodes;
}

/** Whether a node is a function or a static block. */
function isBody(node: Node): node is Element["bodies"][number] {
  return isFunction(node) || node.type === "StaticBlock";
}

/** The range of an element's code, with its `export` and its decorators. */
function codeOf(declaration: Declaration, { node, up }: Place): Range {
  // The `a` of `export { a, b }` is only one part of its statement.
  const followsExport = up !== undefined && isExport(up.node) && node.type !== "ExportSpecifier";
  const nodeWithExport = followsExport ? up.node : node;
  const [start, end] = declaration.range ?? nodeWithExport.range;
  // Parsers leave decorators that precede `export` out of the node's range.
  const [decorator] = decoratorsOf(node);
  return [Math.min(start, decorator?.range[0] ?? start), end];
}

/**
 * Whether a declaration is only a piece of the function or call around it: a call statement, or a member of an object
 * or type literal.
 */
function isIncidental({ kind }: Declaration, { node, up, isLocal }: Frame): boolean {
  if (!isLocal || isLink(node)) return false;
  return kind === "call" || LITERAL_MEMBER_HOLDERS.has(up?.node.type ?? "");
}

/** Whether an element is the next signature, or the implementation, of the function that its previous sibling declares. */
function continuesOverloads(element: Element, previous: Element): boolean {
  if (previous.name !== element.name || !isSignature(previous)) return false;
  if (isStatic(previous) !== isStatic(element)) return false;
  return isSignature(element) || isFunction(element.value);
}

function isStatic({ node }: Element): boolean {
  return "static" in node && node.static;
}

/** Whether the node that a decorator stands on is an element itself, and not one of its parameters, say. */
function isDecoratedBy({ node, value }: Element, decorated: Node | undefined): boolean {
  if (decorated === node || decorated === value) return true;
  // constructor(@Inject() private db: Db) {}
  return node.type === "TSParameterProperty" && decorated === node.parameter;
}

/** The offsets before which a doc comment is an element's, in order. */
function anchorsOf({ code, node, value }: Element, { up }: Place, source: Source): number[] {
  // In `export const a = 1`, the element's code starts at `export`, its parent node at `const`, and its node at `a`.
  const [codeStart] = code;
  const [nodeStart] = node.range;
  const anchors = [codeStart, nodeStart];
  // export /** here */ const a = 1, b = 2;
  // The code of a later variable, such as `b`, starts with its own node.
  const isFirstVariable = node.type === "VariableDeclarator" && codeStart < nodeStart;
  if (isFirstVariable && up) anchors.push(up.node.range[0]);
  // const a = /** here */ () => {};
  const definition = isFunction(value) || value?.type === "ClassExpression" ? value : undefined;
  // A method's function starts at its parameters, which is no place for a doc comment.
  if (definition && node.type !== "MethodDefinition") anchors.push(definition.range[0]);
  // A doc comment may stand before or after each decorator.
  for (const { range } of [...decoratorsOf(node), ...decoratorsOf(definition)]) {
    anchors.push(range[0], source.nextCode(range[1]));
  }
  return [...new Set(anchors)].sort((a, b) => a - b);
}
