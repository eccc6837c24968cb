import type ts from "typescript";
import type { Node } from "../core/outline/source.js";

// Having the checker pick a call's overload is the dearest question that the rule can ask.
// These answer "certainly not this one" from much less.

/** A call's arguments, unless a spread or another kind of call hides how many there are. */
export function argumentsOf(call: Node | undefined): readonly Node[] | undefined {
  return call && "arguments" in call && !call.arguments.some(({ type }) => type === "SpreadElement")
    ? call.arguments
    : undefined;
}

function positional({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !("text" in name && name.text === "this"));
}

function isOptional({ questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration): boolean {
  return (questionToken ?? initializer ?? dotDotDotToken) !== undefined;
}

/** False only where the number of arguments rules a signature out. */
export function mayTake(signature: ts.SignatureDeclaration, count: number): boolean {
  const parameters = positional(signature);
  if (count > parameters.length) return parameters.at(-1)?.dotDotDotToken !== undefined;
  // A parameter can also be left out if its type is void, which an alias or a class's type argument could hide.
  const neverVoid = [
    "any",
    "string",
    "number",
    "boolean",
    ...(signature.typeParameters ?? []).map(({ name }) => name.text),
  ];
  const mayBeVoid = ({ type }: ts.ParameterDeclaration) =>
    !type || !("parameters" in type || neverVoid.includes(type.getText()));
  return parameters.slice(count).every((parameter) => isOptional(parameter) || mayBeVoid(parameter));
}

/** Whether `earlier` accepts any `count` arguments that `later` does, as long as none of them is null or undefined. */
export function shadows(
  earlier: ts.SignatureDeclaration,
  later: ts.SignatureDeclaration,
  count: number,
  checker: ts.TypeChecker,
): boolean {
  const wide = positional(earlier);
  const narrow = positional(later);
  if (earlier.typeParameters ?? later.typeParameters) return false;
  if (wide.length !== earlier.parameters.length || count > wide.length || !wide.slice(count).every(isOptional)) {
    return false;
  }
  return wide.slice(0, count).every((parameter, index) => {
    const other = narrow[index];
    if (!other || (parameter.dotDotDotToken ?? other.dotDotDotToken)) return false;
    return checker.isTypeAssignableTo(
      checker.getTypeAtLocation(other).getNonNullableType(),
      checker.getTypeAtLocation(parameter),
    );
  });
}

/**
 * Whether a value is certainly neither null nor undefined. A call is judged by what its callee is declared to return,
 * and an assignment by its right side.
 */
export function isPresent(argument: Node, typeOf: (node: Node) => ts.Type | undefined): boolean {
  if (argument.type === "AssignmentExpression" && argument.operator === "=") return isPresent(argument.right, typeOf);
  if (/^(?:ArrowFunction|Function|Object|Array|New)Expression$/.test(argument.type)) return true;
  const isCall = argument.type === "CallExpression";
  const types = isCall
    ? (typeOf(argument.callee)?.getCallSignatures() ?? []).map((each) => each.getReturnType())
    : [typeOf(argument)];
  return types.length > 0 && types.every((type) => type && type.getNonNullableType() === type);
}
