import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { memoize, once } from "../collections.js";
import type { Node } from "../core/outline/source.js";
import { spelledName } from "../core/outline/syntax.js";
import { isSameFunction } from "../core/outline/elements.js";
import { callOf, fitsAccess, fitsPosition, isPassedOn, isRequired, leadsIntoNamespace } from "./positions.js";
import type { ProgramIndex } from "./program-index.js";
import type { Flaw, Resolver } from "./resolver.js";
import { UNNAMED } from "./skeleton.js";

interface UseVisitor {
  /** Whether a use at this node could be reported at all, which spares the checker where it could not. */
  readonly isWatched: (node: Node) => boolean;
  /** Whether the file's own declarations can be reported in it. */
  readonly watchesOwnNames: () => boolean;
  readonly found: (node: Node, flaw: Flaw) => void;
}

/** Listeners that find every use of an unfinished element in a file. Imports and re-exports are not uses. */
export function useListeners(
  sourceCode: Readonly<TSESLint.SourceCode>,
  index: ProgramIndex,
  resolver: Resolver,
  visitor: UseVisitor,
): TSESLint.RuleListener {
  const reported = new Set<Node>();
  const report = (at: Node, flaw: Flaw | undefined) => {
    if (!flaw || reported.has(at)) return;
    reported.add(at);
    visitor.found(at, flaw);
  };
  const isCandidate = (node: Node, name: string | undefined, call?: Node): name is string =>
    name !== undefined &&
    index.suspectsNamed(name).length > 0 &&
    visitor.isWatched(node) &&
    resolver.mayBeUnfinished(name, call);
  // Constructors and call signatures are used without being named. What they merely inherit is reported at their class
  // or type.
  const isAnnotated = (name: string) =>
    index.suspectsNamed(name).some(({ element, flaws, flawsOfVariable }) =>
      flaws.some(
        (flaw) =>
          isSameFunction(flaw.element, element) &&
          // Libraries repeat a variable's tag on each of its signatures, and a use is then reported at its name.
          !flawsOfVariable.some(({ mark }) => mark.name === flaw.mark.name),
      ),
    );
  const watchesNew = once(() => isAnnotated("constructor") || isAnnotated("(new)"));
  const watchesCalls = once(() => isAnnotated("(call)"));

  /** `whole` is the expression or type that ends in `name`. */
  const checkName = (name: Node, whole: Node, symbols = resolver.symbolsOf(name)) => {
    if (isPassedOn(whole)) return;
    const fits = (flaw: Flaw) =>
      fitsPosition(flaw, whole) && (flaw.element.kind === "export" || !leadsIntoNamespace(whole, symbols));
    report(name, resolver.flawOf(symbols, callOf(whole), fits));
  };
  const checkMember = (name: Node, whole: Node) => {
    if (isCandidate(name, spelledName(name), callOf(whole))) checkName(name, whole);
  };
  // Most computed keys are loop counters, whose type is wide without asking.
  const counters = once(() => {
    const variables = (sourceCode.scopeManager?.scopes ?? []).flatMap((scope) => scope.variables);
    const isCounter = ({ defs: [first] }: TSESLint.Scope.Variable) =>
      first?.node.type === "VariableDeclarator" &&
      first.node.parent.kind !== "const" &&
      first.node.init?.type === "Literal" &&
      !first.node.id.typeAnnotation;
    return new Set<Node>(
      variables.filter(isCounter).flatMap(({ references }) => references.map(({ identifier }) => identifier)),
    );
  });
  /** A key that may be one of several names is a use only if each of them is unfinished. */
  const checkKey = (key: Node, computed: boolean, flawOf: (name: string) => Flaw | undefined) => {
    const names = !computed || (!counters().has(key) && visitor.isWatched(key)) ? resolver.namesOf(key, computed) : [];
    if (names.every((name) => isCandidate(key, name))) report(key, ofAll(names.map(flawOf)));
  };
  // Filling in a member relies on its shape, not on anyone's implementation of it.
  const filledFlaw = (member: TSESTree.Property | TSESTree.JSXAttribute) => (name: string) =>
    ofAll(
      resolver
        .expected(member, name)
        .map((symbols) => resolver.flawOf(symbols, undefined, ({ annotation }) => annotation.content === "Api")),
    );
  const checkImplicit = (value: Node | null, ...symbols: string[]) => {
    if (value && symbols.some((symbol) => isCandidate(value, `[Symbol.${symbol}]`))) {
      report(value, resolver.flawOf(resolver.calledOn(value, symbols)));
    }
  };
  const checkSignature = (call: TSESTree.CallExpression | TSESTree.NewExpression) => {
    const at = call.callee.type === "MemberExpression" ? call.callee.property : call.callee;
    const isUnnamed = ({ element }: Flaw) => UNNAMED.includes(element.name);
    if (!reported.has(at) && visitor.isWatched(call)) report(at, resolver.flawOfCall(call, isUnnamed));
  };

  // Each import is looked up once. Only a named one can be ruled out by its name.
  const suspectImport = memoize(({ identifiers: [name] }: TSESLint.Scope.Variable) => {
    if (!name || (name.parent.type === "ImportSpecifier" && !index.mayImport(name.name))) return undefined;
    const symbols = resolver.symbolsOf(name);
    return resolver.hasAnyFlaw(symbols) ? symbols : undefined;
  });

  return {
    Program() {
      const scopes = sourceCode.scopeManager?.scopes ?? [];
      for (const { identifier, resolved, init } of scopes.flatMap(({ references }) => references)) {
        if (init) continue;
        const definition = resolved?.defs.length === 1 ? resolved.defs[0] : undefined;
        const isImport =
          definition?.type === "ImportBinding" ||
          (definition?.node.type === "VariableDeclarator" && isRequired(definition.node.id));
        if (resolved && isImport) {
          const symbols = suspectImport(resolved);
          if (symbols && visitor.isWatched(identifier)) checkName(identifier, identifier, symbols);
        } else if (
          (!definition || visitor.watchesOwnNames()) &&
          isCandidate(identifier, identifier.name, callOf(identifier))
        ) {
          checkName(identifier, identifier);
        }
      }
    },
    MemberExpression(node) {
      if (!node.computed) return checkMember(node.property, node);
      checkKey(node.property, true, (name) =>
        resolver.flawOf(resolver.picked(node.object, name), callOf(node), (flaw) => fitsPosition(flaw, node)),
      );
    },
    JSXMemberExpression: (node) => checkMember(node.property, node),
    TSQualifiedName: (node) => checkMember(node.right, node),
    TSImportType({ qualifier }) {
      if (qualifier?.type === "Identifier") checkMember(qualifier, qualifier);
    },
    TSIndexedAccessType({ objectType, indexType }) {
      checkKey(indexType, true, (name) => resolver.flawOf(resolver.picked(objectType, name), undefined, isRead));
    },
    Property(node) {
      if (node.parent.type === "ObjectExpression") {
        checkKey(node.shorthand ? node.value : node.key, node.computed, filledFlaw(node));
      } else if (!isRequired(node.parent)) {
        checkKey(node.key, node.computed, (name) =>
          resolver.flawOf(resolver.destructured(node, name), undefined, isRead),
        );
      }
    },
    JSXAttribute: (node) => checkKey(node.name, false, filledFlaw(node)),
    ForOfStatement: (node) => checkImplicit(node.right, ...(node.await ? ["asyncIterator"] : []), "iterator"),
    SpreadElement: (node) => checkImplicit(node.parent.type === "ObjectExpression" ? null : node.argument, "iterator"),
    YieldExpression: (node) => checkImplicit(node.delegate ? node.argument : null, "iterator", "asyncIterator"),
    VariableDeclarator({ id, init, parent: { kind } }) {
      if (kind.endsWith("using")) checkImplicit(init, ...(kind === "using" ? [] : ["asyncDispose"]), "dispose");
      else if (id.type === "ArrayPattern") checkImplicit(init, "iterator");
    },
    // These come on the way out, after the callee's own name has had its turn.
    "NewExpression:exit"(node) {
      if (watchesNew()) checkSignature(node);
    },
    "CallExpression:exit"(node) {
      if (node.callee.type === "Super" ? watchesNew() : watchesCalls()) checkSignature(node);
    },
  };
}

function isRead(flaw: Flaw): boolean {
  return fitsAccess(flaw, "read");
}

function ofAll(flaws: readonly (Flaw | undefined)[]): Flaw | undefined {
  return flaws.every(Boolean) ? flaws[0] : undefined;
}
