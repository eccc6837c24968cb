// Having the checker pick a call's overload is the dearest question that the rule can ask.
// These functions answer "certainly not this one" from much less.
import type ts from "typescript";
import type { Node } from "../core/outline/source.js";
import type { SuspectElement } from "./program-index.js";
import type { Resolver } from "./resolver.js";

const NEVER_VOID = ["any", "string", "number", "boolean"];
const NEVER_NULLISH = new Set([
  "ArrowFunctionExpression",
  "FunctionExpression",
  "ObjectExpression",
  "ArrayExpression",
  "NewExpression",
]);

/** A call's arguments, unless a spread or another kind of call hides how many there are. */
export function argumentsOf(call: Node | undefined): readonly Node[] | undefined {
  if (!call || !("arguments" in call)) return undefined;
  const hasSpread = call.arguments.some(({ type }) => type === "SpreadElement");
  return hasSpread ? undefined : call.arguments;
}

/** False only where a suspect is one overload, and a call with these arguments certainly goes to another. */
export function mayBePicked(suspect: SuspectElement, given: readonly Node[], resolver: Resolver): boolean {
  const { element, functionOf } = suspect;
  const own = functionOf(element);
  if (!own || !isUnfinishedOverload(suspect)) return true;
  if (!mayTake(own, given.length)) return false;

  // Of the overloads that fit, a call goes to the first.
  const { signatures } = element.overloadSet;
  const earlier = signatures.slice(0, signatures.indexOf(element)).flatMap((each) => functionOf(each) ?? []);
  const isShadowed = earlier.some((each) => shadows(each, own, given.length, resolver.checker));
  if (!isShadowed) return true;
  return given.some((argument) => mayBeNullish(argument, resolver));
}

/** Whether a suspect is one of several signatures, and all that makes it unfinished is about that one. */
function isUnfinishedOverload({ element, warnings }: SuspectElement): boolean {
  if (element.overloadSet.signatures.length === 1) return false;
  return warnings.every((warning) => warning.element === element && warning.content === "Api");
}

/** False only where the number of arguments rules a signature out. */
export function mayTake(signature: ts.SignatureDeclaration, count: number): boolean {
  const parameters = parametersBesideThis(signature);
  if (count > parameters.length) return parameters.at(-1)?.dotDotDotToken !== undefined;
  const leftOut = parameters.slice(count);
  return leftOut.every((parameter) => isOptional(parameter) || mayBeVoid(parameter, signature));
}

/** A parameter can be left out if its type is void, which an alias or a class's type argument could hide. */
function mayBeVoid({ type }: ts.ParameterDeclaration, { typeParameters }: ts.SignatureDeclaration): boolean {
  if (!type) return true;
  const isFunctionType = "parameters" in type;
  if (isFunctionType) return false;
  const written = type.getText();
  const isOwnTypeParameter = typeParameters?.some(({ name }) => name.text === written);
  return !isOwnTypeParameter && !NEVER_VOID.includes(written);
}

function parametersBesideThis({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !("text" in name && name.text === "this"));
}

function isOptional({ questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration): boolean {
  return [questionToken, initializer, dotDotDotToken].some(Boolean);
}

/** Whether `earlier` accepts any `count` arguments that `later` does, as long as none of them is null or undefined. */
function shadows(
  earlier: ts.SignatureDeclaration,
  later: ts.SignatureDeclaration,
  count: number,
  checker: ts.TypeChecker,
): boolean {
  if (earlier.typeParameters || later.typeParameters) return false;
  const wide = parametersBesideThis(earlier);
  const narrow = parametersBesideThis(later);
  const restrictsThis = wide.length !== earlier.parameters.length;
  const takesCount = count <= wide.length && wide.slice(count).every(isOptional);
  if (restrictsThis || !takesCount) return false;
  return wide.slice(0, count).every((parameter, index) => acceptsAllOf(parameter, narrow[index], checker));
}

/** Whether one parameter accepts every value of another, apart from null and undefined. */
function acceptsAllOf(
  wide: ts.ParameterDeclaration,
  narrow: ts.ParameterDeclaration | undefined,
  checker: ts.TypeChecker,
): boolean {
  if (!narrow || wide.dotDotDotToken || narrow.dotDotDotToken) return false;
  const narrowType = checker.getTypeAtLocation(narrow).getNonNullableType();
  return checker.isTypeAssignableTo(narrowType, checker.getTypeAtLocation(wide));
}

/** False only where a value is certainly neither null nor undefined. */
function mayBeNullish(value: Node, resolver: Resolver): boolean {
  // A constant's type takes a check of its whole initialiser, whose outermost syntax may say enough.
  const initialiser = resolver.initialiserOf(value);
  if (initialiser && isPresent(initialiser, resolver)) return false;
  return !isPresent(value, resolver);
}

/** Whether an expression's syntax or type rules out null and undefined. */
function isPresent(value: Node, resolver: Resolver): boolean {
  // slot = make()
  if (value.type === "AssignmentExpression" && value.operator === "=") return isPresent(value.right, resolver);
  if (NEVER_NULLISH.has(value.type)) return true;
  if (value.type !== "CallExpression") return excludesNullish(resolver.typeOf(value));
  // A call is judged by what its callee is declared to return, which needs no check of its arguments.
  const signatures = resolver.typeOf(value.callee)?.getCallSignatures() ?? [];
  return signatures.length > 0 && signatures.every((signature) => excludesNullish(signature.getReturnType()));
}

function excludesNullish(type: ts.Type | undefined): boolean {
  return type !== undefined && type.getNonNullableType() === type;
}
