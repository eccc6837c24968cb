import type { ParserServicesWithTypeInformation, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Annotation } from "../core/model/annotations.js";
import type { Element } from "../core/outline/elements.js";
import type { Node } from "../core/outline/source.js";
import { keyName, spelledName, unwrap } from "../core/outline/syntax.js";
import { unfinishedElementFor, type DeclaringFile } from "./declared.js";
import { namesOfKey, propertyOf, wellKnownOf } from "./keys.js";
import { argumentsOf, isPresent, mayTake, shadows } from "./overloads.js";
import type { ProgramIndex, Suspect } from "./program-index.js";
import { docTagsOf } from "./skeleton.js";
import { optionsFor, type Filling } from "./unions.js";

/** An unfinished element that some code refers to, and the annotation that makes it so. */
export interface Flaw {
  readonly element: Element;
  readonly annotation: Annotation;
  readonly file: DeclaringFile;
}

// Spelt out, as importing TypeScript would slow every lint. The type makes the compiler check the value.
const ALIAS: ts.SymbolFlags.Alias = 2097152;
const MAY_BE_CONSTANT =
  /^(?:Identifier|Literal|CallExpression|MemberExpression|TemplateLiteral|TSTypeQuery|TSTypeReference)$/;

/** The overload signatures that a declaration is, or that its `@overload` comments give it. */
function signaturesIn(declaration: ts.Node): ts.Node[] {
  if (!("parameters" in declaration)) return [];
  if (!("body" in declaration && declaration.body)) return [declaration];
  return docTagsOf(declaration).flatMap((tag) => (tag.tagName.text === "overload" && tag.typeExpression) || []);
}

/** Finds what is unfinished about the things that one file's code refers to. */
export class Resolver {
  readonly #services: ParserServicesWithTypeInformation;
  readonly #index: ProgramIndex;
  readonly #matters: (flaw: Flaw) => boolean;

  constructor(services: ParserServicesWithTypeInformation, index: ProgramIndex, matters: (flaw: Flaw) => boolean) {
    this.#services = services;
    this.#index = index;
    this.#matters = matters;
  }

