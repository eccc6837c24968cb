import type { ParserServicesWithTypeInformation, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Node } from "../core/outline/source.js";
import { keyName, spelledName, unwrap } from "../core/outline/syntax.js";
import { aliasedNameIn } from "./aliases.js";
import { alternativesOf, namesOfKey, propertyOf, wellKnownPropertyOf } from "./keys.js";
import { isMemberOfLiteral, lastNameIn, type TsNode } from "./ts-nodes.js";
import { alternativesFitting, type Filling } from "./unions.js";

// Spelt out, as importing TypeScript would slow every lint. The type makes the compiler check the value.
const ALIAS: ts.SymbolFlags.Alias = 2097152;

/** The flag with which an editor asks which keys a literal may have. TypeScript's types leave it out. */
const WITHOUT_INFERENCE_FROM_NODE = 4;
type GetContextualType = (node: ts.Expression, flags: number) => ts.Type | undefined;

/** The kinds of computed key whose type may be a literal or a unique symbol. */
const MAY_BE_CONSTANT = new Set([
  "Identifier",
  "Literal",
  "CallExpression",
  "MemberExpression",
  "TemplateLiteral",
  "TSTypeQuery",
  "TSTypeReference",
]);

/** A member of an object literal, or a JSX attribute. */
export type FilledMember = TSESTree.Property | TSESTree.JSXAttribute;

/**
 * Asks the type checker what one file's code refers to. A list of symbols that it returns has each import and
 * re-export on the way, and then the declaration.
 */
export class Resolver {
  /** The linted file. */
  readonly sourceFile: ts.SourceFile;
  readonly #services: ParserServicesWithTypeInformation;

  constructor(services: ParserServicesWithTypeInformation, ast: TSESTree.Program) {
    this.sourceFile = services.esTreeNodeToTSNodeMap.get(ast);
    this.#services = services;
  }

  get checker(): ts.TypeChecker {
    return this.#services.program.getTypeChecker();
  }

  typeOf(node: Node): ts.Type | undefined {
    const tsNode = this.#tsNodeOf(node);
    return tsNode && this.checker.getTypeAtLocation(tsNode);
  }

  /** What a name refers to. */
  symbolsOf(name: Node): ts.Symbol[] {
    const node = this.#tsNodeOf(name);
    if (!node) return [];
    // In `{ a }`, the symbol at the name is the new property, and not the variable.
    const isShorthand = name.parent?.type === "Property" && name.parent.shorthand;
    const variable = isShorthand ? this.checker.getShorthandAssignmentValueSymbol(node.parent) : undefined;
    return this.#withImportTargets(variable ?? this.checker.getSymbolAtLocation(node));
  }

  /** What a name in a JSDoc type refers to. */
  symbolsOfDocName(name: ts.Node): ts.Symbol[] {
    return this.#withImportTargets(this.checker.getSymbolAtLocation(name));
  }

  /**
   * What a declaration such as `const of = Box.of` is an alias for. Nothing if it is no alias. Nothing for one in the
   * linted file either, where the declaration itself is reported as the use.
   */
  aliasedBy(declaration: TsNode): ts.Symbol[] {
    if (declaration.getSourceFile() === this.sourceFile) return [];
    // A shorthand property, as in `export const api = { refund }`, is an alias for the variable.
    const isShorthand = "objectAssignmentInitializer" in declaration;
    if (isShorthand) return this.#withImportTargets(this.checker.getShorthandAssignmentValueSymbol(declaration));
    const name = aliasedNameIn(declaration);
    if (!name) return [];
    return this.#withImportTargets(this.checker.getSymbolAtLocation(lastNameIn(name)));
  }

  /** Whether a symbol's value is a function or a class. */
  isCallable(symbol: ts.Symbol): boolean {
    const type = this.checker.getTypeOfSymbol(symbol).getNonNullableType();
    return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
  }

