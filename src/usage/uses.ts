import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { memoize, once } from "../collections.js";
import type { Range } from "../core/comments/lines.js";
import { isSameFunction } from "../core/outline/elements.js";
import type { Node } from "../core/outline/source.js";
import { spelledName } from "../core/outline/syntax.js";
import { chainOf } from "./chains.js";
import { namesInDocTypes } from "./doc-types.js";
import {
  firstIfAllFlawed,
  FlawFinder,
  isInheritedByMember,
  type Flaw,
  type FlawPolicy,
  type TagFlaw,
} from "./flaws.js";
import {
  callOf,
  fitsAccess,
  fitsPosition,
  isPassedOn,
  isRequired,
  leadsIntoNamespace,
  mayBeType,
} from "./positions.js";
import type { ProgramIndex, SuspectElement } from "./program-index.js";
import type { FilledMember, Resolver } from "./resolver.js";

/** What a rule wants to hear of. */
export interface UsePolicy extends FlawPolicy {
  /** Whether a use at this offset could be reported at all, which spares the checker where it could not. */
  readonly isWatched: (offset: number) => boolean;
  /** Whether the file's own declarations can be reported in it. */
  readonly watchesOwnNames: boolean;
  readonly found: (at: Range, flaw: Flaw) => void;
}

type Variable = TSESLint.Scope.Variable;

/** Finds every use of an unfinished element in a file. Imports and re-exports are not uses. */
export class UseFinder {
  readonly #scopes: readonly TSESLint.Scope.Scope[];
  readonly #index: ProgramIndex;
  readonly #resolver: Resolver;
  readonly #policy: UsePolicy;
  readonly #flaws: FlawFinder;
  readonly #reported = new Set<Node>();
  readonly #reportedChains = new Set<Node>();
  /** The keys that are loop counters. They are most computed keys, and their type is known to be wide. */
  readonly #counterKeys = new Set<Node>();

  constructor(sourceCode: Readonly<TSESLint.SourceCode>, index: ProgramIndex, resolver: Resolver, policy: UsePolicy) {
    this.#scopes = sourceCode.scopeManager?.scopes ?? [];
    this.#index = index;
    this.#resolver = resolver;
    this.#policy = policy;
    this.#flaws = new FlawFinder(resolver, index, policy);
  }

  listeners(): TSESLint.RuleListener {
    return {
      Program: () => {
        this.#checkReferences();
        this.#checkDocTypes();
      },
      // On the way out, the members of a chain come in the order written.
      "MemberExpression:exit": (node) => this.#checkMemberExpression(node),
      JSXMemberExpression: (node) => this.#checkName(node.property, node),
      TSQualifiedName: (node) => this.#checkName(node.right, node),
      TSImportType: ({ qualifier }) => {
        if (qualifier?.type === "Identifier") this.#checkName(qualifier, qualifier);
      },
      TSIndexedAccessType: (node) => this.#checkIndexedType(node),
      Property: (node) => this.#checkProperty(node),
      JSXAttribute: (node) => this.#checkFilled(node, node.name, false),
      ForOfStatement: (node) => this.#checkImplicitCall(node),
      SpreadElement: (node) => this.#checkImplicitCall(node),
      YieldExpression: (node) => this.#checkImplicitCall(node),
      VariableDeclarator: (node) => this.#checkImplicitCall(node),
      // These come on the way out, after the callee's own name has had its turn.
      "NewExpression:exit": (node) => this.#checkSignature(node),
      "CallExpression:exit": (node) => this.#checkSignature(node),
    };
  }

