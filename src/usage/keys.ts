import type ts from "typescript";

// What TypeScript puts before the name of a property whose key is a symbol.
const SYMBOL_KEY_PREFIX = "__@";

/** The names of the properties that a key of this type can pick. None where that could be any. */
export function namesOfKey(type: ts.Type | undefined): string[] {
  if (!type) return [];
  // A type parameter, as in `K extends "a" | "b"`, is read as its constraint.
  const names = alternativesOf(type.getConstraint() ?? type).map(nameOfKey);
  return names.every((name) => name !== undefined) ? names : [];
}

/** The property name that a literal type or a unique symbol stands for. */
function nameOfKey(type: ts.Type): string | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return String(type.value);
  // A unique symbol's type has the name of the property that it is the key of. For other types this is undefined.
  const { escapedName } = type as Partial<ts.UniqueESSymbolType>;
  return escapedName as string | undefined;
}

/** The members of a union, or else the one type. */
export function alternativesOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** A type's property of a name. `getProperty` cannot find one whose key is a symbol, so that is searched for. */
export function propertyOf(type: ts.Type, name: string): ts.Symbol | undefined {
  if (!name.startsWith(SYMBOL_KEY_PREFIX)) return type.getProperty(name);
  return type.getProperties().find(({ escapedName }) => (escapedName as string) === name);
}

/** The property of a type whose key is a well-known symbol, such as `iterator`. */
export function wellKnownPropertyOf(type: ts.Type, symbolName: string): ts.Symbol | undefined {
  // TypeScript names such a property like `__@iterator@12`, where the number varies.
  const prefix = `${SYMBOL_KEY_PREFIX}${symbolName}@`;
  return type.getProperties().find(({ escapedName }) => (escapedName as string).startsWith(prefix));
}
