import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Annotation } from "../core/model/annotations.js";
import type { Element } from "../core/outline/elements.js";
import type { Node } from "../core/outline/source.js";
import { unfinishedElementFor } from "./declared.js";
import { argumentsOf, mayBePicked, mayTake } from "./overloads.js";
import type { ProgramIndex } from "./program-index.js";
import type { Resolver } from "./resolver.js";
import { UNNAMED } from "./skeleton.js";
import { isFunctionLike, signaturesIn, type TsNode } from "./ts-nodes.js";

/** An unfinished element that some code refers to, and the annotation that makes it so. */
export interface Flaw {
  readonly element: Element;
  readonly annotation: Annotation;
  readonly sourceFile: ts.SourceFile;
}

/** How a symbol is used. */
interface Usage {
  /** The call that it is the callee of, which picks among overloads. */
  readonly call?: Node;
  /** Picks among merged declarations, such as a type and a value of one name. */
  readonly fits?: (flaw: Flaw) => boolean;
}

/** Finds what is unfinished about the symbols that one file's code refers to. */
export class FlawFinder {
  readonly #resolver: Resolver;
  readonly #index: ProgramIndex;
  readonly #matters: (flaw: Flaw) => boolean;

  constructor(resolver: Resolver, index: ProgramIndex, matters: (flaw: Flaw) => boolean) {
    this.#resolver = resolver;
    this.#index = index;
    this.#matters = matters;
  }

  /** Whether a use of a name can be of something unfinished. A call's arguments may rule that out. */
  mayBeUnfinished(name: string, call?: Node): boolean {
    const suspects = this.#index.suspectsNamed(name);
    const given = argumentsOf(call);
    if (!given) return suspects.length > 0;
    return suspects.some((suspect) => mayBePicked(suspect, given, this.#resolver));
  }

  /** Whether any use of these symbols could meet a flaw. */
  hasAnyFlaw(symbols: readonly ts.Symbol[]): boolean {
    const declarations = symbols.flatMap((symbol) => symbol.declarations ?? []);
    const withSignatures = [...declarations, ...declarations.flatMap(signaturesIn)];
    return withSignatures.some((declaration) => this.#flawAt(declaration, {}));
  }

  /** The first flaw that a use of these symbols meets. */
  flawOf(symbols: readonly ts.Symbol[], usage: Usage = {}): Flaw | undefined {
    for (const symbol of symbols) {
      const flaw = this.#flawOfSymbol(symbol, usage);
      if (flaw) return flaw;
    }
    return undefined;
  }

  /** The flaw of the constructor or call signature that a call goes to. */
  flawOfSignature(call: TSESTree.CallExpression | TSESTree.NewExpression): Flaw | undefined {
    const isUnnamed = ({ element }: Flaw) => UNNAMED.includes(element.name);
    return this.#flawAmongOverloads(this.#resolver.signaturesFor(call), { call, fits: isUnnamed });
  }

  #flawOfSymbol(symbol: ts.Symbol, usage: Usage): Flaw | undefined {
    const declarations = symbol.declarations ?? [];
    const signatures = declarations.flatMap(signaturesIn);
    for (const declaration of declarations) {
      const isOverloaded = signatures.length > 0 && isFunctionLike(declaration);
      if (isOverloaded) continue;
      const flaw = this.#flawAt(declaration, usage);
      if (flaw) return flaw;
    }
    return this.#flawAmongOverloads(signatures, usage);
  }

  /** The flaw of the overload that a use goes to. The checker picks it only where the answer matters. */
  #flawAmongOverloads(signatures: readonly ts.Node[], usage: Usage): Flaw | undefined {
    const flaws = overloadsOpenTo(usage.call, signatures).map((signature) => this.#flawAt(signature, usage));
    const [first] = flaws;
    const areAllAlike = flaws.every((flaw) => flaw?.annotation === first?.annotation);
    if (areAllAlike) return first;
    // Passed around uncalled, a function is unfinished only if every way to call it is.
    if (!usage.call) return firstIfAllFlawed(flaws);
    const picked = this.#resolver.pickedSignature(usage.call);
    return picked && this.#flawAt(picked, usage);
  }

  #flawAt(declaration: TsNode, { fits = () => true }: Usage): Flaw | undefined {
    const sourceFile = declaration.getSourceFile();
    const candidate = this.#index.candidateFor(sourceFile);
    if (!candidate) return undefined;
    // An import is a declaration too, and no reason to parse the file that it is in.
    const name = declaration.name?.text;
    if (name !== undefined && !candidate.skeleton.names.has(name)) return undefined;

    const file = candidate.read();
    const element = file && unfinishedElementFor(declaration, file);
    if (!element) return undefined;
    const warnings = file.warnings.get(element) ?? [];
    const flaws = warnings.map((annotation) => ({ element, annotation, sourceFile }));
    return flaws.find((flaw) => fits(flaw) && this.#matters(flaw));
  }
}

/** The signatures that take as many arguments as a call has, or all of them if that decides nothing. */
function overloadsOpenTo(call: Node | undefined, signatures: readonly ts.Node[]): readonly ts.Node[] {
  const given = argumentsOf(call);
  if (!given) return signatures;
  const open = signatures.filter((signature) => mayTake(signature as ts.SignatureDeclaration, given.length));
  return open.length > 0 ? open : signatures;
}

/** The flaw of a use that may be of any of several things. It has one only if each of them does. */
export function firstIfAllFlawed(flaws: readonly (Flaw | undefined)[]): Flaw | undefined {
  return flaws.every(Boolean) ? flaws[0] : undefined;
}