  /** Checks each name that stands by itself, as opposed to a member's. */
  #checkReferences(): void {
    for (const scope of this.#scopes) {
      for (const reference of scope.references) this.#checkReference(reference);
    }
  }

  #checkReference({ identifier, resolved: variable, init }: TSESLint.Scope.Reference): void {
    if (init) return;
    if (variable && isImported(variable)) return this.#checkImportedName(identifier, variable);
    // items[index]
    const isInMember = identifier.parent.type === "MemberExpression";
    if (isInMember && variable && isCounter(variable)) this.#counterKeys.add(identifier);
    const isDeclaredHere = variable?.defs.length === 1;
    if (!isDeclaredHere || this.#policy.watchesOwnNames) this.#checkName(identifier, identifier);
  }

  #checkDocTypes(): void {
    for (const name of namesInDocTypes(this.#resolver.sourceFile)) {
      const start = name.getStart();
      if (!this.#policy.isWatched(start)) continue;
      const isTypeOf = "exprName" in name.parent;
      const fits = ({ element }: TagFlaw) => isTypeOf || mayBeType(element);
      const flaw = this.#flaws.flawOf(this.#resolver.symbolsOfDocName(name), { fits });
      if (flaw) this.#policy.found([start, name.end], flaw);
    }
  }

  #checkImportedName(name: Node, variable: Variable): void {
    const symbols = this.#flawedSymbolsOfImport(variable);
    if (symbols && this.#policy.isWatched(name.range[0])) this.#checkSymbols(name, name, symbols);
  }

  /** What an import refers to, if a use of it could be reported. */
  readonly #flawedSymbolsOfImport = memoize(({ identifiers: [name] }: Variable) => {
    if (!name) return undefined;
    // Only a named import can be ruled out by its name.
    if (name.parent.type === "ImportSpecifier" && !this.#index.mayImport(name.name)) return undefined;
    const symbols = this.#resolver.symbolsOf(name);
    return this.#flaws.hasAnyFlaw(symbols) ? symbols : undefined;
  });

  /** `whole` is the expression or type that ends in `name`. */
  #checkName(name: Node, whole: Node): void {
    if (!this.#isWorthAsking(name, spelledName(name), callOf(whole))) return;
    this.#checkSymbols(name, whole, this.#resolver.symbolsOf(name));
  }

  #checkSymbols(name: Node, whole: Node, symbols: readonly ts.Symbol[]): void {
    if (isPassedOn(whole)) return;
    const fits = ({ element }: TagFlaw) => {
      if (!fitsPosition(element, whole)) return false;
      // The tag on `export * as money` is about the namespace itself.
      return element.kind === "export" || !leadsIntoNamespace(whole, symbols);
    };
    this.#report(name, this.#flaws.flawOfValue(symbols, { call: callOf(whole), fits }));
  }

  #checkMemberExpression(node: TSESTree.MemberExpression): void {
    if (!node.computed) return this.#checkName(node.property, node);
    const fits = ({ element }: TagFlaw) => fitsPosition(element, node);
    this.#checkKey(node.property, true, (name) => {
      const symbols = this.#resolver.picked(node.object, name);
      return this.#flaws.flawOfValue(symbols, { call: callOf(node), fits });
    });
  }

  #checkIndexedType({ objectType, indexType }: TSESTree.TSIndexedAccessType): void {
    this.#checkKey(indexType, true, (name) => {
      const symbols = this.#resolver.picked(objectType, name);
      return this.#flaws.flawOfValue(symbols, { fits: isReadable });
    });
  }

  /** Checks a member of an object literal or of a destructuring pattern. */
  #checkProperty(node: TSESTree.Property): void {
    if (node.parent.type === "ObjectExpression") {
      return this.#checkFilled(node, node.shorthand ? node.value : node.key, node.computed);
    }
    if (isRequired(node.parent)) return;
    this.#checkKey(node.key, node.computed, (name) => {
      const symbols = this.#resolver.destructured(node, name);
      return this.#flaws.flawOfValue(symbols, { fits: isReadable });
    });
  }

  /** Filling in an option or a prop relies on its API, and not on anyone's implementation of it. */
  #checkFilled(member: FilledMember, key: Node, computed: boolean): void {
    this.#checkKey(key, computed, (name) => {
      const alternatives = this.#resolver.expected(member, name);
      return firstIfAllFlawed(alternatives.map((symbols) => this.#flaws.flawOf(symbols, { fits: isAboutApi })));
    });
  }

  /** A key that may be one of several names is a use only if each of them is unfinished. */
  #checkKey(key: Node, computed: boolean, flawOf: (name: string) => Flaw | undefined): void {
    if (computed && (this.#counterKeys.has(key) || !this.#policy.isWatched(key.range[0]))) return;
    const names = this.#resolver.namesOf(key, computed);
    if (!names.every((name) => this.#isWorthAsking(key, name))) return;
    this.#report(key, firstIfAllFlawed(names.map(flawOf)));
  }

  #checkImplicitCall(node: Node): void {
    const call = implicitCallIn(node);
    if (!call) return;
    const { value, symbolNames } = call;
    if (!symbolNames.some((name) => this.#isWorthAsking(value, `[Symbol.${name}]`))) return;
    this.#report(value, this.#flaws.flawOf(this.#resolver.calledOn(value, symbolNames)));
  }

  /** Checks a constructor or a call signature, which is used without being named. */
  #checkSignature(call: TSESTree.CallExpression | TSESTree.NewExpression): void {
    const { callee } = call;
    const constructs = call.type === "NewExpression" || callee.type === "Super";
    const isWorthAsking = constructs ? this.#hasMarkedConstructor() : this.#hasMarkedCallSignature();
    if (!isWorthAsking) return;
    const name = callee.type === "MemberExpression" ? callee.property : callee;
    if (this.#reported.has(name) || !this.#policy.isWatched(call.range[0])) return;
    this.#report(name, this.#flaws.flawOfSignature(call));
  }

  readonly #hasMarkedConstructor = once(() =>
    ["constructor", "(new)"].some((name) => this.#flaws.suspectsNamed(name).some(hasMarkOfItsOwn)),
  );

  readonly #hasMarkedCallSignature = once(() => this.#flaws.suspectsNamed("(call)").some(hasMarkOfItsOwn));

  /** Whether a use of a name at a node could be reported. The cheapest tests come first. */
  #isWorthAsking(node: Node, name: string | undefined, call?: Node): boolean {
    if (name === undefined || !this.#flaws.mayBeUnfinished(name)) return false;
    return this.#policy.isWatched(node.range[0]) && this.#flaws.mayBeUnfinished(name, call);
  }

  /** Reports a use. A member with no mark of its own is left out if its chain already has a report. */
  #report(node: Node, flaw: Flaw | undefined): void {
    if (!flaw || this.#reported.has(node)) return;
    const chain = chainOf(node);
    if (isInheritedByMember(flaw) && this.#reportedChains.has(chain)) return;
    this.#reported.add(node);
    this.#reportedChains.add(chain);
    this.#policy.found(node.range, flaw);
  }
}

/** Whether a variable is made by `import` or by `require`. */
function isImported({ defs }: Variable): boolean {
  const [definition] = defs;
  if (!definition || defs.length > 1) return false;
  if (definition.type === "ImportBinding") return true;
  return definition.node.type === "VariableDeclarator" && isRequired(definition.node.id);
}

/** Whether a variable is declared like `let index = 0`. */
function isCounter({ defs }: Variable): boolean {
  const node = defs[0]?.node;
  if (node?.type !== "VariableDeclarator" || node.parent.kind === "const") return false;
  return node.init?.type === "Literal" && !node.id.typeAnnotation;
}

/** The value on which a piece of syntax calls a method, and the well-known symbols under which it looks for one. */
function implicitCallIn(node: Node): { value: Node; symbolNames: string[] } | undefined {
  if (node.type === "ForOfStatement") {
    return { value: node.right, symbolNames: node.await ? ["asyncIterator", "iterator"] : ["iterator"] };
  }
  if (node.type === "SpreadElement" && node.parent.type !== "ObjectExpression") {
    return { value: node.argument, symbolNames: ["iterator"] };
  }
  if (node.type === "YieldExpression" && node.delegate && node.argument) {
    return { value: node.argument, symbolNames: ["iterator", "asyncIterator"] };
  }
  if (node.type !== "VariableDeclarator" || !node.init) return undefined;
  if (node.parent.kind === "using") return { value: node.init, symbolNames: ["dispose"] };
  if (node.parent.kind === "await using") return { value: node.init, symbolNames: ["asyncDispose", "dispose"] };
  if (node.id.type === "ArrayPattern") return { value: node.init, symbolNames: ["iterator"] };
  return undefined;
}

/** Whether a signature is unfinished in its own right. What it only inherits is reported at its class or type. */
function hasMarkOfItsOwn({ element, warnings, warningsOfVariable }: SuspectElement): boolean {
  const own = warnings.filter((warning) => isSameFunction(warning.element, element));
  // Libraries repeat a variable's tag on each of its signatures, and a use is then reported at the variable's name.
  const tagsOfVariable = warningsOfVariable.map(({ mark }) => mark.name);
  return own.some(({ mark }) => !tagsOfVariable.includes(mark.name));
}

function isReadable({ element }: TagFlaw): boolean {
  return fitsAccess(element, "read");
}

function isAboutApi({ annotation }: TagFlaw): boolean {
  return annotation.content === "Api";
}