  get #checker(): ts.TypeChecker {
    return this.#services.program.getTypeChecker();
  }

  /** Nodes of a Vue or Svelte template have no counterpart. */
  #tsNode(node: Node): ts.Node | undefined {
    return this.#services.esTreeNodeToTSNodeMap.get(node);
  }

  #typeOf(node: Node): ts.Type | undefined {
    const tsNode = this.#tsNode(node);
    return tsNode && this.#checker.getTypeAtLocation(tsNode);
  }

  /**
   * Whether a use of this name can be of something unfinished. A call cannot if its arguments rule out each unfinished
   * overload.
   */
  mayBeUnfinished(name: string, call?: Node): boolean {
    const given = argumentsOf(call);
    return this.#index.suspectsNamed(name).some((suspect) => !given || this.#mayPick(suspect, given));
  }

  #mayPick({ element, flaws, functionOf }: Suspect, given: readonly Node[]): boolean {
    const own = functionOf(element);
    if (
      !own ||
      element.overloadSet.signatures.length === 1 ||
      flaws.some((flaw) => flaw.element !== element || flaw.content !== "Api")
    ) {
      return true;
    }
    if (!mayTake(own, given.length)) return false;
    // Of the overloads that fit, a call goes to the first.
    const earlier = element.overloadSet.signatures
      .slice(0, element.overloadSet.signatures.indexOf(element))
      .flatMap((each) => functionOf(each) ?? []);
    const isShadowed = earlier.some((each) => shadows(each, own, given.length, this.#checker));
    return !isShadowed || !given.every((argument) => this.#isPresent(argument));
  }

  /** A constant's type takes a check of its whole initialiser, whose outermost syntax may say enough. */
  #isPresent(argument: Node): boolean {
    const declaration = argument.type === "Identifier" ? this.symbolsOf(argument)[0]?.valueDeclaration : undefined;
    const node: Node | undefined = declaration && this.#services.tsNodeToESTreeNodeMap.get(declaration);
    const isInferred = node?.type === "VariableDeclarator" && node.parent.kind === "const" && !node.id.typeAnnotation;
    return [isInferred ? node.init : null, argument].some(
      (value) => value && isPresent(value, (each) => this.#typeOf(each)),
    );
  }

  /** What a name refers to, and each re-export on the way there. */
  symbolsOf(name: Node): ts.Symbol[] {
    const node = this.#tsNode(name);
    const isShorthand = name.parent?.type === "Property" && name.parent.shorthand;
    const symbol =
      node &&
      ((isShorthand ? this.#checker.getShorthandAssignmentValueSymbol(node.parent) : undefined) ??
        this.#checker.getSymbolAtLocation(node));
    return this.#withTargets(symbol);
  }

  /** The names that a key stands for. Only one that is computed from a name needs the checker. */
  namesOf(key: Node, computed: boolean): string[] {
    const spelt = keyName(key.type === "TSLiteralType" ? key.literal : key, computed);
    if (spelt !== undefined) return [spelt];
    return MAY_BE_CONSTANT.test(unwrap(key).type) ? namesOfKey(this.#typeOf(key)) : [];
  }

  /** The property that a key in a destructuring pattern reads. */
  destructured(property: TSESTree.Property, name: string): ts.Symbol[] {
    const pattern = this.#tsNode(property.parent);
    if (!pattern) return [];
    const type =
      "properties" in pattern
        ? this.#checker.getTypeOfAssignmentPattern(pattern as ts.AssignmentPattern)
        : this.#checker.getTypeAtLocation(pattern);
    return this.#propertiesOf(type, name);
  }

  /** The property that an object literal's member or a JSX attribute fills in, for each type that it may be of. */
  expected(member: TSESTree.Property | TSESTree.JSXAttribute, name: string): ts.Symbol[][] {
    const holder = this.#tsNode(member)?.parent;
    const all = this.#optionsOf(holder && this.#checker.getContextualType(holder as ts.Expression));
    const having = all.filter((option) => propertyOf(option, name));
    const options = having.length > 1 ? optionsFor(this.#fillingOf(member.parent), having, this.#checker) : having;
    return options.map((option) => this.#withTargets(propertyOf(option, name)));
  }

  #fillingOf(holder: Node): Filling {
    const properties = "properties" in holder ? holder.properties : [];
    const members = holder.type === "JSXOpeningElement" ? holder.attributes : properties;
    const keys = new Map<string, () => ts.Type | undefined>();
    for (const member of members) {
      if (member.type !== "Property" && member.type !== "JSXAttribute") continue;
      const name = member.type === "Property" ? keyName(member.key, member.computed) : spelledName(member.name);
      if (name !== undefined) keys.set(name, () => this.#typeOfValue(member.value));
    }
    return { keys, isOpen: keys.size < members.length || (holder.type === "JSXOpeningElement" && !holder.selfClosing) };
  }

  #typeOfValue(value: Node | null): ts.Type | undefined {
    if (!value) return this.#checker.getTrueType();
    // A JSX attribute's string is no expression to the checker.
    if (value.type === "Literal" && typeof value.value === "string") {
      return this.#checker.getStringLiteralType(value.value);
    }
    return this.#typeOf(value.type === "JSXExpressionContainer" ? value.expression : value);
  }

  /** The property that `object[key]` or `Type["name"]` picks. */
  picked(object: Node, name: string): ts.Symbol[] {
    return this.#propertiesOf(this.#typeOf(object), name);
  }

  /** The members under well-known symbols that syntax such as `for…of` calls on a value. */
  calledOn(value: Node, symbols: readonly string[]): ts.Symbol[] {
    return this.#optionsOf(this.#typeOf(value)).flatMap((option) => wellKnownOf(option, symbols).slice(0, 1));
  }

  #optionsOf(type: ts.Type | undefined): ts.Type[] {
    if (!type) return [];
    const options = type.isUnion() ? type.types : [type];
    return options.map((option) => this.#checker.getApparentType(option));
  }

  #propertiesOf(type: ts.Type | undefined, name: string): ts.Symbol[] {
    return this.#optionsOf(type).flatMap((option) => this.#withTargets(propertyOf(option, name)));
  }

  #withTargets(first: ts.Symbol | undefined): ts.Symbol[] {
    const chain: ts.Symbol[] = [];
    for (let symbol = first; symbol && !chain.includes(symbol); symbol = this.#targetOf(symbol)) chain.push(symbol);
    return chain;
  }

  #targetOf(symbol: ts.Symbol): ts.Symbol | undefined {
    if (!(symbol.flags & ALIAS)) return undefined;
    // The `default` that the checker makes up for a CommonJS module has no declaration, and asking for its next step
    // throws.
    return symbol.declarations?.length
      ? this.#checker.getImmediateAliasedSymbol(symbol)
      : this.#checker.getAliasedSymbol(symbol);
  }

  hasAnyFlaw(symbols: readonly ts.Symbol[]): boolean {
    const declared = symbols.flatMap(({ declarations = [] }) => declarations);
    return [...declared, ...declared.flatMap(signaturesIn)].some((each) => this.#flawAt(each, () => true));
  }

  /** The flaw that a use of these symbols meets. `call` picks among overloads, and `fits` among merged declarations. */
  flawOf(symbols: readonly ts.Symbol[], call?: Node, fits: (flaw: Flaw) => boolean = () => true): Flaw | undefined {
    for (const { declarations = [] } of symbols) {
      const signatures = declarations.flatMap(signaturesIn);
      const others = declarations.filter((each) => signatures.length === 0 || !("parameters" in each));
      const flaw =
        others.map((each) => this.#flawAt(each, fits)).find(Boolean) ?? this.#flawAmong(signatures, call, fits);
      if (flaw) return flaw;
    }
    return undefined;
  }

  /** The checker picks the overload only where the answer matters. */
  #flawAmong(signatures: readonly ts.Node[], call: Node | undefined, fits: (flaw: Flaw) => boolean): Flaw | undefined {
    const given = argumentsOf(call);
    const reachable = signatures.filter((each) => !given || mayTake(each as ts.SignatureDeclaration, given.length));
    const flaws = (reachable.length > 0 ? reachable : signatures).map((each) => this.#flawAt(each, fits));
    const [first] = flaws;
    if (flaws.every((flaw) => flaw?.annotation === first?.annotation)) return first;
    if (call) {
      const node = this.#tsNode(call);
      const picked = node && this.#checker.getResolvedSignature(node as ts.CallLikeExpression)?.declaration;
      return picked && this.#flawAt(picked, fits);
    }
    // Passed around uncalled, a function is unfinished only if every way to call it is.
    return flaws.every(Boolean) ? first : undefined;
  }

  /** The flaw of the constructor or call signature that a call goes to. */
  flawOfCall(call: TSESTree.CallExpression | TSESTree.NewExpression, fits: (flaw: Flaw) => boolean): Flaw | undefined {
    const type = this.#typeOf(call.callee)?.getNonNullableType();
    const constructs = call.type === "NewExpression" || call.callee.type === "Super";
    const signatures = (constructs ? type?.getConstructSignatures() : type?.getCallSignatures()) ?? [];
    return this.#flawAmong(
      signatures.flatMap(({ declaration }) => declaration ?? []),
      call,
      fits,
    );
  }

  #flawAt(declaration: ts.Node, fits: (flaw: Flaw) => boolean): Flaw | undefined {
    const candidate = this.#index.read(declaration.getSourceFile());
    // An import is a declaration too, and no reason to parse the file that it is in.
    const name = (declaration as { name?: { text?: string } }).name?.text;
    const file = name === undefined || candidate?.skeleton.names.has(name) ? candidate?.read() : undefined;
    const element = file && unfinishedElementFor(declaration, file);
    if (!element) return undefined;
    return file.flaws
      .get(element)
      ?.map((annotation) => ({ element, annotation, file }))
      .find((flaw) => fits(flaw) && this.#matters(flaw));
  }
}