  /** The value that a name is given, if it names a constant of the linted file that has no declared type. */
  initialiserOf(name: Node): Node | undefined {
    if (name.type !== "Identifier") return undefined;
    const declaration = this.symbolsOf(name)[0]?.valueDeclaration;
    const node: Node | undefined = declaration && this.#services.tsNodeToESTreeNodeMap.get(declaration);
    if (node?.type !== "VariableDeclarator") return undefined;
    if (node.parent.kind !== "const" || node.id.typeAnnotation) return undefined;
    return node.init ?? undefined;
  }

  /**
   * The property names that a key may stand for, or none if it could be any. Only a key that is not spelt out, such as
   * `[kind]`, needs the checker.
   */
  namesOf(key: Node, computed: boolean): string[] {
    const spelt = keyName(key.type === "TSLiteralType" ? key.literal : key, computed);
    if (spelt !== undefined) return [spelt];
    // The checker is asked only about the kinds of key whose type may be a literal or a unique symbol.
    if (!MAY_BE_CONSTANT.has(unwrap(key).type)) return [];
    return namesOfKey(this.typeOf(key));
  }

  /** The property that `object[key]` or `Type["name"]` picks. */
  propertyPickedFrom(object: Node, name: string): ts.Symbol[] {
    return this.#symbolsOfProperty(this.typeOf(object), name);
  }

  /** The property that a key in a destructuring pattern reads. */
  propertyDestructuredBy(property: TSESTree.Property, name: string): ts.Symbol[] {
    const pattern = this.#tsNodeOf(property.parent);
    if (!pattern) return [];
    // To TypeScript, the pattern in `({ a } = b)` is an object literal, whose own type is not that of `b`.
    const isObjectLiteral = "properties" in pattern;
    const destructuredType = isObjectLiteral
      ? this.checker.getTypeOfAssignmentPattern(pattern as ts.AssignmentPattern)
      : this.checker.getTypeAtLocation(pattern);
    return this.#symbolsOfProperty(destructuredType, name);
  }

  /**
   * The property that a member of an object literal, or a JSX attribute, fills in. The literal may be expected to be of
   * a union, so there is a list of symbols for each type that it fits.
   */
  propertiesFilledBy(member: FilledMember, name: string): ts.Symbol[][] {
    const literal = this.#tsNodeOf(member)?.parent as ts.Expression | undefined;
    if (!literal) return [];
    const typesWithProperty = this.#expectedTypesHaving(name, literal);
    const fitting = alternativesFitting(this.#fillingOf(member.parent), typesWithProperty, this.checker);
    return fitting.map((type) => this.#withImportTargets(propertyOf(type, name)));
  }

  /**
   * The methods that syntax such as `for…of` calls on a value. For each type that the value may have, that is the first
   * of these well-known symbols which the type has.
   */
  methodsCalledOn(value: Node, symbolNames: readonly string[]): ts.Symbol[] {
    return this.#alternativesOf(this.typeOf(value)).flatMap((type) => {
      const properties = symbolNames.flatMap((name) => wellKnownPropertyOf(type, name) ?? []);
      return properties.slice(0, 1);
    });
  }

  /** The constructors or call signatures that a call could go to. */
  signaturesFor(call: TSESTree.CallExpression | TSESTree.NewExpression): ts.Node[] {
    const type = this.typeOf(call.callee)?.getNonNullableType();
    if (!type) return [];
    const constructs = call.type === "NewExpression" || call.callee.type === "Super";
    const signatures = constructs ? type.getConstructSignatures() : type.getCallSignatures();
    return signatures.flatMap(({ declaration }) => declaration ?? []);
  }

  /** The overload that a call goes to. */
  pickedSignature(call: Node): ts.Node | undefined {
    const node = this.#tsNodeOf(call) as ts.CallLikeExpression | undefined;
    return node && this.checker.getResolvedSignature(node)?.declaration;
  }

