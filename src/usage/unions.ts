import type ts from "typescript";

/** What an object literal or a JSX element's attributes are known to hold. */
export interface Filling {
  /** Each key that is written, with its value's type where that can be asked for. */
  readonly keys: ReadonlyMap<string, () => ts.Type | undefined>;
  /** Whether a spread, a computed key or children may supply more. */
  readonly isOpen: boolean;
}

// Spelt out, as importing TypeScript would slow every lint. The type makes the compiler check the value.
const OPTIONAL: ts.SymbolFlags.Optional = 16777216;

/**
 * The members of a union that an object literal with these keys and values can be meant as. TypeScript knows, but its
 * API does not tell.
 */
export function alternativesFitting(filling: Filling, all: ts.Type[], checker: ts.TypeChecker): ts.Type[] {
  const byDiscriminants = narrowed(all, (type) => fitsDiscriminants(filling, type, checker));
  const byRequiredKeys = narrowed(byDiscriminants, (type) => givesRequiredKeys(filling, type));
  return narrowed(byRequiredKeys, (type) => givesOnlyKnownKeys(filling, type));
}

/** The types that fit, or all of them if none does. */
function narrowed(types: ts.Type[], fits: (type: ts.Type) => boolean): ts.Type[] {
  if (types.length <= 1) return types;
  const fitting = types.filter(fits);
  return fitting.length > 0 ? fitting : types;
}

/** Whether a type accepts each literal value in an object literal, such as that of `kind: "card"`. */
function fitsDiscriminants({ keys }: Filling, type: ts.Type, checker: ts.TypeChecker): boolean {
  return [...keys].every(([name, typeOfValue]) => {
    const property = type.getProperty(name);
    const given = typeOfValue();
    const isDiscriminant = property && given && isLiteralType(given, checker);
    if (!isDiscriminant) return true;
    return checker.isTypeAssignableTo(given, checker.getTypeOfSymbol(property));
  });
}

/** Whether a type is like `"card"`, `1` or `true`. TypeScript's own test leaves out the booleans. */
function isLiteralType(type: ts.Type, checker: ts.TypeChecker): boolean {
  return type.isLiteral() || ["true", "false"].includes(checker.typeToString(type));
}

/** Whether an object literal may have every property that a type requires. */
function givesRequiredKeys({ keys, isOpen }: Filling, type: ts.Type): boolean {
  // A spread, a computed key or the children of a JSX element may give the keys that are missing.
  if (isOpen) return true;
  const required = type.getProperties().filter(({ flags }) => (flags & OPTIONAL) === 0);
  return required.every(({ name }) => keys.has(name));
}

/** Whether each key of an object literal is a property of a type. */
function givesOnlyKnownKeys({ keys }: Filling, type: ts.Type): boolean {
  return [...keys.keys()].every((name) => type.getProperty(name));
}
