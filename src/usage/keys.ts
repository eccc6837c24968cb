import type ts from "typescript";

// What TypeScript puts before the name of a property whose key is a symbol.
const SYMBOL_KEY = "__@";

/** The names of the properties that a key of this type can pick. None where that could be any. */
export function namesOfKey(type: ts.Type | undefined): string[] {
  const known = type?.getConstraint() ?? type;
  const names = (known?.isUnion() ? known.types : [known]).map((each) => {
    if (each?.isStringLiteral() || each?.isNumberLiteral()) return String(each.value);
    return (each as Partial<ts.UniqueESSymbolType> | undefined)?.escapedName as string | undefined;
  });
  return names.every((name) => name !== undefined) ? names : [];
}

export function propertyOf(type: ts.Type, name: string): ts.Symbol | undefined {
  return name.startsWith(SYMBOL_KEY)
    ? type.getProperties().find(({ escapedName }) => (escapedName as string) === name)
    : type.getProperty(name);
}

/** The properties of a type whose keys are these well-known symbols, such as `iterator`. */
export function wellKnownOf(type: ts.Type, names: readonly string[]): ts.Symbol[] {
  const properties = type.getProperties();
  return names.flatMap((name) =>
    properties.filter(({ escapedName }) => (escapedName as string).startsWith(`${SYMBOL_KEY}${name}@`)),
  );
}
