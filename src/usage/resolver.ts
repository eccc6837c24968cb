import type { ParserServicesWithTypeInformation, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Annotation } from "../model/annotations.js";
import type { Element } from "../model/elements.js";
import type { Node } from "../model/source.js";
import { elementOf, type DeclaringFile } from "./declared.js";
import type { ProgramIndex } from "./program-index.js";

/** An unfinished element that some code refers to, and the annotation that makes it so. */
export interface Flaw {
  readonly element: Element;
  readonly annotation: Annotation;
  readonly file: DeclaringFile;
}

// Spelt out, as importing TypeScript would slow every lint. The type makes the compiler check the value.
const ALIAS: ts.SymbolFlags.Alias = 2097152;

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

  /** The property that a key in a destructuring pattern reads. */
  destructured(property: TSESTree.Property, name: string): ts.Symbol[] {
    const [pattern, key] = [this.#tsNode(property.parent), this.#tsNode(property.key)];
    if (!pattern || !key) return [];
    const isAssignment = "properties" in pattern;
    if (isAssignment)
      return this.#withTargets(this.#checker.getPropertySymbolOfDestructuringAssignment(key as ts.Identifier));
    return this.#propertiesOf(this.#checker.getTypeAtLocation(pattern), name);
  }

  /** The property that an object literal's member or a JSX attribute fills in. */
  expected(member: Node, name: string): ts.Symbol[] {
    const holder = this.#tsNode(member)?.parent;
    return this.#propertiesOf(holder && this.#checker.getContextualType(holder as ts.Expression), name);
  }

  /** The property that `Type["name"]` picks. */
  picked(objectType: Node, name: string): ts.Symbol[] {
    const node = this.#tsNode(objectType);
    return this.#propertiesOf(node && this.#checker.getTypeAtLocation(node), name);
  }

  #propertiesOf(type: ts.Type | undefined, name: string): ts.Symbol[] {
    const options = type?.isUnion() ? type.types : type ? [type] : [];
    return options.flatMap((option) => this.#withTargets(this.#checker.getApparentType(option).getProperty(name)));
  }

  #withTargets(first: ts.Symbol | undefined): ts.Symbol[] {
    const chain: ts.Symbol[] = [];
    for (
      let symbol = first;
      symbol && !chain.includes(symbol);
      symbol = symbol.flags & ALIAS ? this.#checker.getImmediateAliasedSymbol(symbol) : undefined
    ) {
      chain.push(symbol);
    }
    return chain;
  }

  /** The flaw that a use of these symbols meets. `call` picks among overloads, and `fits` among merged declarations. */
  flawOf(symbols: readonly ts.Symbol[], call: Node | undefined, fits: (flaw: Flaw) => boolean): Flaw | undefined {
    for (const { declarations = [] } of symbols) {
      const signatures = declarations.filter((each) => "parameters" in each && !("body" in each && each.body));
      const others = declarations.filter((each) => signatures.length === 0 || !("parameters" in each));
      const flaw =
        others.map((each) => this.#flawAt(each, fits)).find(Boolean) ?? this.#flawAmong(signatures, call, fits);
      if (flaw) return flaw;
    }
    return undefined;
  }

  /** Working out which overload a call picks is the dearest question, so it is asked only where the answer matters. */
  #flawAmong(signatures: readonly ts.Node[], call: Node | undefined, fits: (flaw: Flaw) => boolean): Flaw | undefined {
    const flaws = signatures.map((each) => this.#flawAt(each, fits));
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
    const callee = this.#tsNode(call.callee);
    const type = callee && this.#checker.getTypeAtLocation(callee).getNonNullableType();
    const constructs = call.type === "NewExpression" || call.callee.type === "Super";
    const signatures = (constructs ? type?.getConstructSignatures() : type?.getCallSignatures()) ?? [];
    return this.#flawAmong(
      signatures.flatMap(({ declaration }) => declaration ?? []),
      call,
      fits,
    );
  }

  #flawAt(declaration: ts.Node, fits: (flaw: Flaw) => boolean): Flaw | undefined {
    const file = this.#index.read(declaration.getSourceFile());
    const element = file && elementOf(declaration, file);
    if (!element) return undefined;
    return file.flaws
      .get(element)
      ?.map((annotation) => ({ element, annotation, file }))
      .find((flaw) => fits(flaw) && this.#matters(flaw));
  }
}
