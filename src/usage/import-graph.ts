import type ts from "typescript";
import { memoize, once } from "../collections.js";
import { isUmdGlobal, statementsWithin, type TsNode } from "./ts-nodes.js";

/** TypeScript lists every module that a file names, in any syntax, but its types leave the list out. */
type WithImports = ts.SourceFile & { readonly imports: readonly ts.StringLiteralLike[] };

/**
 * Which files' declarations can turn up in a file: those that it imports, directly or not, and those that reach every
 * file through a global. Nothing else can, so a member such as `close` of an unused module is not worth asking about.
 */
export class ImportGraph {
  readonly #files: readonly ts.SourceFile[];
  readonly #checker: ts.TypeChecker;

  constructor(files: readonly ts.SourceFile[], checker: ts.TypeChecker) {
    this.#files = files;
    this.#checker = checker;
  }

  /** Makes the test of whether code in one file can refer to a declaration in another. */
  visibleFrom(user: ts.SourceFile): (declaring: ts.SourceFile) => boolean {
    // The walk through the imports stops at the files that are visible everywhere, as they are tested first.
    const imported = once(() => this.#withImports([user], this.#visibleEverywhere()));
    return (declaring) => this.#visibleEverywhere().has(declaring) || imported().has(declaring);
  }

  /** The files that any file sees without an import: those that declare globals, and all that they import. */
  readonly #visibleEverywhere = once(() => {
    const withGlobals = this.#files.filter((file) => this.#affectsOtherFiles(file));
    return this.#withImports(withGlobals);
  });

  /** Some files and all that they import at any depth, leaving out those that are `skipped`. */
  #withImports(files: readonly ts.SourceFile[], skipped?: ReadonlySet<ts.SourceFile>): Set<ts.SourceFile> {
    const found = new Set(files);
    // A set's loop also visits what is added during it.
    for (const file of found) {
      for (const imported of this.#importsOf(file)) {
        if (!skipped?.has(imported)) found.add(imported);
      }
    }
    return found;
  }

  /** The files that declare the modules which a file imports. */
  readonly #importsOf = memoize((file: ts.SourceFile): ts.SourceFile[] => {
    const modules = (file as WithImports).imports.map((specifier) => this.#checker.getSymbolAtLocation(specifier));
    const declarations = modules.flatMap((symbol) => symbol?.declarations ?? []);
    return declarations.map((declaration) => declaration.getSourceFile());
  });

  /** Whether a file declares something that other files see without importing it. */
  #affectsOtherFiles(file: ts.SourceFile): boolean {
    const isModule = this.#checker.getSymbolAtLocation(file) !== undefined;
    const topLevel: readonly TsNode[] = file.statements;
    // In a file that is no module, every statement is global apart from `declare module "name" {}`.
    if (!isModule && !topLevel.every(declaresModule)) return true;

    // `declare module "name" {}` declares a new module at the top level of a file that is no module. Anywhere else, it
    // adds to an existing one, whose users then see the addition.
    const isPlaceForNewModule = (statement: TsNode) => !isModule && statement.parent === file;
    const addsToOtherModule = (statement: TsNode) => declaresModule(statement) && !isPlaceForNewModule(statement);
    return statementsWithin(file).some(
      (statement) => isGlobalBlock(statement) || isUmdGlobal(statement) || addsToOtherModule(statement),
    );
  }
}

/** Whether a statement is like `declare module "name" {}`, whose name is a string and no identifier. */
function declaresModule({ name }: TsNode): boolean {
  return name !== undefined && !("escapedText" in name);
}

/** Whether a statement is `declare global {}`. */
function isGlobalBlock({ name, body }: TsNode): boolean {
  return name?.text === "global" && body !== undefined;
}
