import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Annotation } from "../core/model/annotations.js";
import { isSameFunction, type Element } from "../core/outline/elements.js";
import type { Node } from "../core/outline/source.js";
import { isUnstableName } from "../core/vocabulary/names.js";
import { isTaggedStable } from "./aliases.js";
import { unfinishedElementFor } from "./declared.js";
import { argumentsOf, mayBePicked, mayTake } from "./overloads.js";
import type { ProgramIndex, SuspectElement } from "./program-index.js";
import type { Resolver } from "./resolver.js";
import { NAMES_OF_UNNAMED_SIGNATURES } from "./skeleton.js";
import { isFunctionLike, signaturesIn, type TsNode } from "./ts-nodes.js";

/** What is unfinished about something that code refers to. */
export type Flaw = TagFlaw | NameFlaw;

/** An unfinished element, and the annotation that makes it so. */
export interface TagFlaw {
  readonly kind: "tag";
  readonly element: Element;
  readonly annotation: Annotation;
  readonly sourceFile: ts.SourceFile;
}

/** A name such as `unstable_cache`, under which another package offers something. */
export interface NameFlaw {
  readonly kind: "unstableName";
  readonly name: string;
  readonly sourceFile: ts.SourceFile;
}

/** Which flaws count in the linted file. */
export interface FlawPolicy {
  /** Whether a file is in the same package as the linted one. */
  readonly isOwn: (file: ts.SourceFile) => boolean;
  /** Whether a use of something with this flaw should be reported. */
  readonly matters: (flaw: Flaw) => boolean;
}

/** How a symbol is used. */
interface Usage {
  /** The call that it is the callee of, which picks among overloads. */
  readonly call?: Node;
  /** Picks among merged declarations, such as a type and a value of one name. */
  readonly fits?: (flaw: TagFlaw) => boolean;
}

/** Finds what is unfinished about the symbols that one file's code refers to. */
export class FlawFinder {
  /** The unfinished elements that the linted file may mean by a name. */
  readonly suspectsNamed: (name: string) => readonly SuspectElement[];
  readonly #resolver: Resolver;
  readonly #index: ProgramIndex;
  readonly #policy: FlawPolicy;

  constructor(resolver: Resolver, index: ProgramIndex, policy: FlawPolicy) {
    this.#resolver = resolver;
    this.#index = index;
    this.suspectsNamed = index.suspectsFor(resolver.sourceFile);
    this.#policy = policy;
  }

