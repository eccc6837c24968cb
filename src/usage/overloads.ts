// Having the checker pick a call's overload is the dearest question that the rule can ask.
// These functions answer "certainly not this one" from much less.
import type ts from "typescript";
import type { Node } from "../core/outline/source.js";
import type { SuspectElement } from "./program-index.js";
import type { Resolver } from "./resolver.js";

const NEVER_VOID_TYPES = ["any", "string", "number", "boolean", "undefined"];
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

/**
 * Whether a call with the `given` arguments may go to a suspect, which is an unfinished element of the callee's name.
 * False only where the suspect is one overload, and the call certainly goes to another.
 */
export function mayBePicked(suspect: SuspectElement, given: readonly Node[], resolver: Resolver): boolean {
  const { element, tsFunctionOf } = suspect;
  const overload = tsFunctionOf(element);
  // The arguments can rule out only a suspect that is unfinished in one overload alone.
  if (!overload || !isUnfinishedOverload(suspect)) return true;
  if (!mayTake(overload, given.length)) return false;

  // Of the overloads that fit, a call goes to the first.
  const { signatures } = element.overloadSet;
  const earlier = signatures.slice(0, signatures.indexOf(element)).flatMap((each) => tsFunctionOf(each) ?? []);
  const isShadowed = earlier.some((each) => shadows(each, overload, given.length, resolver.checker));
  if (!isShadowed) return true;
  // An earlier overload takes the call, unless it refuses an argument that is null or undefined.
  return given.some((argument) => mayBeNullish(argument, resolver));
}

/** Whether a suspect is one of several signatures, and all that makes it unfinished is about that one. */
function isUnfinishedOverload({ element, warnings }: SuspectElement): boolean {
  if (element.overloadSet.signatures.length === 1) return false;
  return warnings.every((warning) => warning.element === element && warning.content === "Api");
}

/** Whether a signature may take `count` arguments. False only where it certainly does not. */
export function mayTake(signature: ts.SignatureDeclaration, count: number): boolean {
  const parameters = parametersBesideThis(signature);
  // Only a rest parameter, such as `...items`, takes further arguments.
  if (count > parameters.length) return parameters.at(-1)?.dotDotDotToken !== undefined;
  const leftOut = parameters.slice(count);
  return leftOut.every((parameter) => isOptional(parameter) || mayBeVoid(parameter, signature));
}

/**
 * Whether a parameter's type may be void, so that a call can leave it out. An alias or a class's type argument could
 * hide a void. The `T` of `f<T>(value: T)` cannot, as TypeScript counts a call's arguments before it infers `T`.
 */
function mayBeVoid({ type }: ts.ParameterDeclaration, { typeParameters }: ts.SignatureDeclaration): boolean {
  if (!type) return true;
  const isFunctionType = "parameters" in type;
  if (isFunctionType) return false;
  const written = type.getText();
  const isOwnTypeParameter = typeParameters?.some(({ name }) => name.text === written);
  return !isOwnTypeParameter && !NEVER_VOID_TYPES.includes(written);
}

/** A signature's parameters without `this: Type`, for which a call gives no argument. */
function parametersBesideThis({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !("text" in name && name.text === "this"));
}

/** Whether a parameter is like `a?`, `a = 1` or `...a`. */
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
  const earlierParameters = parametersBesideThis(earlier);
  const laterParameters = parametersBesideThis(later);
  // Type parameters and the type of `this` are not compared, so with either, `earlier` may refuse the call.
  const isGeneric = earlier.typeParameters !== undefined || later.typeParameters !== undefined;
  const hasThisParameter = earlierParameters.length !== earlier.parameters.length;
  if (isGeneric || hasThisParameter) return false;

  const filled = earlierParameters.slice(0, count);
  const leftOut = earlierParameters.slice(count);
  const takesThatMany = filled.length === count && leftOut.every(isOptional);
  if (!takesThatMany) return false;
  return filled.every((parameter, index) => acceptsAllOf(parameter, laterParameters[index], checker));
}

/**
 * Whether the parameter `wide` certainly accepts every value that `narrow` does, apart from null and undefined. A rest
 * parameter is not compared, as its type is that of a list of arguments.
 */
function acceptsAllOf(
  wide: ts.ParameterDeclaration,
  narrow: ts.ParameterDeclaration | undefined,
  checker: ts.TypeChecker,
): boolean {
  if (!narrow) return false;
  const isEitherRest = wide.dotDotDotToken !== undefined || narrow.dotDotDotToken !== undefined;
  if (isEitherRest) return false;
  const narrowType = checker.getTypeAtLocation(narrow).getNonNullableType();
  return checker.isTypeAssignableTo(narrowType, checker.getTypeAtLocation(wide));
}

/** Whether a value may be null or undefined. False only where it is certainly neither. */
function mayBeNullish(value: Node, resolver: Resolver): boolean {
  // A constant's type is slow to get, so its initialiser is tried first: `new Till()` is plainly not null.
  const initialiser = resolver.initialiserOf(value);
  if (initialiser && isNeverNullish(initialiser, resolver)) return false;
  return !isNeverNullish(value, resolver);
}

/** Whether an expression's syntax or type rules out null and undefined. */
function isNeverNullish(value: Node, resolver: Resolver): boolean {
  // An assignment, such as `slot = make()`, has the value of its right side.
  if (value.type === "AssignmentExpression" && value.operator === "=") return isNeverNullish(value.right, resolver);
  if (NEVER_NULLISH.has(value.type)) return true;
  if (value.type !== "CallExpression") return excludesNullish(resolver.typeOf(value));
  // A call is judged by what its callee is declared to return, which needs no check of its arguments.
  const signatures = resolver.typeOf(value.callee)?.getCallSignatures() ?? [];
  return signatures.length > 0 && signatures.every((signature) => excludesNullish(signature.getReturnType()));
}

function excludesNullish(type: ts.Type | undefined): boolean {
  return type !== undefined && type.getNonNullableType() === type;
}
