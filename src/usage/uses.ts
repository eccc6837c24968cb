import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { memoize, once } from "../collections.js";
import type { Range } from "../core/comments/lines.js";
import type { Annotation } from "../core/model/annotations.js";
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
  isBoundToRequire,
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

  /** The rule's listeners: one for each kind of syntax that can use a declaration. */
  listeners(): TSESLint.RuleListener {
    return {
      Program: () => {
        this.#checkReferences();
        this.#checkDocTypes();
      },
      // On exit, the members of a chain such as `a.b.c` are visited from left to right.
      "MemberExpression:exit": (node) => this.#checkMemberExpression(node),
      JSXMemberExpression: (node) => this.#checkName(node.property, node),
      TSQualifiedName: (node) => this.#checkName(node.right, node),
      TSImportType: ({ qualifier }) => {
        if (qualifier?.type === "Identifier") this.#checkName(qualifier, qualifier);
      },
      TSIndexedAccessType: (node) => this.#checkIndexedType(node),
      Property: (node) => this.#checkProperty(node),
      JSXAttribute: (node) => this.#checkFilled(node),
      ForOfStatement: (node) => this.#checkImplicitCall(node),
      SpreadElement: (node) => this.#checkImplicitCall(node),
      YieldExpression: (node) => this.#checkImplicitCall(node),
      VariableDeclarator: (node) => this.#checkImplicitCall(node),
      // A call is checked on exit, so that it is not reported again if its callee's name has been.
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

  /** Checks one reference to a variable, unless it is the name being declared, as `a` is in `const a = 1`. */
  #checkReference({ identifier, resolved: variable, init: isInitialisation }: TSESLint.Scope.Reference): void {
    if (isInitialisation) return;
    if (variable && isImported(variable)) return this.#checkImportedName(identifier, variable);
    // A loop counter, as in `items[index]`, is noted so that the checker is not asked which key it is.
    const isInMember = identifier.parent.type === "MemberExpression";
    if (isInMember && variable && isCounter(variable)) this.#counterKeys.add(identifier);
    // A global has no definition in this file, and a name with several may be both an import and a local declaration.
    const isOwnName = variable?.defs.length === 1;
    if (isOwnName && !this.#policy.watchesOwnNames) return;
    this.#checkName(identifier, identifier);
  }

  /** Checks each name in the JSDoc types of a JavaScript file. */
  #checkDocTypes(): void {
    for (const name of namesInDocTypes(this.#resolver.sourceFile)) {
      const start = name.getStart();
      if (!this.#policy.isWatched(start)) continue;
      // A name after `typeof` is a value's. Any other must be a type's.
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

  /** Checks the use of a name. `whole` is the expression or type that ends in it, as `bank.pay` ends in `pay`. */
  #checkName(name: Node, whole: Node): void {
    if (!this.#isWorthAsking(name, spelledName(name), callOf(whole))) return;
    this.#checkSymbols(name, whole, this.#resolver.symbolsOf(name));
  }

  /**
   * Reports a name if the symbols that it refers to are unfinished. `whole` is the expression or type that ends in the
   * name, as `bank.pay` ends in `pay`.
   */
  #checkSymbols(name: Node, whole: Node, symbols: readonly ts.Symbol[]): void {
    // A name that is only imported, exported again or repeated in a closing tag is not used.
    if (isPassedOn(whole)) return;
    const fits = ({ element }: TagFlaw) => {
      if (!fitsPosition(element, whole)) return false;
      // `money.zero()` is no use of a function `money` that is merged with the namespace. It is a use of
      // `export * as money`, whose tag is about the namespace itself.
      return element.kind === "export" || !leadsIntoNamespace(whole, symbols);
    };
    this.#report(name, this.#flaws.flawOfValue(symbols, { call: callOf(whole), fits }));
  }

  /** Checks the member in `bank.pay` or `bank[key]`. */
  #checkMemberExpression(node: TSESTree.MemberExpression): void {
    if (!node.computed) return this.#checkName(node.property, node);
    const fits = ({ element }: TagFlaw) => fitsPosition(element, node);
    this.#checkKey(node.property, node.computed, (name) => {
      const symbols = this.#resolver.propertyPickedFrom(node.object, name);
      return this.#flaws.flawOfValue(symbols, { call: callOf(node), fits });
    });
  }

  /** Checks the member in a type such as `Bank["pay"]`. */
  #checkIndexedType({ objectType, indexType }: TSESTree.TSIndexedAccessType): void {
    const isComputed = true;
    this.#checkKey(indexType, isComputed, (name) => {
      const symbols = this.#resolver.propertyPickedFrom(objectType, name);
      return this.#flaws.flawOfValue(symbols, { fits: isReadable });
    });
  }

  /** Checks a member of an object literal or of a destructuring pattern. */
  #checkProperty(node: TSESTree.Property): void {
    if (node.parent.type === "ObjectExpression") return this.#checkFilled(node);
    // `const { pay } = require("bank")` is an import, and an import is no use.
    if (isBoundToRequire(node.parent)) return;
    this.#checkKey(node.key, node.computed, (name) => {
      const symbols = this.#resolver.propertyDestructuredBy(node, name);
      return this.#flaws.flawOfValue(symbols, { fits: isReadable });
    });
  }

  /**
   * Checks a member of an object literal, or a JSX attribute, against the property that it fills in: `fast` in
   * `pay({ fast: true })` against `Options.fast`. Only an Api flaw counts, as filling a property in runs no code.
   */
  #checkFilled(member: FilledMember): void {
    const isComputed = member.type === "Property" && member.computed;
    this.#checkKey(keyOfFilled(member), isComputed, (name) => {
      const alternatives = this.#resolver.propertiesFilledBy(member, name);
      // Where a union is expected, the property has to be unfinished in each of its types that the literal fits.
      const flaws = alternatives.map((symbols) => this.#flaws.flawOf(symbols, { fits: isAboutApi }));
      return firstIfAllFlawed(flaws);
    });
  }

  /**
   * Reports a key if `flawOf` finds a flaw for its name. A computed key may stand for one of several names, and is
   * reported only if each of them has one.
   */
  #checkKey(key: Node, computed: boolean, flawOf: (name: string) => Flaw | undefined): void {
    if (computed) {
      // Finding the names of a computed key takes the checker, so these cheaper tests come first.
      const isLoopCounter = this.#counterKeys.has(key);
      if (isLoopCounter || !this.#policy.isWatched(key.range[0])) return;
    }
    const names = this.#resolver.namesOf(key, computed);
    const mayAllBeFlawed = names.every((name) => this.#isWorthAsking(key, name));
    if (!mayAllBeFlawed) return;
    this.#report(key, firstIfAllFlawed(names.map(flawOf)));
  }

  /** Checks the method that syntax calls without naming it, as `for…of` calls `[Symbol.iterator]`. */
  #checkImplicitCall(node: Node): void {
    const call = implicitCallIn(node);
    if (!call) return;
    const { value, symbolNames } = call;
    if (!symbolNames.some((name) => this.#isWorthAsking(value, `[Symbol.${name}]`))) return;
    this.#report(value, this.#flaws.flawOf(this.#resolver.methodsCalledOn(value, symbolNames)));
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

  /** Whether the file can see a class's constructor, or a type's `new` signature, with a mark of its own. */
  readonly #hasMarkedConstructor = once(() =>
    ["constructor", "(new)"].some((name) => this.#flaws.suspectsNamed(name).some(hasMarkOfItsOwn)),
  );

  /** Whether the file can see a type's call signature with a mark of its own. */
  readonly #hasMarkedCallSignature = once(() => this.#flaws.suspectsNamed("(call)").some(hasMarkOfItsOwn));

  /** Whether a use of a name at a node could be reported. The cheapest tests come first. */
  #isWorthAsking(node: Node, name: string | undefined, call?: Node): boolean {
    if (name === undefined || !this.#flaws.mayBeUnfinished(name)) return false;
    if (!this.#policy.isWatched(node.range[0])) return false;
    // The name is tested again with the call, whose arguments may rule out an unfinished overload.
    return this.#flaws.mayBeUnfinished(name, call);
  }

  /**
   * Reports a use once, if it has a flaw. In a chain such as `connect().send()` that already has a report, a member
   * with no mark of its own is left out.
   */
  #report(node: Node, flaw: Flaw | undefined): void {
    if (!flaw || this.#reported.has(node)) return;
    const chain = chainOf(node);
    if (isInheritedByMember(flaw) && this.#reportedChains.has(chain)) return;
    this.#reported.add(node);
    this.#reportedChains.add(chain);
    this.#policy.found(node.range, flaw);
  }
}

/** The node at which a member of an object literal, or a JSX attribute, is reported. */
function keyOfFilled(member: FilledMember): Node {
  if (member.type === "JSXAttribute") return member.name;
  // In `{ pay }`, the value is the node at which the variable is reported, so the two make one report.
  return member.shorthand ? member.value : member.key;
}

/** Whether a variable is made by `import` or by `require`, and has no other declaration. */
function isImported({ defs }: Variable): boolean {
  const [definition] = defs;
  if (!definition || defs.length > 1) return false;
  if (definition.type === "ImportBinding") return true;
  return definition.node.type === "VariableDeclarator" && isBoundToRequire(definition.node.id);
}

/** Whether a variable is declared like `let index = 0`. Its type is then as wide as `number`, and names no one key. */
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
  // A warning is an annotation that makes an element unfinished.
  const own = warnings.filter((warning) => isSameFunction(warning.element, element));
  // In `const pay: { (): void }`, libraries repeat the tag of `pay` on its signature. A use is then reported at `pay`.
  const repeatsVariable = ({ mark }: Annotation) => warningsOfVariable.some((each) => each.mark.name === mark.name);
  return own.some((warning) => !repeatsVariable(warning));
}

/** Whether a flaw's element can be read, which a setter cannot. */
function isReadable({ element }: TagFlaw): boolean {
  return fitsAccess(element, "read");
}

function isAboutApi({ annotation }: TagFlaw): boolean {
  return annotation.content === "Api";
}