  /** TypeScript's node for one of ESLint's. The nodes of a Vue or Svelte template have none. */
  #tsNodeOf(node: Node): ts.Node | undefined {
    return this.#services.esTreeNodeToTSNodeMap.get(node);
  }

  /** The types that an object literal is expected to be of, and that have a property of this name. */
  #expectedTypesHaving(name: string, literal: ts.Expression): ts.Type[] {
    const alternativesWithProperty = (type: ts.Type | undefined) =>
      this.#alternativesOf(type).filter((each) => propertyOf(each, name));
    const types = alternativesWithProperty(this.checker.getContextualType(literal));
    // With `define<T extends Options>(options: T)`, the expected type is inferred from the literal itself.
    const isInferred = types.some((type) => propertyOf(type, name)?.declarations?.every(isMemberOfLiteral));
    if (!isInferred) return types;
    // The checker is asked again without that inference, which gives the constraint, `Options`.
    const { getContextualType } = this.checker as { getContextualType: GetContextualType };
    const constraints = alternativesWithProperty(getContextualType(literal, WITHOUT_INFERENCE_FROM_NODE));
    return constraints.length > 0 ? constraints : types;
  }

  /** The keys that an object literal or a JSX element's attributes give, and whether there may be more. */
  #fillingOf(literal: Node): Filling {
    const members = membersOf(literal);
    const keys = new Map<string, () => ts.Type | undefined>();
    for (const member of members) {
      if (member.type !== "Property" && member.type !== "JSXAttribute") continue;
      const name = member.type === "Property" ? keyName(member.key, member.computed) : spelledName(member.name);
      if (name !== undefined) keys.set(name, () => this.#typeOfValue(member.value));
    }
    const hasUnknownKeys = keys.size < members.length;
    const hasChildren = literal.type === "JSXOpeningElement" && !literal.selfClosing;
    return { keys, isOpen: hasUnknownKeys || hasChildren };
  }

  /** The type of what a property or a JSX attribute is given. */
  #typeOfValue(value: Node | null): ts.Type | undefined {
    // An attribute without a value, as in `<Pay fast />`, is `true`.
    if (!value) return this.checker.getTrueType();
    // A JSX attribute's string is no expression to the checker.
    if (value.type === "Literal" && typeof value.value === "string") {
      return this.checker.getStringLiteralType(value.value);
    }
    if (value.type === "JSXExpressionContainer") return this.typeOf(value.expression);
    return this.typeOf(value);
  }

  /** The members of a union, each as the type that has its properties, as `String` has those of `string`. */
  #alternativesOf(type: ts.Type | undefined): ts.Type[] {
    if (!type) return [];
    return alternativesOf(type).map((each) => this.checker.getApparentType(each));
  }

  /** What a type's property refers to. A type that may be null or undefined is read as if it were not. */
  #symbolsOfProperty(type: ts.Type | undefined, name: string): ts.Symbol[] {
    if (!type) return [];
    // The apparent type is the one that has the members, as `String` has those of `string`.
    const apparent = this.checker.getApparentType(type.getNonNullableType());
    return this.#withImportTargets(propertyOf(apparent, name));
  }

  /** A symbol, and each that it leads to through imports and re-exports. */
  #withImportTargets(first: ts.Symbol | undefined): ts.Symbol[] {
    const chain: ts.Symbol[] = [];
    let symbol = first;
    while (symbol && !chain.includes(symbol)) {
      chain.push(symbol);
      symbol = this.#targetOf(symbol);
    }
    return chain;
  }

  /** What an import or a re-export stands for. */
  #targetOf(symbol: ts.Symbol): ts.Symbol | undefined {
    const isImportOrExport = (symbol.flags & ALIAS) !== 0;
    if (!isImportOrExport) return undefined;
    // The checker makes up a `default` for a CommonJS module. It has no declaration, and asking for its next step throws.
    if (!symbol.declarations?.length) return this.checker.getAliasedSymbol(symbol);
    return this.checker.getImmediateAliasedSymbol(symbol);
  }
}

/** The members of an object literal, or the attributes of a JSX element. */
function membersOf(literal: Node): readonly Node[] {
  if (literal.type === "JSXOpeningElement") return literal.attributes;
  return "properties" in literal ? literal.properties : [];
}
