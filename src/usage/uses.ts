import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { memoize, once } from "../collections.js";
import { commonJsName } from "../outline/module.js";
import type { Node } from "../outline/source.js";
import { keyName, memberPath, spelledName } from "../outline/syntax.js";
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

const TYPE_ONLY = new Set(["TSInterfaceDeclaration", "TSTypeAliasDeclaration"]);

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
    index
      .suspectsNamed(name)
      .some(({ element, flaws }) => flaws.some((flaw) => flaw.element.signatures === element.signatures));
  const watchesNew = once(() => isAnnotated("constructor") || isAnnotated("(new)"));
  const watchesCalls = once(() => isAnnotated("(call)"));

  /** `whole` is the expression or type that ends in `name`. */
  const checkName = (name: Node, whole: Node, symbols = resolver.symbolsOf(name)) => {
    if (!isPassedOn(whole)) {
      report(
        name,
        resolver.flawOf(symbols, callOf(whole), (flaw) => fitsPosition(flaw, whole)),
      );
    }
  };
  const checkMember = (name: Node, whole: Node, computed = false) => {
    if (isCandidate(name, keyName(name, computed), callOf(whole))) checkName(name, whole);
  };
  // Filling in a member relies on its shape, not on anyone's implementation of it.
  const checkFilled = (member: Node, key: Node, name: string | undefined) => {
    if (isCandidate(key, name)) {
      report(
        key,
        resolver.flawOf(resolver.expected(member, name), undefined, ({ annotation }) => annotation.content === "Api"),
      );
    }
  };
  const checkSignature = (call: TSESTree.CallExpression | TSESTree.NewExpression) => {
    const at = call.callee.type === "MemberExpression" ? call.callee.property : call.callee;
    const isUnnamed = ({ element }: Flaw) => UNNAMED.includes(element.name);
    if (!reported.has(at) && visitor.isWatched(call)) report(at, resolver.flawOfCall(call, isUnnamed));
  };

  // An import can have any name, so each is looked up, once.
  const suspectImport = memoize(({ identifiers: [name] }: TSESLint.Scope.Variable) => {
    const symbols = name ? resolver.symbolsOf(name) : [];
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
    MemberExpression: (node) => checkMember(node.property, node, node.computed),
    JSXMemberExpression: (node) => checkMember(node.property, node),
    TSQualifiedName: (node) => checkMember(node.right, node),
    TSImportType({ qualifier }) {
      if (qualifier?.type === "Identifier") checkMember(qualifier, qualifier);
    },
    TSIndexedAccessType({ objectType, indexType }) {
      const name = indexType.type === "TSLiteralType" ? spelledName(indexType.literal) : undefined;
      if (isCandidate(indexType, name)) report(indexType, resolver.flawOf(resolver.picked(objectType, name)));
    },
    Property(node) {
      const name = keyName(node.key, node.computed);
      if (node.parent.type === "ObjectExpression") {
        checkFilled(node, node.shorthand ? node.value : node.key, name);
      } else if (isCandidate(node, name) && !isRequired(node.parent)) {
        report(node.key, resolver.flawOf(resolver.destructured(node, name)));
      }
    },
    JSXAttribute: (node) => checkFilled(node, node.name, spelledName(node.name)),
    // These come on the way out, after the callee's own name has had its turn.
    "NewExpression:exit"(node) {
      if (watchesNew()) checkSignature(node);
    },
    "CallExpression:exit"(node) {
      if (node.callee.type === "Super" ? watchesNew() : watchesCalls()) checkSignature(node);
    },
  };
}

function callOf(callee: Node): Node | undefined {
  const { parent } = callee;
  if (parent?.type === "TSNonNullExpression" || parent?.type === "ChainExpression") return callOf(parent);
  if (parent?.type === "CallExpression" || parent?.type === "NewExpression") {
    return parent.callee === callee ? parent : undefined;
  }
  return parent?.type === "JSXOpeningElement" || (parent?.type === "TaggedTemplateExpression" && parent.tag === callee)
    ? parent
    : undefined;
}

/** Whether a name is only imported, exported again, or repeated in a closing tag. */
function isPassedOn(node: Node): boolean {
  let holder = node.parent;
  while (holder?.type === "JSXMemberExpression" || holder?.type === "TSQualifiedName") holder = holder.parent;
  if (holder?.type === "Property" && holder.parent.type === "ObjectExpression") {
    holder = holder.parent.parent.type === "AssignmentExpression" ? holder.parent.parent : holder;
  }
  if (holder?.type === "AssignmentExpression") return commonJsName(holder.left) !== undefined;
  return /^(?:Import\w*Specifier|ExportSpecifier|ExportDefaultDeclaration|TSExportAssignment|TSImportEqualsDeclaration|JSXClosingElement)$/.test(
    holder?.type ?? "",
  );
}

/** Whether a pattern is the left side of `const { a } = require(…)`, which is an import. */
function isRequired({ parent }: Node): boolean {
  return (
    parent?.type === "VariableDeclarator" &&
    parent.init?.type === "CallExpression" &&
    memberPath(parent.init.callee).join() === "require"
  );
}

/** A type and a value may share a name, as may a getter and a setter, and each has its own stages. */
function fitsPosition({ element: { kind, node } }: Flaw, use: Node): boolean {
  const { parent } = use;
  const isType =
    parent?.type === "TSTypeReference" ||
    parent?.type === "TSInterfaceHeritage" ||
    parent?.type === "TSClassImplements";
  if (isType) return kind !== "variable" && kind !== "function";
  if (TYPE_ONLY.has(node.type)) return parent?.type === "TSImportType";
  const isAssigned = parent?.type === "AssignmentExpression" && parent.left === use;
  const accessor = "kind" in node ? node.kind : undefined;
  return accessor === "set"
    ? isAssigned || parent?.type === "UpdateExpression"
    : accessor !== "get" || !isAssigned || parent.operator !== "=";
}