  /** Whether a use of a name can be of something unfinished. A call's arguments may rule that out. */
  mayBeUnfinished(name: string, call?: Node): boolean {
    if (this.#index.mayHaveUnstableName(name)) return true;
    const suspects = this.suspectsNamed(name);
    const given = argumentsOf(call);
    if (!given) return suspects.length > 0;
    return suspects.some((suspect) => mayBePicked(suspect, given, this.#resolver));
  }

  /** Whether any use of these symbols could meet a flaw. */
  hasAnyFlaw(symbols: readonly ts.Symbol[]): boolean {
    if (this.#flawOfName(symbols)) return true;
    const withAliased = [...symbols, ...this.#aliasedBy(symbols)];
    const declarations = withAliased.flatMap((symbol) => symbol.declarations ?? []);
    const withSignatures = [...declarations, ...declarations.flatMap(signaturesIn)];
    return withSignatures.some((declaration) => this.#flawAt(declaration));
  }

  /**
   * The first flaw of these symbols, from a tag or else from a name such as `unstable_cache`. Aliases are not followed.
   */
  flawOf(symbols: readonly ts.Symbol[], usage: Usage = {}): Flaw | undefined {
    return this.#firstTagFlaw(symbols, usage) ?? this.#flawOfName(symbols);
  }

  /** The first flaw of these symbols, or of the function or class that they are an alias for. */
  flawOfValue(symbols: readonly ts.Symbol[], usage: Usage): Flaw | undefined {
    return this.flawOf(symbols, usage) ?? this.#flawBehindAlias(symbols, usage);
  }

  /** The flaw of the constructor or call signature that a call goes to, where that has a mark of its own. */
  flawOfSignature(call: TSESTree.CallExpression | TSESTree.NewExpression): Flaw | undefined {
    const fits = ({ element, annotation }: TagFlaw) =>
      NAMES_OF_UNNAMED_SIGNATURES.includes(element.name) && isSameFunction(element, annotation.element);
    return this.#flawAmongOverloads(this.#resolver.signaturesFor(call), { call, fits });
  }

  /**
   * The flaw of a name such as `unstable_cache`. Only the first symbol from another package counts, as it has the name
   * that the package exports. The name inside the package may differ: it may export its `unstable_a` as `a`, or its `a`
   * as `unstable_a`.
   */
  #flawOfName(symbols: readonly ts.Symbol[]): NameFlaw | undefined {
    if (!this.#index.vocabulary.countsUnstableNames) return undefined;
    for (const { name, declarations = [] } of symbols) {
      const files = declarations.map((declaration) => declaration.getSourceFile());
      const sourceFile = files.find((file) => !this.#policy.isOwn(file));
      if (!sourceFile) continue;
      const flaw: NameFlaw = { kind: "unstableName", name, sourceFile };
      return isUnstableName(name) && this.#policy.matters(flaw) ? flaw : undefined;
    }
    return undefined;
  }

  /** The flaw of what these symbols are an alias for, as `of` is an alias for `Box.of` after `const of = Box.of`. */
  #flawBehindAlias(symbols: readonly ts.Symbol[], { call, fits = () => true }: Usage): TagFlaw | undefined {
    const aliased = this.#aliasedBy(symbols);
    // `NoApi` does not carry over: a package that exports an alias of something hidden is offering it.
    const carriesOver = (flaw: TagFlaw) => flaw.annotation.stage !== "No" && fits(flaw);
    const flaw = this.#firstTagFlaw(aliased, { call, fits: carriesOver });
    if (!flaw) return undefined;
    // Only an alias of a function or a class counts. `const limit = Draft.limit` merely copies a value.
    return aliased.some((symbol) => this.#resolver.isCallable(symbol)) ? flaw : undefined;
  }

  /**
   * What a name is an alias for, as in `const of = Box.of`, through any number of aliases. `symbols` lead from the name
   * through its imports, so the last is the one that is declared. The search stops at an alias that is tagged as
   * stable.
   */
  #aliasedBy(symbols: readonly ts.Symbol[]): ts.Symbol[] {
    const aliased: ts.Symbol[] = [];
    let declaration = symbols.at(-1)?.valueDeclaration;
    while (declaration) {
      const targets = this.#resolver.aliasedBy(declaration);
      // Aliases may form a circle, so only a symbol that has not been met leads on.
      const newTargets = targets.filter((target) => !aliased.includes(target));
      if (newTargets.length === 0) break;
      if (isTaggedStable(declaration, this.#index.vocabulary)) break;
      aliased.push(...newTargets);
      declaration = newTargets.at(-1)?.valueDeclaration;
    }
    return aliased;
  }

  /** The first flaw that an annotation gives to one of these symbols. */
  #firstTagFlaw(symbols: readonly ts.Symbol[], usage: Usage): TagFlaw | undefined {
    for (const symbol of symbols) {
      const flaw = this.#flawOfSymbol(symbol, usage);
      if (!flaw) continue;
      // A member that a union's types share, such as `event.type`, is no flaw if only some of those types are drafts.
      if (isInheritedByMember(flaw) && this.#hasFinishedDeclaration(symbol)) continue;
      return flaw;
    }
    return undefined;
  }

  #hasFinishedDeclaration({ declarations = [] }: ts.Symbol): boolean {
    return declarations.some((declaration) => !this.#flawAt(declaration));
  }

  /** The first flaw that an annotation gives to one of a symbol's declarations. */
  #flawOfSymbol(symbol: ts.Symbol, usage: Usage): TagFlaw | undefined {
    const declarations = symbol.declarations ?? [];
    const signatures = declarations.flatMap(signaturesIn);
    for (const declaration of declarations) {
      // Overloads are judged together, after the loop.
      const isOverloaded = signatures.length > 0 && isFunctionLike(declaration);
      if (isOverloaded) continue;
      const flaw = this.#flawAt(declaration, usage);
      if (flaw) return flaw;
    }
    return this.#flawAmongOverloads(signatures, usage);
  }

  /** The flaw of the overload that a use goes to. */
  #flawAmongOverloads(signatures: readonly ts.Node[], usage: Usage): TagFlaw | undefined {
    const flaws = overloadsOpenTo(usage.call, signatures).map((signature) => this.#flawAt(signature, usage));
    const [first] = flaws;
    // Picking an overload is slow, and needless if all have the same flaw, or none has any.
    const areAllAlike = flaws.every((flaw) => flaw?.annotation === first?.annotation);
    if (areAllAlike) return first;
    // Passed around uncalled, a function is unfinished only if every way to call it is.
    if (!usage.call) return firstIfAllFlawed(flaws);
    const picked = this.#resolver.pickedSignature(usage.call);
    return picked && this.#flawAt(picked, usage);
  }

  /** The gravest flaw of one declaration that fits the usage and that the rule wants reported. */
  #flawAt(declaration: TsNode, { fits = () => true }: Usage = {}): TagFlaw | undefined {
    const sourceFile = declaration.getSourceFile();
    const candidate = this.#index.candidateFor(sourceFile);
    // A file is no candidate if it names no annotation that concerns its users.
    if (!candidate) return undefined;
    // The file is not parsed for a name that no mark can be about, such as one that it only imports.
    const name = declaration.name?.text;
    const mayBeMarked = name === undefined || candidate.skeleton.names.has(name);
    if (!mayBeMarked) return undefined;

    const file = candidate.read();
    const element = file && unfinishedElementFor(declaration, file);
    if (!element) return undefined;
    // The warnings are the annotations that make the element unfinished, with the gravest first.
    const warnings = file.warnings.get(element) ?? [];
    const flaws = warnings.map((annotation): TagFlaw => ({ kind: "tag", element, annotation, sourceFile }));
    return flaws.find((flaw) => fits(flaw) && this.#policy.matters(flaw));
  }
}

/** The signatures that take as many arguments as a call has, or all of them if that decides nothing. */
function overloadsOpenTo(call: Node | undefined, signatures: readonly ts.Node[]): readonly ts.Node[] {
  const given = argumentsOf(call);
  if (!given) return signatures;
  const open = signatures.filter((signature) => mayTake(signature as ts.SignatureDeclaration, given.length));
  return open.length > 0 ? open : signatures;
}

/** Whether a flaw is that of a member which has no mark of its own. */
export function isInheritedByMember(flaw: Flaw): boolean {
  if (flaw.kind !== "tag" || flaw.element.kind !== "member") return false;
  return !isSameFunction(flaw.element, flaw.annotation.element);
}

/**
 * The flaw of a use that may be of any of several things, each with its flaw or `undefined`. The use has one only if
 * each of them does.
 */
export function firstIfAllFlawed<Found extends Flaw>(flaws: readonly (Found | undefined)[]): Found | undefined {
  return flaws.every(Boolean) ? flaws[0] : undefined;
}
